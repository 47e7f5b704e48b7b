namespace TransferPoints.Location;

/// <summary>The convex set X(x) + Y(y) &lt;= Budget of offsets that serve a trip in one direction on one route. Equality is by exact value.</summary>
internal sealed record CoveringSet(Leg X, Leg Y, Real Budget)
{
    /// <summary>The set for a trip that walks between one place and the first edge, and between another and the second.</summary>
    public static CoveringSet Of(
        Instance instance,
        int trip,
        (int Edge, int Facility) first,
        (int Edge, int Facility) second,
        Route route
    )
    {
        (Leg x, Real walkX) = Leg.Of(
            instance.Network,
            first.Edge,
            instance.Facilities[first.Facility],
            route.SlopeX * instance.Alpha
        );
        (Leg y, Real walkY) = Leg.Of(
            instance.Network,
            second.Edge,
            instance.Facilities[second.Facility],
            route.SlopeY * instance.Alpha
        );
        return new(
            x,
            y,
            instance.AcceptanceLevel(trip) - instance.BoardingTime - (instance.Alpha * route.Constant) - walkX - walkY
        );
    }

    public bool Contains(Real x, Real y) => X.At(x) + Y.At(y) <= Budget;

    public bool Contains(Box box) => Greatest(box) <= Budget;

    public Real Greatest(Box box) => X.Greatest(box.X0, box.X1) + Y.Greatest(box.Y0, box.Y1);

    /// <summary>A point of the box where the travel time is least, if it is in the set.</summary>
    public (Real X, Real Y)? DeepestPoint(Box box)
    {
        (Real Where, Real Value) x = X.Least(box.X0, box.X1),
            y = Y.Least(box.Y0, box.Y1);
        return x.Value + y.Value <= Budget ? (x.Where, y.Where) : null;
    }

    /// <summary>The same set without absolute values, for a box that has no kink inside.</summary>
    public CoveringSet Smooth(Box box)
    {
        (Leg Leg, Real Constant) x = X.Smooth(box.X1),
            y = Y.Smooth(box.Y1);
        return new(x.Leg, y.Leg, Budget - x.Constant - y.Constant);
    }

    /// <summary>The travel time less the level: negative inside, zero on the boundary.</summary>
    public Expression ToExpression() =>
        X.Walk(Expression.X) + Y.Walk(Expression.Y) + (X.Slope * Expression.X) + (Y.Slope * Expression.Y) - Budget;
}
