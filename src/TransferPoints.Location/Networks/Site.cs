namespace TransferPoints.Location;

/// <summary>A point of the plane with an id: a node of the network, or a facility where trips begin and end.</summary>
/// <param name="Id">Its id, unique among the nodes or among the facilities.</param>
/// <param name="X">Its first planar coordinate.</param>
/// <param name="Y">Its second planar coordinate, in the same unit.</param>
public sealed record Site(string Id, Real X, Real Y)
{
    /// <summary>A name for people, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether this node only shapes or joins lines, and is no stop.</summary>
    public bool IsBend { get; init; }

    /// <summary>The exact straight distance to another site.</summary>
    public Real DistanceTo(Site other) => DistanceTo(other.X, other.Y);

    internal Real DistanceTo(Real x, Real y)
    {
        Real dx = X - x;
        Real dy = Y - y;
        return Real.Sqrt((dx * dx) + (dy * dy));
    }

    internal bool Coincides(Site other) => X == other.X && Y == other.Y;
}
