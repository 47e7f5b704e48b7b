namespace TransferPoints.Algebra;

/// <summary>
/// Multiplies out an expression that is a polynomial. One that is written term by term costs no arithmetic.
/// </summary>
internal sealed class Terms
{
    // An array, because the framework has no precompiled list of these.
    private Term[] _terms;
    private int _count;

    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Degree"/>.</exception>
    public Terms(Expression polynomial)
    {
        _terms = new Term[polynomial.Parts.Length + 1];
        Add(polynomial, new Term(Real.One, 0, 0));
    }

    /// <summary>The terms, among which the same powers may repeat.</summary>
    public ReadOnlySpan<Term> All => _terms.AsSpan(0, _count);

    /// <summary>The greatest degree of a term. Terms may cancel.</summary>
    public int Degree { get; private set; }

    public static BivariatePolynomial Expand(Expression polynomial) =>
        BivariatePolynomial.OfTerms(new Terms(polynomial).All);

    /// <summary>Whether the powers of y are all even or all odd, so that the curve is its own mirror image.</summary>
    public bool IsMirroredInY()
    {
        foreach (Term term in All)
        {
            if ((term.PowerOfY - _terms[0].PowerOfY) % 2 != 0)
                return false;
        }

        return true;
    }

    /// <summary>
    /// Multiplies a term by a constant, a variable or a power of one; false for any other expression.
    /// </summary>
    private static bool TryAbsorb(Expression e, ref Term term)
    {
        if (e.Value is { } value)
        {
            term = term with { Coefficient = term.Coefficient * value };
            return true;
        }

        bool isPower = e.Kind == ExpressionKind.Power;
        ExpressionKind variable = isPower ? e.Parts[0].Kind : e.Kind;
        if (variable is not (ExpressionKind.X or ExpressionKind.Y))
            return false;
        int exponent = isPower ? e.Exponent : 1;
        BivariatePolynomial.CheckDegree((long)term.PowerOfX + term.PowerOfY + exponent);
        term =
            variable == ExpressionKind.X
                ? term with
                {
                    PowerOfX = term.PowerOfX + exponent,
                }
                : term with
                {
                    PowerOfY = term.PowerOfY + exponent,
                };
        return true;
    }

    /// <summary>Adds an expression times a term.</summary>
    private void Add(Expression e, Term factor)
    {
        if (TryAbsorb(e, ref factor))
        {
            Add(factor);
        }
        else if (e.Kind == ExpressionKind.Sum)
        {
            foreach (Expression part in e.Parts)
                Add(part, factor);
        }
        else if (e.Kind == ExpressionKind.Product)
        {
            AddProduct(e.Parts, factor);
        }
        else
        {
            Add(Expand(e.Parts[0]).Pow(e.Exponent), factor);
        }
    }

    private void AddProduct(Expression[] parts, Term factor)
    {
        Expression? first = null;
        BivariatePolynomial? product = null;
        foreach (Expression part in parts)
        {
            if (TryAbsorb(part, ref factor))
                continue;
            if (first is null)
                first = part;
            else
                product = (product ?? Expand(first)) * Expand(part);
        }

        if (product is not null)
            Add(product, factor);
        else if (first is not null)
            Add(first, factor);
        else
            Add(factor);
    }

    private void Add(BivariatePolynomial polynomial, Term factor)
    {
        foreach ((Real coefficient, int i, int j) in polynomial.NonZeroTerms())
        {
            Add(new Term(factor.Coefficient * coefficient, factor.PowerOfX + i, factor.PowerOfY + j));
        }
    }

    private void Add(Term term)
    {
        Degree = Math.Max(Degree, term.PowerOfX + term.PowerOfY);
        BivariatePolynomial.CheckDegree(Degree);
        if (_count == _terms.Length)
            Array.Resize(ref _terms, 4 * _count);
        _terms[_count++] = term;
    }
}
