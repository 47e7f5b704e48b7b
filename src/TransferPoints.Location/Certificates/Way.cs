namespace TransferPoints.Location;

/// <summary>
/// A trip, a direction, two stations, and the end of each one's piece that the ride passes. A certificate writes all
/// but the stations as one number: see <see cref="Tangent.Way"/>.
/// </summary>
/// <param name="Number">That number.</param>
/// <param name="X">The index of a new station.</param>
/// <param name="Y">The index of a later one, or <see cref="Existing"/>.</param>
internal readonly record struct Way(int Number, int X, int Y)
{
    /// <summary>In place of a new station, the existing one that is best for the trip.</summary>
    public const int Existing = -1;

    private const int PerTrip = 8;
    private const int BoardsAtYBit = 4;
    private const int SecondNodeOfXBit = 2;
    private const int SecondNodeOfYBit = 1;

    public int Trip => Number / PerTrip;

    public bool BoardsAtY => (Number & BoardsAtYBit) != 0;

    /// <summary>The node of x's piece that the ride passes.</summary>
    public NodeOfEdge EndOfX => (Number & SecondNodeOfXBit) != 0 ? NodeOfEdge.Second : NodeOfEdge.First;

    /// <summary>The node of y's piece that the ride passes.</summary>
    public NodeOfEdge EndOfY => (Number & SecondNodeOfYBit) != 0 ? NodeOfEdge.Second : NodeOfEdge.First;

    /// <summary>The way of trip 0 that boards at x.</summary>
    public static Way Through(int x, NodeOfEdge endOfX, int y, NodeOfEdge endOfY) =>
        new((SecondNodeOfXBit * (int)endOfX) + (SecondNodeOfYBit * (int)endOfY), x, y);

    public static Way Of(Tangent tangent) => new(tangent.Way, tangent.StationX, tangent.StationY);

    /// <summary>The distinct ways of a conflict, in the order of its branches.</summary>
    public static IEnumerable<Way> AllIn(IReadOnlyList<Tangent> conflict) => conflict.Select(Of).Distinct();

    /// <summary>The same route as this way of trip 0, for another trip and direction.</summary>
    public Way For(int trip, bool boardsAtY) =>
        this with
        {
            Number = (PerTrip * trip) + (boardsAtY ? BoardsAtYBit : 0) + Number,
        };

    /// <summary>The ways of its trip, direction and stations, itself included.</summary>
    public Way[] OnEveryRoute()
    {
        Way first = this with { Number = Number & ~(SecondNodeOfXBit | SecondNodeOfYBit) };
        int[] ends = [0, SecondNodeOfYBit, SecondNodeOfXBit, SecondNodeOfXBit | SecondNodeOfYBit];
        return Array.ConvertAll(ends, bits => first with { Number = first.Number | bits });
    }

    /// <summary>Whether its new stations are each on one piece. Only then has it a time of its own.</summary>
    public bool IsOnParts(ProofRegion[] box) => !box[X].IsCluster && (Y == Existing || !box[Y].IsCluster);

    /// <summary>
    /// On one piece x comes before y. If x rides up and y down they pass each other, and the two accesses overlap by
    /// the whole piece.
    /// </summary>
    public bool IsAlongOnePiece(ProofRegion[] box) =>
        Y != Existing && box[X].First == box[Y].First && EndOfX == NodeOfEdge.Second && EndOfY == NodeOfEdge.First;
}

/// <summary>One of the two nodes of a piece. Its value is the fraction of the piece at which it lies.</summary>
internal enum NodeOfEdge
{
    First = 0,
    Second = 1,
}
