namespace TransferPoints.Location;

/// <summary>A point on the track.</summary>
/// <param name="Edge">The index of its edge.</param>
/// <param name="Offset">How far it is from the edge's first node, from 0 to the edge's length.</param>
public sealed record NetworkPoint(int Edge, Real Offset)
{
    /// <summary>
    /// Whether it stands for a node, as <see cref="Network.PointAt"/> gives it. An existing station there is passed by
    /// every ride through the node, and any other only by rides along its edge. Equality is by place and ignores this.
    /// </summary>
    public bool IsNode { get; internal init; }

    /// <summary>Whether the edge and the offset are the same.</summary>
    public bool Equals(NetworkPoint? other) => other is not null && Edge == other.Edge && Offset == other.Offset;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Edge, Offset);

    /// <inheritdoc/>
    public override string ToString() => $"NetworkPoint {{ Edge = {Edge}, Offset = {Offset} }}";
}
