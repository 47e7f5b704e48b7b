namespace TransferPoints.Location;

/// <summary>
/// The part of a travel time that depends on one offset t: sqrt(ScaleSquared · (t - Foot)² + HeightSquared) + Slope ·
/// t, the walk from a place plus the ride's share. It is convex.
/// </summary>
internal sealed record Leg(Real ScaleSquared, Real Foot, Real HeightSquared, Real Slope)
{
    /// <summary>The side of its least point on which a leg falls.</summary>
    public const int Falling = -1;

    /// <summary>The side on which it rises.</summary>
    public const int Rising = 1;

    /// <summary>The leg of a station that a ride does not use.</summary>
    public static readonly Leg None = Line(Real.Zero);

    public bool IsNone => IsLine && Slope.Sign == 0;

    /// <summary>Whether the place is on the edge's line, so that the walk is an absolute value.</summary>
    public bool HasKink => HeightSquared.Sign == 0 && !IsLine;

    private bool IsLine => ScaleSquared.Sign == 0;

    /// <summary>
    /// Positive when the leg rises both ways, because riding is faster than walking beside the track.
    /// </summary>
    private Real Room => ScaleSquared - (Slope * Slope);

    public static Leg Line(Real slope) => new(Real.Zero, Real.Zero, Real.Zero, slope);

    /// <summary>
    /// The same function as a line and a constant, on an interval that ends at <paramref name="end"/> and has no kink
    /// inside.
    /// </summary>
    public (Leg Leg, Real Constant) Smooth(Real end)
    {
        if (!HasKink)
            return (this, Real.Zero);
        // The walk shortens up to the foot, and lengthens past it.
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

    /// <summary>
    /// A point of an interval where the leg is least, and that value. Without a kink inside, it is the first such
    /// point.
    /// </summary>
    public (Real Where, Real Value) Least(Real start, Real end)
    {
        // Without room the leg is monotone.
        Real room = Room;
        if (room.Sign <= 0)
            return Slope.Sign >= 0 ? (start, At(start)) : (end, At(end));

        // Where the derivative vanishes the value has a closed form, which spares a nested root.
        Real root = Real.Sqrt(HeightSquared * room / ScaleSquared);
        Real where = Foot - (Slope * root / room);
        if (where <= start)
            return (start, At(start));
        if (where >= end)
            return (end, At(end));
        return (where, root + (Slope * Foot));
    }

    /// <summary>
    /// The part of an interval where a leg without a kink is at most <paramref name="budget"/>, or null. An end that is
    /// the interval's own is the same object, so that it can be recognised without a comparison.
    /// </summary>
    public (Real Start, Real End)? Within(Real budget, Real start, Real end)
    {
        bool holdsStart = At(start) <= budget;
        bool holdsEnd = At(end) <= budget;
        if (!holdsStart && !holdsEnd && Least(start, end).Value > budget)
            return null;
        Real first = holdsStart ? start : Crossing(budget, Falling);
        Real last = holdsEnd ? end : Crossing(budget, Rising);
        return (first, last);
    }

    /// <summary>
    /// How far from the foot its walk, which is no constant, stays within a length; null if it never does.
    /// </summary>
    public Real? Reach(Real longest)
    {
        Real room = (longest * longest) - HeightSquared;
        return room.Sign < 0 ? null : Real.Sqrt(room / ScaleSquared);
    }

    /// <summary>The leg without the ride's share.</summary>
    public Expression Walk(Expression t)
    {
        if (IsLine)
            return 0;
        if (HasKink)
            return Real.Sqrt(ScaleSquared) * Expression.Abs(t - Foot);
        return Expression.Sqrt((ScaleSquared * Expression.Pow(t - Foot, 2)) + HeightSquared);
    }

    /// <summary>
    /// Where the leg passes the budget while <see cref="Falling"/> or <see cref="Rising"/>, given that it does.
    /// </summary>
    private Real Crossing(Real budget, int side)
    {
        if (IsLine)
            return budget / Slope;

        // With z = t - Foot, squaring gives room · z² + 2 Slope · rest · z + HeightSquared - rest² = 0.
        Real rest = budget - (Slope * Foot);
        Real room = Room;
        if (room.Sign == 0)
            return Foot + (((rest * rest) - HeightSquared) / (2 * Slope * rest));
        Real root = Real.Sqrt((ScaleSquared * rest * rest) - (room * HeightSquared));
        return Foot + (((side * root) - (Slope * rest)) / room);
    }
}
