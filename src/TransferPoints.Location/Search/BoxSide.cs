namespace TransferPoints.Location;

/// <summary>One station's region, with what the rides of a box need to know of it.</summary>
internal unsafe struct BoxSide
{
    public Region Region;

    /// <summary>
    /// Whether it lies on one edge. Otherwise it is a cluster, and has no span, stretch or greatest times.
    /// </summary>
    public bool IsOnEdge;

    /// <summary>Its edge, and the shares of that edge between which it lies.</summary>
    public TrackPiece Span;
    public Stretch Stretch;

    /// <summary>Its rows. A cluster has only the shortest walks.</summary>
    public StretchRows Rows;

    /// <summary>How much a time can vary across the region, scaled.</summary>
    public double Size;

    /// <summary>The shortest walks, as a bound that holds whichever way the ride goes.</summary>
    public readonly TimeTerm Anywhere => new(Rows.Nearest, null);

    /// <summary>The times on to one end of the region. A cluster has one end, which is anywhere in it.</summary>
    public readonly TimeTerm Towards(EdgeEnd end) =>
        IsOnEdge ? new TimeTerm(Rows.Least(end), Rows.Most(end)) : Anywhere;

    /// <summary>The time to ride on from one of its ends to the node there.</summary>
    public readonly double RideToNode(EdgeEnd end) => end == EdgeEnd.Start ? Stretch.RideBefore : Stretch.RideAfter;
}
