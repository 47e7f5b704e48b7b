namespace TransferPoints.Algebra;

/// <summary>
/// A root or absolute value that reduction treats as a variable s with s² = <paramref name="Square"/>. For sqrt(n/d) it is
/// s = d · sqrt(n/d), whose square n · d has no denominator; s then has the sign of d or is 0.
/// </summary>
/// <param name="Index">Its place in the order of elimination; its square uses only lower ones.</param>
/// <param name="Value">The expression for s.</param>
/// <param name="Square">s².</param>
/// <param name="SignFactor">d.</param>
internal sealed record Radical(int Index, Expression Value, RadicalForm Square, RadicalForm SignFactor);

/// <summary>A polynomial in x and y, or A + B · s for its highest radical s.</summary>
internal sealed class RadicalForm
{
    public static readonly RadicalForm Zero = new(BivariatePolynomial.Zero);
    public static readonly RadicalForm One = new(BivariatePolynomial.One);

    private readonly RadicalForm? _a;
    private readonly RadicalForm? _b;

    public RadicalForm(BivariatePolynomial polynomial) => Polynomial = polynomial;

    private RadicalForm(Radical top, RadicalForm a, RadicalForm b)
    {
        Top = top;
        _a = a;
        _b = b;
    }

    public BivariatePolynomial? Polynomial { get; }

    public Radical? Top { get; }

    public RadicalForm A => _a!;

    public RadicalForm B => _b!;

    public bool IsZero => Polynomial is { IsZero: true };

    private int Level => Top?.Index ?? -1;

    public static RadicalForm operator -(RadicalForm f) => f.Map(p => -p);

    public static RadicalForm operator -(RadicalForm f, RadicalForm g) => f + -g;

    public static RadicalForm operator +(RadicalForm f, RadicalForm g)
    {
        if (f.Level < g.Level)
            (f, g) = (g, f);
        if (f.Top is null)
            return new(f.Polynomial! + g.Polynomial!);
        return f.Level > g.Level ? Of(f.Top, f.A + g, f.B) : Of(f.Top, f.A + g.A, f.B + g.B);
    }

    public static RadicalForm operator *(RadicalForm f, RadicalForm g)
    {
        if (f == One || g == One)
            return f == One ? g : f;
        if (f.Level < g.Level)
            (f, g) = (g, f);
        if (f.Top is null)
        {
            return f.Polynomial!.Degree + g.Polynomial!.Degree <= AlgebraLimits.ReducedDegree
                ? new(f.Polynomial * g.Polynomial)
                : throw new UndecidedException(
                    $"the degree without radicals is past the limit of {AlgebraLimits.ReducedDegree}"
                );
        }

        return f.Level > g.Level
            ? Of(f.Top, f.A * g, f.B * g)
            : Of(f.Top, (f.A * g.A) + (f.B * g.B * f.Top.Square), (f.A * g.B) + (f.B * g.A));
    }

    public static RadicalForm Of(Radical top, RadicalForm a, RadicalForm b) => b.IsZero ? a : new(top, a, b);

    /// <summary>(A + B s)(A - B s), which is free of the top radical.</summary>
    public RadicalForm Norm() => (A * A) - (B * B * Top!.Square);

    public RadicalForm Pow(long exponent)
    {
        if (exponent <= 1)
            return exponent == 0 ? One : this;
        RadicalForm half = Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * this;
    }

    public RadicalForm WithOpaqueCoefficients() =>
        this == One ? this : Map(p => p.Map(row => row.Map(c => c.AsOpaque())));

    public Expression ToExpression() =>
        Top is null ? Polynomial!.ToExpression() : A.ToExpression() + (B.ToExpression() * Top.Value);

    /// <summary>Polynomials such that this form keeps its sign on any connected set on which each of them keeps its own.</summary>
    public IEnumerable<BivariatePolynomial> SignGuards() =>
        Top is null ? [Polynomial!] : A.SignGuards().Concat(B.SignGuards()).Concat(Norm().SignGuards());

    private RadicalForm Map(Func<BivariatePolynomial, BivariatePolynomial> change) =>
        Top is null ? new(change(Polynomial!)) : new(Top, A.Map(change), B.Map(change));
}
