namespace TransferPoints.Algebra;

/// <summary>
/// A polynomial in x and y, or one in its highest <see cref="Radical"/> whose coefficients are forms in lower ones.
/// </summary>
internal sealed class RadicalForm
{
    public static readonly RadicalForm Zero = new(BivariatePolynomial.Zero);
    public static readonly RadicalForm One = new(BivariatePolynomial.One);

    public RadicalForm(BivariatePolynomial polynomial)
    {
        Polynomial = polynomial;
        Coefficients = [];
    }

    private RadicalForm(Radical top, RadicalForm[] coefficients)
    {
        Top = top;
        Coefficients = coefficients;
    }

    public BivariatePolynomial? Polynomial { get; }

    public Radical? Top { get; }

    /// <summary>
    /// The coefficients of the powers of <see cref="Top"/>, lowest first: two or more, and fewer than its degree
    /// allows.
    /// </summary>
    public RadicalForm[] Coefficients { get; }

    public bool IsZero => Polynomial is { IsZero: true };

    private int Level => Top?.Index ?? int.MinValue;

    public static RadicalForm operator -(RadicalForm f) => f.Map(p => -p);

    public static RadicalForm operator -(RadicalForm f, RadicalForm g) => f + -g;

    public static RadicalForm operator +(RadicalForm f, RadicalForm g)
    {
        if (f.IsZero || g.IsZero)
            return f.IsZero ? g : f;
        if (f.Level < g.Level)
            (f, g) = (g, f);
        if (f.Top is null)
            return new(f.Polynomial! + g.Polynomial!);
        RadicalForm[] second = g.In(f.Top);
        var sum = new RadicalForm[Math.Max(f.Coefficients.Length, second.Length)];
        for (int i = 0; i < sum.Length; i++)
            sum[i] = At(f.Coefficients, i) + At(second, i);
        return Of(f.Top, sum);
    }

    public static RadicalForm operator *(RadicalForm f, RadicalForm g)
    {
        if (f.IsZero || g == One)
            return f;
        if (g.IsZero || f == One)
            return g;
        if (f.Level < g.Level)
            (f, g) = (g, f);
        if (f.Top is null)
            return Product(f.Polynomial!, g.Polynomial!);

        RadicalForm[] second = g.In(f.Top);
        var product = new RadicalForm[f.Coefficients.Length + second.Length - 1];
        Array.Fill(product, Zero);
        WorkBudget.Spend(20L * f.Coefficients.Length * second.Length);
        for (int i = 0; i < f.Coefficients.Length; i++)
        {
            for (int j = 0; j < second.Length; j++)
                product[i + j] += f.Coefficients[i] * second[j];
        }

        // The relation brings down the powers that are too high.
        for (int i = product.Length - 1; i >= f.Top.Degree; i--)
        {
            if (f.Top is RootRadical root)
                product[i - root.Degree] += product[i] * root.Power;
            else
                product[i - 2] += product[i];
            product[i] = Zero;
        }

        return Of(f.Top, product);
    }

    public static RadicalForm Of(Radical radical) => new(radical, [Zero, One]);

    public RadicalForm Pow(long exponent)
    {
        if (exponent <= 1)
            return exponent == 0 ? One : this;
        RadicalForm half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>For A + B s with a square root s: (A + B s)(A - B s), which is free of s.</summary>
    public RadicalForm QuadraticNorm() =>
        (Coefficients[0] * Coefficients[0]) - (Coefficients[1] * Coefficients[1] * ((RootRadical)Top!).Power);

    /// <summary>
    /// The symmetric functions, up to sign, of this form's values at all values of its top radical. The last is their
    /// product, the norm; the cofactor times this form is that norm. The recurrence is Faddeev and LeVerrier's.
    /// </summary>
    public (RadicalForm[] Symmetric, RadicalForm Cofactor) Conjugates()
    {
        Radical top = Top!;
        var symmetric = new RadicalForm[top.Degree];
        RadicalForm cofactor = One;
        for (int k = 1; ; k++)
        {
            RadicalForm product = this * cofactor;
            RadicalForm[] powers = product.In(top);
            // The powers of a root add up to 0 over its values, and the squares of a sign to 2.
            RadicalForm trace = powers[0].Scale(top.Degree) + (top is SignRadical ? At(powers, 2).Scale(2) : Zero);
            symmetric[k - 1] = trace.Scale(new Rational(-1, k));
            if (k == top.Degree)
                return (symmetric, cofactor);
            cofactor = product + symmetric[k - 1];
        }
    }

    public RadicalForm WithOpaqueCoefficients() =>
        this == One ? this : Map(p => p.Map(row => row.Map(c => c.AsOpaque())));

    public Expression ToExpression()
    {
        if (Top is null)
            return Polynomial!.ToExpression();
        IEnumerable<Expression> higher = Coefficients
            .Index()
            .Skip(1)
            .Where(term => !term.Item.IsZero)
            .Select(term => term.Item.ToExpression() * Expression.Pow(Top.Value, term.Index));
        return Expression.Sum([Coefficients[0].ToExpression(), .. higher]);
    }

    /// <summary>
    /// Polynomials such that this form keeps its sign on any connected set on which each of them, and what is inside
    /// each radical, keeps its own.
    /// </summary>
    public IEnumerable<BivariatePolynomial> SignGuards()
    {
        if (Top is null)
            return [Polynomial!];
        // The symmetric functions fix how many conjugates vanish, and by continuity those stay the same ones.
        RadicalForm[] deciding = Top.Degree == 2 ? [.. Coefficients, QuadraticNorm()] : Conjugates().Symmetric;
        return deciding.SelectMany(form => form.SignGuards());
    }

    private static RadicalForm At(RadicalForm[] coefficients, int power) =>
        power < coefficients.Length ? coefficients[power] : Zero;

    private static RadicalForm Of(Radical top, RadicalForm[] coefficients)
    {
        int length = coefficients.Length;
        while (length > 1 && coefficients[length - 1].IsZero)
            length--;
        return length == 1 ? coefficients[0] : new(top, coefficients[..length]);
    }

    private static RadicalForm Product(BivariatePolynomial a, BivariatePolynomial b) =>
        a.Degree + b.Degree <= AlgebraLimits.ReducedDegree
            ? new(a * b)
            : throw new UndecidedException(
                $"the degree without radicals is past the limit of {AlgebraLimits.ReducedDegree}"
            );

    private RadicalForm[] In(Radical radical) => ReferenceEquals(Top, radical) ? Coefficients : [this];

    private RadicalForm Scale(Rational factor) => Map(p => p.Map(row => row.Scale(factor)));

    private RadicalForm Map(Func<BivariatePolynomial, BivariatePolynomial> change) =>
        Top is null ? new(change(Polynomial!)) : new(Top, Array.ConvertAll(Coefficients, c => c.Map(change)));
}
