namespace TransferPoints.Location;

/// <summary>
/// How the length of the ride behaves on a <see cref="Cell"/>. The values are the paper's type numbers.
/// </summary>
public enum CellType
{
    /// <summary>Not a type of any cell.</summary>
    None = 0,

    /// <summary>Type 1: the segments are antipodal, and the ride is the lesser of two routes.</summary>
    Concave = 1,

    /// <summary>Type 2: one route is shortest throughout.</summary>
    Convex = 2,
}

/// <summary>
/// The pairs of points on two linear arc segments, with offsets x and y. On one edge, only x &lt;= y belongs to it.
/// </summary>
public sealed class Cell
{
    internal Cell(LinearArcSegment first, LinearArcSegment second, IEnumerable<Route> routes)
    {
        First = first;
        Second = second;
        Box = new Box(first.Start, first.End, second.Start, second.End);

        // Of routes that are equally long throughout, the first is kept.
        var shortest = new List<Route>();
        foreach (Route route in routes)
        {
            if (shortest.Exists(known => IsNeverLonger(known, route)))
                continue;
            shortest.RemoveAll(known => IsNeverLonger(route, known));
            shortest.Add(route);
        }
        Routes = shortest.AsReadOnly();
    }

    /// <summary>The segment of x.</summary>
    public LinearArcSegment First { get; }

    /// <summary>The segment of y.</summary>
    public LinearArcSegment Second { get; }

    /// <summary>The rectangle of offsets.</summary>
    public Box Box { get; }

    /// <summary>
    /// The routes that are shortest somewhere in it: two for antipodal segments, none between separate parts of the
    /// network, else one.
    /// </summary>
    public IReadOnlyList<Route> Routes { get; }

    /// <summary>The paper's type 1 or 2.</summary>
    public CellType Type => Routes.Count > 1 ? CellType.Concave : CellType.Convex;

    /// <summary>Whether its two segments are antipodal to each other.</summary>
    public bool IsAntipodal => Type == CellType.Concave;

    /// <summary>The difference of two routes is linear, so the corner where it is greatest decides.</summary>
    private bool IsNeverLonger(Route a, Route b)
    {
        Real x = a.SlopeX > b.SlopeX ? Box.X1 : Box.X0;
        Real y = a.SlopeY > b.SlopeY ? Box.Y1 : Box.Y0;
        return LongSum.Compare(a.Length(x, y), b.Length(x, y)) <= 0;
    }
}
