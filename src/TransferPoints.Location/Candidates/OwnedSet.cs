namespace TransferPoints.Location;

/// <summary>The offsets on one side of a station: the greater ones for side 1, the lesser for -1.</summary>
internal readonly record struct HalfEdge(Axis Axis, Real Offset, int Side);

/// <summary>A covering set, whose it is, and where its route exists.</summary>
/// <param name="Set">The set.</param>
/// <param name="Owner">The trip or flow that it serves.</param>
internal sealed record OwnedSet(CoveringSet Set, int Owner)
{
    /// <summary>
    /// Whether it rides y - x along one edge. Such a set never meets x = y, and counts only if it lies below.
    /// </summary>
    public bool NeedsOrder { get; init; }

    /// <summary>For a ride along the edge to an existing station on it, where that route exists.</summary>
    public HalfEdge? Beside { get; init; }

    /// <summary>
    /// Whether its curve is wanted even in a box that the set holds whole, where the curve can still pass through a
    /// corner.
    /// </summary>
    public bool KeepsCurve { get; init; }

    /// <summary>The offsets at which its time is not smooth, or its route ends.</summary>
    public IEnumerable<Real> Kinks(Axis axis)
    {
        Leg leg = axis == Axis.X ? Set.X : Set.Y;
        if (leg.HasKink)
            yield return leg.Foot;
        if (Beside is { } beside && beside.Axis == axis)
            yield return beside.Offset;
    }

    /// <summary>Whether the route exists in a box that has no kink inside.</summary>
    public bool AppliesTo(Box box)
    {
        if (Beside is not { } beside)
            return true;
        (Real start, Real end) = box.Along(beside.Axis);
        return beside.Side > 0 ? start >= beside.Offset : end <= beside.Offset;
    }
}
