namespace TransferPoints.Location;

/// <summary>
/// The convex set X(x) + Y(y) &lt;= Budget of offsets that serve a trip in one direction on one route. Equality is by
/// exact value.
/// </summary>
internal sealed record CoveringSet(Leg X, Leg Y, Real Budget)
{
    public bool Contains(Real x, Real y) => X.At(x) + Y.At(y) <= Budget;

    public bool Contains(Box box) => Greatest(box) <= Budget;

    // The two offsets are independent, so each leg takes its own extreme.
    public Real Greatest(Box box) => X.Greatest(box.X0, box.X1) + Y.Greatest(box.Y0, box.Y1);

    /// <summary>Whether some point of the box has time to spare.</summary>
    public bool HasRoomIn(Box box) => X.Least(box.X0, box.X1).Value + Y.Least(box.Y0, box.Y1).Value < Budget;

    /// <summary>A point of the box where the travel time is least, if it is in the set.</summary>
    public (Real X, Real Y)? DeepestPoint(Box box)
    {
        (Real x, Real timeX) = X.Least(box.X0, box.X1);
        (Real y, Real timeY) = Y.Least(box.Y0, box.Y1);
        return timeX + timeY <= Budget ? (x, y) : null;
    }

    /// <summary>The same set without absolute values, for a box that has no kink inside.</summary>
    public CoveringSet Smooth(Box box)
    {
        (Leg x, Real constantX) = X.Smooth(box.X1);
        (Leg y, Real constantY) = Y.Smooth(box.Y1);
        return new CoveringSet(x, y, Budget - constantX - constantY);
    }

    /// <summary>The travel time less the level: negative inside, zero on the boundary.</summary>
    public Expression ToExpression() =>
        X.Walk(Expression.X) + Y.Walk(Expression.Y) + (X.Slope * Expression.X) + (Y.Slope * Expression.Y) - Budget;
}
