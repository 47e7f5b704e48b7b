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
/// The curve on which one trip's time, in one direction and on one route, equals its level. It bounds a covering set,
/// which is convex unless the train accelerates. The ride stops at no other station. Immutable.
/// </summary>
public sealed class LevelCurve
{
    private Expression? _expression;
    private Reduction? _reduction;
    private CellCover? _cover;

    internal LevelCurve(Instance instance, Cell cell, int trip, Direction direction, Route route)
    {
        Cell = cell;
        Trip = trip;
        Direction = direction;
        Route = route;
        (int first, int second) = instance.EndsOf(trip, direction);
        var toFirst = new Approach(cell.First.Edge, instance.Facilities[first]);
        var toSecond = new Approach(cell.Second.Edge, instance.Facilities[second]);
        Set = instance.Travel.SetOf(instance.Level(trip), toFirst, toSecond, route);
        if (instance.HasStops)
            Run = new RunCurve(instance.Travel, instance.Level(trip), toFirst, toSecond, route, cell);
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
    public Expression Expression => _expression ??= Run?.ToExpression() ?? Set.ToExpression();

    /// <summary>The polynomial, a quartic in general, and the conditions that pick the curve out of it.</summary>
    public Reduction Reduction => _reduction ??= Reduction.Of(Expression);

    /// <summary>
    /// A polynomial that vanishes on the curve. Where the cell has both short runs and runs at top speed, it is the
    /// product of an octic for the first and a quartic for the second.
    /// </summary>
    public BivariatePolynomial Polynomial =>
        Run?.Branches is [var brief, var cruising]
            ? Reduction.Of(brief).Polynomial * Reduction.Of(cruising).Polynomial
            : Reduction.Polynomial;

    /// <summary>The part of the cell in which both walks are within the longest access, or null.</summary>
    public Box? Reach => Run is null ? Cell.Box : Run.Reach;

    /// <summary>How much of the cell the covering set holds.</summary>
    public CellCover Cover => _cover ??= Run is null ? FindCover() : FindCover(Run);

    /// <summary>The set as if the train had no inertia, and any walk were allowed.</summary>
    internal CoveringSet Set { get; }

    /// <summary>The true set of an instance that <see cref="Instance.HasStops"/>.</summary>
    internal RunCurve? Run { get; }

    /// <summary>Whether the trip is served at these offsets in this direction on this route, exactly.</summary>
    public bool Covers(Real x, Real y) => Run?.Contains(x, y) ?? Set.Contains(x, y);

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

    private CellCover FindCover(RunCurve run)
    {
        if (!run.MayMeetCell())
            return CellCover.Nothing;
        Box box = Cell.Box;
        bool[] corners =
        [
            Covers(box.X0, box.Y0),
            Covers(box.X0, box.Y1),
            Covers(box.X1, box.Y0),
            Covers(box.X1, box.Y1),
        ];
        if (!corners.Contains(false))
        {
            // The time is convex where the run keeps its length, so it is greatest on a side.
            bool holdsSides =
                HoldsSide(Axis.Y, box.X0)
                && HoldsSide(Axis.Y, box.X1)
                && HoldsSide(Axis.X, box.Y0)
                && HoldsSide(Axis.X, box.Y1);
            return holdsSides ? CellCover.Whole : CellCover.Part;
        }
        if (corners.Contains(true))
            return CellCover.Part;
        var alone = new StopArrangement(box, [(Real.One, run.Ways)], CancellationToken.None);
        if (alone.Candidates().Any(candidate => alone.Judge(candidate).Flows.Count > 0))
            return CellCover.Part;
        return alone.Undecided.Sign > 0 ? throw new UndecidedException(alone.Reason!) : CellCover.Nothing;
    }

    /// <summary>Whether a side along an axis, whose ends are covered, is covered between all its zeros.</summary>
    private bool HoldsSide(Axis axis, Real at)
    {
        (Real start, Real end) = Cell.Box.Along(axis);
        IEnumerable<Real> zeros = Run!
            .Branches.Select(branch =>
                axis == Axis.X ? branch.Substitute(Expression.X, at) : branch.Substitute(at, Expression.Y)
            )
            .SelectMany(side => FormZeros.Along(side, axis, start, end));
        List<Real> cuts = ExactOrder.SortDistinct([start, end, .. zeros]);
        return cuts.Zip(cuts.Skip(1), ExactOrder.Between).All(t => axis == Axis.X ? Covers(t, at) : Covers(at, t));
    }
}
