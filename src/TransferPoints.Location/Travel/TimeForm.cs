namespace TransferPoints.Location;

/// <summary>The function X · x + Y · y + Constant of two offsets.</summary>
internal sealed record Linear(Real X, Real Y, Real Constant)
{
    public bool HasX => X.Sign != 0;
    public bool HasY => Y.Sign != 0;

    public static Linear Of(Real constant) => new(Real.Zero, Real.Zero, constant);

    public static Linear operator +(Linear a, Linear b) => new(a.X + b.X, a.Y + b.Y, a.Constant + b.Constant);

    public static Linear operator +(Linear a, Real b) => a with { Constant = a.Constant + b };

    public static Linear operator *(Real factor, Linear a) => new(factor * a.X, factor * a.Y, factor * a.Constant);

    public Real At(Real x, Real y) =>
        // On the diagonal the two offsets are one object, and then they cancel at sight.
        (ReferenceEquals(x, y) ? (X + Y) * x : (X * x) + (Y * y)) + Constant;

    public Real Least(Box box) => At(X.Sign > 0 ? box.X0 : box.X1, Y.Sign > 0 ? box.Y0 : box.Y1);

    public Real Greatest(Box box) => At(X.Sign > 0 ? box.X1 : box.X0, Y.Sign > 0 ? box.Y1 : box.Y0);

    /// <summary>The function with the offsets that are given held there.</summary>
    public Linear Holding(Real? x, Real? y) =>
        new(x is null ? X : Real.Zero, y is null ? Y : Real.Zero, At(x ?? Real.Zero, y ?? Real.Zero));

    public Expression ToExpression() => (X * Expression.X) + (Y * Expression.Y) + Constant;
}

/// <summary>
/// A short run, sqrt(Factor · Inner), or with a positive height a walk, sqrt(Factor · Inner² + HeightSquared).
/// </summary>
internal sealed record Radical(Linear Inner, Real Factor, Real? HeightSquared = null)
{
    /// <summary>Null where a run would have a negative length.</summary>
    public Real? At(Real x, Real y)
    {
        Real inner = Inner.At(x, y);
        if (HeightSquared is not null)
            return Real.Sqrt((Factor * inner * inner) + HeightSquared);
        return inner.Sign < 0 ? null : Real.Sqrt(Factor * inner);
    }

    public Expression ToExpression() =>
        Expression.Sqrt(
            HeightSquared is null
                ? (Factor * Inner).ToExpression()
                : (Factor * Expression.Pow(Inner.ToExpression(), 2)) + HeightSquared
        );
}

/// <summary>
/// A linear function of two offsets plus some radicals: a time under a <see cref="StopModel"/>, or a condition that
/// holds where it is at most 0. It is analytic wherever its runs have a positive length.
/// </summary>
internal sealed class TimeForm(Linear line, params Radical[] radicals)
{
    public Linear Line => line;
    public Radical[] Radicals => radicals;
    public bool IsLinear => radicals.Length == 0;
    public bool HasX => line.HasX || Array.Exists(radicals, radical => radical.Inner.HasX);
    public bool HasY => line.HasY || Array.Exists(radicals, radical => radical.Inner.HasY);

    /// <summary>Whether it is a function of x plus one of y.</summary>
    public bool IsSeparable => !Array.Exists(radicals, radical => radical.Inner.HasX && radical.Inner.HasY);

    public static TimeForm operator +(TimeForm a, TimeForm b) => new(a.Line + b.Line, [.. a.Radicals, .. b.Radicals]);

    /// <summary>Null outside its domain.</summary>
    public Real? At(Real x, Real y)
    {
        Real sum = line.At(x, y);
        foreach (Radical radical in radicals)
        {
            if (radical.At(x, y) is not { } value)
                return null;
            sum += value;
        }
        return sum;
    }

    /// <summary>The function with the offsets that are given held there; null if it is then nowhere defined.</summary>
    public TimeForm? Holding(Real? x, Real? y)
    {
        Linear rest = line.Holding(x, y);
        var varying = new List<Radical>();
        foreach (Radical radical in radicals.Select(radical => radical with { Inner = radical.Inner.Holding(x, y) }))
        {
            if (radical.Inner.HasX || radical.Inner.HasY)
                varying.Add(radical);
            else if (radical.At(Real.Zero, Real.Zero) is { } value)
                rest += value;
            else
                return null;
        }
        return new TimeForm(rest, [.. varying]);
    }

    /// <summary>The function of x that it is where y = x.</summary>
    public TimeForm OnDiagonal()
    {
        static Linear Along(Linear linear) => new(linear.X + linear.Y, Real.Zero, linear.Constant);
        return new TimeForm(
            Along(line),
            [.. radicals.Select(radical => radical with { Inner = Along(radical.Inner) })]
        );
    }

    /// <summary>Whether the two are written alike but for their constants.</summary>
    public bool IsParallelTo(TimeForm other) =>
        line.X == other.Line.X
        && line.Y == other.Line.Y
        && radicals.Length == other.Radicals.Length
        && Array.TrueForAll(radicals, radical =>
            radicals.Count(radical.Equals) == other.Radicals.Count(radical.Equals)
        );

    public Expression ToExpression() =>
        radicals
            .Select(radical => radical.ToExpression())
            .Append(line.ToExpression())
            .Aggregate((sum, term) => sum + term);
}
