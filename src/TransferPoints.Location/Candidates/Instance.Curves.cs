namespace TransferPoints.Location;

// An instance's level curves.
public sealed partial class Instance
{
    /// <summary>
    /// The level curves of every trip that can be covered, in both directions and on each route of a cell, whether or
    /// not they meet it.
    /// </summary>
    public IEnumerable<LevelCurve> LevelCurves(Cell cell) =>
        CountedTrips()
            .Where(trip => !double.IsNegativeInfinity(Levels[trip]))
            .SelectMany(trip => LevelCurves(cell, trip));

    /// <summary>The level curves of one trip, in both directions and on each route of a cell.</summary>
    public IReadOnlyList<LevelCurve> LevelCurves(Cell cell, int trip) =>
        [
            .. cell.Routes.Select(route => new LevelCurve(this, cell, trip, Direction.FirstToSecond, route)),
            .. cell.Routes.Select(route => new LevelCurve(this, cell, trip, Direction.SecondToFirst, route)),
        ];

    /// <summary>The facilities that walk to a cell's first and second point, when a trip goes in a direction.</summary>
    internal (int First, int Second) EndsOf(int trip, Direction direction)
    {
        (int from, int to, _, _) = TripArray[trip];
        return direction == Direction.FirstToSecond ? (from, to) : (to, from);
    }
}
