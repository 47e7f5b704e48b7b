namespace TransferPoints.Testing;

/// <summary>A generated cell with trips whose covering sets meet it. It prints all that is needed to rebuild it.</summary>
public sealed class CurveCase
{
    private readonly CellCase _cell;
    private readonly int _tenths;
    private readonly TripPlan[] _plans;

    private CurveCase(CellCase cell, int tenths, TripPlan[] plans, Instance instance, IEnumerable<Route> routes)
    {
        (_cell, _tenths, _plans, Instance) = (cell, tenths, plans, instance);
        Curves =
        [
            .. routes.Select(
                (route, t) =>
                    instance
                        .LevelCurves(cell.Cell, t)
                        .First(curve => curve.Route == route && curve.Direction == plans[t].Direction)
            ),
        ];
    }

    /// <summary>The network and the trips.</summary>
    public Instance Instance { get; }

    /// <summary>The cell, which has at least one route.</summary>
    public Cell Cell => _cell.Cell;

    /// <summary>Offsets in the cell, where curves often cross or touch. On one edge, X is at most Y.</summary>
    public (Real X, Real Y) Point => _cell.Point;

    /// <summary>For each of the two or more trips, one curve whose covering set meets the cell.</summary>
    public IReadOnlyList<LevelCurve> Curves { get; }

    /// <summary>Whether every edge has a rational length. Otherwise an exact question about a tangency can take seconds.</summary>
    public bool HasRationalLengths =>
        Enumerable.Range(0, Instance.Network.Edges.Count).All(e => Instance.Network.Length(e).TryGetRational(out _));

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                _cell.ToString(),
                $"alpha {Instance.Alpha}",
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
            select Build(cell, tenths, [.. pair, .. more])
        )
            .Where(built => built is not null)
            .Select(built => built!);

    internal IEnumerable<CurveCase> Shrink() =>
        Enumerable
            .Range(0, _plans.Length)
            .Select(t => Build(_cell, _tenths, Shrinks.Without(_plans, t)))
            .Concat(_cell.Shrink().Select(cell => Build(cell, _tenths, _plans)))
            .Concat(Shrinks.OneItem(_plans, plan => plan.Shrink()).Select(plans => Build(_cell, _tenths, plans)))
            .Concat(Shrinks.Below(_tenths, 1).Select(tenths => Build(_cell, tenths, _plans)))
            .OfType<CurveCase>();

    /// <summary>Leaves out the trips that the network cannot attract; null when fewer than two remain.</summary>
    private static CurveCase? Build(CellCase cell, int tenths, TripPlan[] plans)
    {
        Real alpha = new Rational(tenths, 10);
        var trips = new List<(TripPlan Plan, Site From, Site To, Real Level, Route Route)>();
        foreach (TripPlan plan in plans)
        {
            if (plan.Build(cell, alpha, trips.Count) is var (from, to, level, route))
                trips.Add((plan, from, to, level, route));
        }

        if (trips.Count < 2)
            return null;
        var instance = new Instance(
            cell.Network,
            trips.SelectMany(t => new[] { t.From, t.To }),
            trips.Select((t, i) => new Trip(2 * i, (2 * i) + 1, t.Plan.Weight, t.Level)),
            alpha
        );
        return new(cell, tenths, [.. trips.Select(t => t.Plan)], instance, trips.Select(t => t.Route));
    }

    private string Text(int facility) => $"({Instance.Facilities[facility].X}, {Instance.Facilities[facility].Y})";
}
