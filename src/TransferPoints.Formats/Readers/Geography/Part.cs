namespace TransferPoints.Formats;

/// <summary>What a geometry draws.</summary>
internal enum Shape
{
    Point,
    Line,
    Polygon,
}

/// <summary>
/// One point, line or polygon. Its paths are the position of a point, the vertices of a line, or the outer ring of a
/// polygon and then its holes.
/// </summary>
internal abstract class Part(Shape shape)
{
    public Shape Shape => shape;

    public abstract IEnumerable<Position[]> Paths { get; }

    /// <summary>The paths in doubles, which is enough for a centroid.</summary>
    public virtual IEnumerable<PlanePoint[]> RoughPaths =>
        Paths.Select(path => Array.ConvertAll(path, position => position.Approximate));

    /// <summary>The vertices of a line.</summary>
    public Position[] Vertices() =>
        Paths.First() is { Length: >= 2 } vertices ? vertices : throw Error("a line needs at least two positions");

    public abstract InputException Error(string cause);
}
