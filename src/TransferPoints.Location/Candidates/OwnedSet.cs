namespace TransferPoints.Location;

/// <summary>A covering set, whose it is, and where its route exists.</summary>
/// <param name="Set">The set.</param>
/// <param name="Owner">The trip or flow that it serves.</param>
internal sealed record OwnedSet(CoveringSet Set, int Owner)
{
    /// <summary>Whether it rides y - x along one edge. Such a set never meets x = y, and counts only if it lies below.</summary>
    public bool NeedsOrder { get; init; }

    /// <summary>For a ride along the edge to an existing station on it: that station's offset, and on which side of it the route exists.</summary>
    public (bool IsFirst, Real Offset, int Side)? Beside { get; init; }

    /// <summary>Whether its curve is wanted even in a box that the set holds whole, where the curve can still pass through a corner.</summary>
    public bool KeepsCurve { get; init; }

    public IEnumerable<Real> Kinks(bool first)
    {
        if ((first ? Set.X : Set.Y) is { HasKink: true } leg)
            yield return leg.Foot;
        if (Beside is { } beside && beside.IsFirst == first)
            yield return beside.Offset;
    }

    /// <summary>Whether the route exists in a box that has no kink inside.</summary>
    public bool AppliesTo(Box box) =>
        Beside is not var (isFirst, offset, side)
        || (side > 0 ? (isFirst ? box.X0 : box.Y0) >= offset : (isFirst ? box.X1 : box.Y1) <= offset);
}
