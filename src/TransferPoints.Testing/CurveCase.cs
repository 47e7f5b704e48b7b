namespace TransferPoints.Testing;

/// <summary>
/// A generated cell with trips whose covering sets meet it. It prints all that is needed to rebuild it.
/// </summary>
public sealed class CurveCase
{
    private readonly CellCase _cell;

    // Alpha in tenths, as a whole number that can shrink.
    private readonly int _tenths;

    // The boarding time in quarters, likewise.
    private readonly int _quarters;
    private readonly TripPlan[] _plans;

    private CurveCase(CellCase cell, int tenths, int quarters, List<PlacedTrip> trips)
    {
        _cell = cell;
        _tenths = tenths;
        _quarters = quarters;
        _plans = [.. trips.Select(trip => trip.Plan)];

        // Trip t has the facilities 2t and 2t + 1 to itself.
        Instance = new Instance(
            cell.Network,
            trips.SelectMany(trip => new[] { trip.From, trip.To }),
            trips.Select((trip, t) => new Trip(2 * t, (2 * t) + 1, trip.Plan.Weight, trip.Level)),
            Alpha(tenths),
            boardingTime: Boarding(quarters)
        );
        Curves = [.. trips.Select(CurveOf)];
    }

    /// <summary>The network, the trips and the boarding time.</summary>
    public Instance Instance { get; }

    /// <summary>The cell, which has at least one route.</summary>
    public Cell Cell => _cell.Cell;

    /// <summary>Offsets in the cell, where curves often cross or touch. On one edge, X is at most Y.</summary>
    public (Real X, Real Y) Point => _cell.Point;

    /// <summary>For each of the two or more trips, one curve whose covering set meets the cell.</summary>
    public IReadOnlyList<LevelCurve> Curves { get; }

    /// <summary>
    /// Whether every edge has a rational length. Otherwise an exact question about a tangency can take seconds.
    /// </summary>
    public bool HasRationalLengths =>
        Enumerable.Range(0, Instance.Network.Edges.Count).All(e => Instance.Network.Length(e).TryGetRational(out _));

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                _cell.ToString(),
                $"alpha {Instance.Alpha}" + (_quarters == 0 ? "" : $", boarding time {Instance.BoardingTime}"),
                .. Instance.Trips.Select(trip =>
                    $"trip  {Text(trip.From)} to {Text(trip.To)}, level {trip.Acceptance}, weight {trip.Weight}"
                ),
            ]
        );

    internal static Gen<CurveCase> Generate(bool statedLengths) =>
        (
            from cell in CellCase.Generate(statedLengths)
            from tenths in Gen.Elements(1, 2, 3, 4, 5, 6, 6, 8)
            from pair in TripPlan.GeneratePair()
            from count in Gen.Choose(0, 2)
            from more in TripPlan.Generate().ArrayOf(count)
            from quarters in Gen.Elements(0, 0, 0, 1, 2, 5)
            select Build(cell, tenths, quarters, [.. pair, .. more])
        )
            .Where(built => built is not null)
            .Select(built => built!);

    internal IEnumerable<CurveCase> Shrink() =>
        Enumerable
            .Range(0, _plans.Length)
            .Select(t => Build(_cell, _tenths, _quarters, Shrinks.Without(_plans, t)))
            .Concat(Shrinks.Below(_quarters).Select(quarters => Build(_cell, _tenths, quarters, _plans)))
            .Concat(_cell.Shrink().Select(cell => Build(cell, _tenths, _quarters, _plans)))
            .Concat(
                Shrinks.OneItem(_plans, plan => plan.Shrink()).Select(plans => Build(_cell, _tenths, _quarters, plans))
            )
            .Concat(Shrinks.Below(_tenths, 1).Select(tenths => Build(_cell, tenths, _quarters, _plans)))
            .OfType<CurveCase>();

    /// <summary>Leaves out the trips that the network cannot attract; null when fewer than two remain.</summary>
    private static CurveCase? Build(CellCase cell, int tenths, int quarters, TripPlan[] plans)
    {
        var trips = new List<PlacedTrip>();
        foreach (TripPlan plan in plans)
        {
            if (plan.Build(cell, Alpha(tenths), Boarding(quarters), trips.Count) is { } trip)
                trips.Add(trip);
        }
        return trips.Count < 2 ? null : new CurveCase(cell, tenths, quarters, trips);
    }

    private static Real Alpha(int tenths) => new Rational(tenths, 10);

    private static Real Boarding(int quarters) => new Rational(quarters, 4);

    private LevelCurve CurveOf(PlacedTrip trip, int index) =>
        Instance
            .LevelCurves(Cell, index)
            .First(curve => curve.Route == trip.Route && curve.Direction == trip.Plan.Direction);

    private string Text(int facility) => $"({Instance.Facilities[facility].X}, {Instance.Facilities[facility].Y})";
}
