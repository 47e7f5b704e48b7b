namespace TransferPoints.Location;

/// <summary>
/// The part of a travel time that depends on one offset t: sqrt(ScaleSquared · (t - Foot)² + HeightSquared) + Slope · t,
/// the walk from a place plus the ride's share. It is convex.
/// </summary>
internal sealed record Leg(Real ScaleSquared, Real Foot, Real HeightSquared, Real Slope)
{
    public static readonly Leg None = Line(Real.Zero);

    public bool IsNone => IsLine && Slope.Sign == 0;

    /// <summary>Whether the place is on the edge's line, so that the walk is an absolute value.</summary>
    public bool HasKink => HeightSquared.Sign == 0 && !IsLine;

    private bool IsLine => ScaleSquared.Sign == 0;

    /// <summary>The leg, and the constant walk that remains when the edge's ends coincide.</summary>
    public static (Leg Leg, Real Constant) Of(Network network, int edge, Site place, Real slope)
    {
        Site u = network.Nodes[network.Edges[edge].From],
            w = network.Nodes[network.Edges[edge].To];
        Real dx = w.X - u.X,
            dy = w.Y - u.Y,
            px = place.X - u.X,
            py = place.Y - u.Y,
            span = (dx * dx) + (dy * dy),
            cross = (px * dy) - (py * dx);
        if (span.Sign == 0)
            return (Line(slope), place.DistanceTo(u));
        Real scale = network.Edges[edge].Length is { } stated ? span / (stated * stated) : Real.One;
        return (
            new(
                scale,
                ((px * dx) + (py * dy)) / span * network.Length(edge),
                cross.Sign == 0 ? Real.Zero : cross * cross / span,
                slope
            ),
            Real.Zero
        );
    }

    /// <summary>The same function as a line and a constant, on an interval that ends at <paramref name="end"/> and has no kink inside.</summary>
    public (Leg Leg, Real Constant) Smooth(Real end)
    {
        if (!HasKink)
            return (this, Real.Zero);
        Real scale = end <= Foot ? -Real.Sqrt(ScaleSquared) : Real.Sqrt(ScaleSquared);
        return (Line(Slope + scale), -scale * Foot);
    }

    public Real At(Real t)
    {
        if (IsLine)
            return Slope * t;
        Real along = t - Foot;
        return Real.Sqrt((ScaleSquared * along * along) + HeightSquared) + (Slope * t);
    }

    public Real Greatest(Real start, Real end) => Real.Max(At(start), At(end));

    /// <summary>A point of an interval where the leg is least, and that value. Without a kink inside, it is the first such point.</summary>
    public (Real Where, Real Value) Least(Real start, Real end)
    {
        Real room = ScaleSquared - (Slope * Slope);
        if (room.Sign <= 0)
            return Slope.Sign >= 0 ? (start, At(start)) : (end, At(end));
        Real root = Real.Sqrt(HeightSquared * room / ScaleSquared),
            where = Foot - (Slope * root / room);
        return where <= start ? (start, At(start))
            : where >= end ? (end, At(end))
            : (where, root + (Slope * Foot));
    }

    /// <summary>The part of an interval where a leg without a kink is at most <paramref name="budget"/>, or null.</summary>
    public (Real Start, Real End)? Within(Real budget, Real start, Real end)
    {
        bool fromStart = At(start) <= budget,
            toEnd = At(end) <= budget;
        if (!fromStart && !toEnd && Least(start, end).Value > budget)
            return null;
        return (fromStart ? start : Crossing(budget, -1), toEnd ? end : Crossing(budget, 1));
    }

    public Expression Walk(Expression t) =>
        IsLine ? 0
        : HasKink ? Real.Sqrt(ScaleSquared) * Expression.Abs(t - Foot)
        : Expression.Sqrt((ScaleSquared * Expression.Pow(t - Foot, 2)) + HeightSquared);

    private static Leg Line(Real slope) => new(Real.Zero, Real.Zero, Real.Zero, slope);

    /// <summary>Where the leg passes the budget while falling (side -1) or rising (side 1), given that it does.</summary>
    private Real Crossing(Real budget, int side)
    {
        if (IsLine)
            return budget / Slope;
        // With z = t - Foot, squaring gives room · z² + 2 Slope · rest · z + HeightSquared - rest² = 0.
        Real rest = budget - (Slope * Foot),
            room = ScaleSquared - (Slope * Slope);
        return Foot
            + (
                room.Sign == 0
                    ? ((rest * rest) - HeightSquared) / (2 * Slope * rest)
                    : ((side * Real.Sqrt((ScaleSquared * rest * rest) - (room * HeightSquared))) - (Slope * rest))
                        / room
            );
    }
}
