namespace TransferPoints.Location;

public sealed partial class Instance
{
    /// <summary>A trip's exact time when it boards at one point and alights at another, or null when they are not connected.</summary>
    /// <exception cref="InvalidInstanceException">A point is not on the network.</exception>
    public Real? TravelTime(int trip, NetworkPoint board, NetworkPoint alight) =>
        Network.Distance(board, alight) is { } ride
            ? WalkTo(TripArray[trip].From, board) + BoardingTime + (Alpha * ride) + WalkTo(TripArray[trip].To, alight)
            : null;

    /// <summary>The level curves of every trip that is not left out, in both directions and on each route of a cell, whether or not they meet it.</summary>
    public IEnumerable<LevelCurve> LevelCurves(Cell cell) =>
        Enumerable.Range(0, TripArray.Length).Where(t => !_isLeftOut[t]).SelectMany(t => LevelCurves(cell, t));

    /// <summary>The level curves of one trip, in both directions and on each route of a cell.</summary>
    public IReadOnlyList<LevelCurve> LevelCurves(Cell cell, int trip) =>
        [
            .. new[] { Direction.FirstToSecond, Direction.SecondToFirst }.SelectMany(direction =>
                cell.Routes.Select(route => new LevelCurve(this, cell, trip, direction, route))
            ),
        ];

    internal Real WalkTo(int facility, NetworkPoint point)
    {
        (Real x, Real y) = Network.Position(point);
        return Facilities[facility].DistanceTo(x, y);
    }
}
