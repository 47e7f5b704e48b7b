namespace TransferPoints.Location;

/// <summary>
/// A trip, a direction, and the end of each edge that the ride passes. A certificate writes it as one number: see
/// <see cref="Tangent.Way"/>.
/// </summary>
internal readonly record struct Way(int Number)
{
    public const int PerTrip = 8;

    private const int BoardsAtYBit = 4;
    private const int SecondNodeOfXBit = 2;
    private const int SecondNodeOfYBit = 1;

    public int Trip => Number / PerTrip;

    public bool BoardsAtY => (Number & BoardsAtYBit) != 0;

    /// <summary>The node of x's edge that the ride passes.</summary>
    public NodeOfEdge EndOfX => (Number & SecondNodeOfXBit) != 0 ? NodeOfEdge.Second : NodeOfEdge.First;

    /// <summary>The node of y's edge that the ride passes.</summary>
    public NodeOfEdge EndOfY => (Number & SecondNodeOfYBit) != 0 ? NodeOfEdge.Second : NodeOfEdge.First;

    public static IEnumerable<Way> AllOf(int trip) =>
        Enumerable.Range(PerTrip * trip, PerTrip).Select(number => new Way(number));

    /// <summary>The distinct ways of a conflict, in the order of its branches.</summary>
    public static IEnumerable<Way> AllIn(IReadOnlyList<Tangent> conflict) =>
        conflict.Select(tangent => tangent.Way).Distinct().Select(number => new Way(number));
}

/// <summary>One of the two nodes of an edge. Its value is the fraction of the edge's length at which it lies.</summary>
internal enum NodeOfEdge
{
    First = 0,
    Second = 1,
}
