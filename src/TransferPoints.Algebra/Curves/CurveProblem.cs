namespace TransferPoints.Algebra;

/// <summary>
/// The points at which two expressions are zero, within a box if there is one, and where some conditions hold.
/// </summary>
internal sealed record CurveProblem(Expression F, Expression G, Box? Box, SignCondition[] Conditions)
{
    public CurveProblem(Expression f, Expression g, Box? box)
        : this(f, g, box, []) { }

    /// <summary>Whether the points must be sorted, which may mean proving that two share an x.</summary>
    public bool NeedsOrder { get; init; } = true;

    public bool IsPolynomial => F.IsPolynomial && G.IsPolynomial;

    /// <summary>Whether a point that lies on both curves is in the box and meets the conditions.</summary>
    public bool Keeps(AlgebraicPoint point)
    {
        if (Box is not null && !point.IsIn(Box))
            return false;
        if (Conditions.Length == 0)
            return true;
        (Real x, Real y) = point.Joint;
        return Array.TrueForAll(Conditions, condition => condition.HoldsAt(x, y));
    }
}
