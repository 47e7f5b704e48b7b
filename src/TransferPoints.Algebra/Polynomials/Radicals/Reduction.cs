namespace TransferPoints.Algebra;

/// <summary>
/// An equation with radicals as a polynomial and the conditions that pick its true branch: the expression is defined and
/// zero exactly where <see cref="Polynomial"/> is zero and all <see cref="Conditions"/> hold. Immutable and thread-safe.
/// </summary>
public sealed class Reduction
{
    private readonly List<Radical> _radicals = [];
    private readonly List<SignCondition> _conditions = [];
    private readonly List<RadicalForm> _guarded = [];

    private Reduction(Expression equation, bool guardsOnly = false)
    {
        (RadicalForm above, RadicalForm below) = Convert(equation);
        if (guardsOnly)
            _guarded.AddRange(above, below);
        RadicalForm form = guardsOnly ? RadicalForm.One : above.WithOpaqueCoefficients();
        for (; form.Top is { } radical; form = form.Norm())
        {
            // Where A² = B² s², the sum A + B s is zero exactly when A and B s do not have the same sign.
            Require(
                -form.A.ToExpression() * form.B.ToExpression() * radical.SignFactor.ToExpression(),
                SignRequirement.NotNegative
            );
            _guarded.AddRange(form.A, form.B);
        }
        Polynomial = form.Polynomial!.Primitive();
        Conditions = _conditions.AsReadOnly();
    }

    /// <summary>The polynomial, up to a constant factor. It is zero when the equation holds on a whole region, as <c>abs(x) = x</c> does.</summary>
    public BivariatePolynomial Polynomial { get; }

    /// <summary>The conditions: first those of the domain, then one for each radical that was squared away.</summary>
    public IReadOnlyList<SignCondition> Conditions { get; }

    /// <summary>Reduces the equation <paramref name="equation"/> = 0.</summary>
    /// <exception cref="UndecidedException">The degree or the number of radicals is past <see cref="AlgebraLimits"/>.</exception>
    public static Reduction Of(Expression equation, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        return new(equation);
    }

    /// <summary>Polynomials such that an expression keeps its sign, or stays undefined, wherever each of them keeps its own.</summary>
    internal static IEnumerable<BivariatePolynomial> GuardsOfSign(Expression expression) =>
        new Reduction(expression, guardsOnly: true).Guards();

    /// <summary>Whether a point that is known to be a zero of the polynomial lies on the true branch.</summary>
    internal bool Admits(Real x, Real y) => _conditions.TrueForAll(condition => condition.HoldsAt(x, y));

    /// <summary>Whether every condition holds with room to spare, and so on a whole neighbourhood of the point.</summary>
    internal bool AdmitsAround(Real x, Real y) => _conditions.TrueForAll(condition => condition.HoldsAround(x, y));

    /// <summary>Polynomials such that <see cref="Admits"/> is constant on any connected set on which each keeps its sign.</summary>
    internal IEnumerable<BivariatePolynomial> Guards() => _guarded.SelectMany(form => form.SignGuards());

    private void Require(Expression expression, SignRequirement requirement) =>
        _conditions.Add(new(expression, requirement));

    /// <summary>The expression as a quotient whose denominator is not zero anywhere in the domain.</summary>
    private (RadicalForm Above, RadicalForm Below) Convert(Expression e)
    {
        if (e.IsPolynomial)
            return (new RadicalForm(Terms.Expand(e)), RadicalForm.One);
        WorkBudget.Spend(500L * e.Parts.Length);
        (RadicalForm above, RadicalForm below) = Convert(e.Parts[0]);
        foreach (Expression part in e.Parts.AsSpan(1))
        {
            (RadicalForm nextAbove, RadicalForm nextBelow) = Convert(part);
            (above, below) =
                e.Kind == ExpressionKind.Product ? (above * nextAbove, below * nextBelow)
                : Same(below, nextBelow) ? (above + nextAbove, below)
                : ((above * nextBelow) + (nextAbove * below), below * nextBelow);
        }
        switch (e.Kind)
        {
            case ExpressionKind.Power when e.Exponent < 0:
                Require(e.Parts[0], SignRequirement.NotZero);
                _guarded.Add(above);
                return (below.Pow(-(long)e.Exponent), above.Pow(-(long)e.Exponent));
            case ExpressionKind.Power:
                return (above.Pow(e.Exponent), below.Pow(e.Exponent));
            case ExpressionKind.Sqrt:
                Require(e.Parts[0], SignRequirement.NotNegative);
                return (RadicalFor(e, above, above * below, below), below);
            case ExpressionKind.Abs:
                above = above.WithOpaqueCoefficients();
                return (RadicalFor(e, above, above * above, below), below);
            default:
                return (above, below);
        }
    }

    private RadicalForm RadicalFor(Expression root, RadicalForm above, RadicalForm square, RadicalForm below)
    {
        _guarded.AddRange(above, below);
        if (square.IsZero)
            return square;
        Radical? radical = _radicals.Find(r => Same(r.Square, square) && Same(r.SignFactor, below));
        if (radical is null)
        {
            if (_radicals.Count == AlgebraLimits.Radicals)
            {
                throw new UndecidedException(
                    $"an equation has more than the limit of {AlgebraLimits.Radicals} distinct radicals"
                );
            }

            _radicals.Add(
                radical = new(
                    _radicals.Count,
                    root * below.ToExpression(),
                    root.Kind == ExpressionKind.Abs ? square : square.WithOpaqueCoefficients(),
                    below
                )
            );
        }
        return RadicalForm.Of(radical, RadicalForm.Zero, RadicalForm.One);
    }

    private static bool Same(RadicalForm f, RadicalForm g) => f == g || (f - g).IsZero;
}
