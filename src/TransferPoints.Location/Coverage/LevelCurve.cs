namespace TransferPoints.Location;

/// <summary>Which of a cell's two points a trip boards at.</summary>
public enum Direction
{
    /// <summary>It boards at x and alights at y: the paper's 12.</summary>
    FirstToSecond,

    /// <summary>It boards at y and alights at x: the paper's 21.</summary>
    SecondToFirst,
}

/// <summary>How much of a cell a covering set holds.</summary>
public enum CellCover
{
    /// <summary>No point.</summary>
    Nothing,

    /// <summary>Some points but not all, so that its level curve meets the cell.</summary>
    Part,

    /// <summary>Every point.</summary>
    Whole,
}

/// <summary>
/// The curve on which one trip's time, in one direction and on one route, equals its level. It bounds a convex covering
/// set. Immutable.
/// </summary>
public sealed class LevelCurve
{
    private Expression? _expression;
    private Reduction? _reduction;
    private CellCover? _cover;

    internal LevelCurve(Instance instance, Cell cell, int trip, Direction direction, Route route)
    {
        if (instance.Travel.Stops is not null)
            throw new InvalidInstanceException("travel", null, "curves take no acceleration, dwell or longest access");
        Cell = cell;
        Trip = trip;
        Direction = direction;
        Route = route;
        (int first, int second) = instance.EndsOf(trip, direction);
        var toFirst = new Approach(cell.First.Edge, instance.Facilities[first]);
        var toSecond = new Approach(cell.Second.Edge, instance.Facilities[second]);
        Set = instance.Travel.SetOf(instance.Level(trip), toFirst, toSecond, route);
    }

    /// <summary>The cell.</summary>
    public Cell Cell { get; }

    /// <summary>The index of the trip.</summary>
    public int Trip { get; }

    /// <summary>Where the trip boards.</summary>
    public Direction Direction { get; }

    /// <summary>The route it rides.</summary>
    public Route Route { get; }

    /// <summary>
    /// The travel time less the level, in the offsets x and y: zero on the curve and negative inside it.
    /// </summary>
    public Expression Expression => _expression ??= Set.ToExpression();

    /// <summary>The polynomial, a quartic in general, and the conditions that pick the curve out of it.</summary>
    public Reduction Reduction => _reduction ??= Reduction.Of(Expression);

    /// <summary>How much of the cell the covering set holds.</summary>
    public CellCover Cover => _cover ??= FindCover();

    internal CoveringSet Set { get; }

    /// <summary>Whether the trip is served at these offsets in this direction on this route, exactly.</summary>
    public bool Covers(Real x, Real y) => Set.Contains(x, y);

    private CellCover FindCover()
    {
        if (Set.DeepestPoint(Cell.Box) is not var (x, y))
            return CellCover.Nothing;
        // A level is below the straight distance, so no set meets x = y on one edge. One beyond it rides a negative
        // length.
        if (Cell.First.Edge == Cell.Second.Edge && x > y)
            return CellCover.Nothing;
        return Set.Contains(Cell.Box) ? CellCover.Whole : CellCover.Part;
    }
}
