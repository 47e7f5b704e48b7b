using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>One cell of <c>curves</c>, for people or as JSON.</summary>
internal sealed class CellText
{
    private readonly Instance _instance;
    private readonly int _number;
    private readonly Cell _cell;
    private readonly CellArrangement _arrangement;
    private readonly IReadOnlyList<CurveCrossing> _crossings;
    private readonly IReadOnlyList<(int First, int Second)> _sharedArcs;

    /// <summary>Intersects the curves of some trips, or of all when <paramref name="trips"/> is null.</summary>
    public CellText(Instance instance, int number, Cell cell, int[]? trips)
    {
        _instance = instance;
        _number = number;
        _cell = cell;
        _arrangement = new CellArrangement(instance, cell, trips);
        (_crossings, _sharedArcs) = _arrangement.Intersect();
    }

    /// <summary>The curves that pass through the cell. The others leave all of it on one side.</summary>
    private IEnumerable<LevelCurve> Curves => _arrangement.Curves.Where(curve => curve.Cover == CellCover.Part);

    private IEnumerable<int> CoveredThroughout =>
        _arrangement.Curves.Where(curve => curve.Cover == CellCover.Whole).Select(curve => curve.Trip).Distinct();

    public void WriteJson(TextWriter text)
    {
        // On a line of many bends one curve's polynomial takes megabytes, so only one is held at a time.
        JsonText.WriteObject(
            text,
            [
                ("index", JsonText.Number(_number)),
                ("type", JsonText.Number((int)_cell.Type)),
                ("box", Json(_cell.Box)),
                ("routes", JsonText.Array(_cell.Routes.Select(route => JsonText.String(Ride(route))))),
            ],
            ("curves", Curves.Select(Json)),
            [
                ("intersections", JsonText.Array(_crossings.Select(Json))),
                ("sharedArcs", JsonText.Array(_sharedArcs.Select(trips => Pair(trips.First, trips.Second)))),
                ("coveredThroughout", JsonText.Array(CoveredThroughout.Select(trip => JsonText.Number(trip)))),
            ]
        );
    }

    public string Text() => string.Join('\n', Lines()) + "\n";

    private static string Json(CurveCrossing crossing) =>
        JsonText.Object(
            ("trips", Pair(crossing.FirstTrip, crossing.SecondTrip)),
            ("x", NumberText.Full(crossing.Point.Estimate.X)),
            ("y", NumberText.Full(crossing.Point.Estimate.Y))
        );

    private static string Json(Box box) =>
        JsonText.Array(new[] { box.X0, box.X1, box.Y0, box.Y1 }.Select(NumberText.Full));

    private static bool IsClipped(LevelCurve curve) => curve.Reach != curve.Cell.Box;

    private static string Pair(int first, int second) =>
        JsonText.Array([JsonText.Number(first), JsonText.Number(second)]);

    // As the paper writes it: 12 boards at the first station and alights at the second.
    private static string Way(LevelCurve curve) => curve.Direction == Direction.FirstToSecond ? "12" : "21";

    private static string Ride(Route route) =>
        ((route.SlopeX * Expression.X) + (route.SlopeY * Expression.Y) + route.Constant).ToString();

    private static string Range(Real from, Real to) =>
        $"from {NumberText.Short(from.ToDouble())} to {NumberText.Short(to.ToDouble())}";

    private string Json(LevelCurve curve) =>
        JsonText.Object(
            ("trip", JsonText.Number(curve.Trip)),
            ("direction", JsonText.String(Way(curve))),
            ("route", JsonText.Number(_cell.Routes[0] == curve.Route ? 0 : 1)),
            ("expression", JsonText.String(curve.Expression.ToString())),
            ("polynomial", JsonText.String(curve.Polynomial.ToString())),
            ("reach", IsClipped(curve) ? Json(curve.Reach!) : null)
        );

    private IEnumerable<string> Lines()
    {
        Box box = _cell.Box;
        yield return $"Cell {_number}, type {(int)_cell.Type}: x {Range(box.X0, box.X1)}, y {Range(box.Y0, box.Y1)}";
        yield return _cell.Routes.Count == 0
            ? "  The edges are not connected."
            : $"  Ride: {string.Join(" or ", _cell.Routes.Select(Ride))}";
        foreach (LevelCurve curve in Curves)
        {
            Trip trip = _instance.Trips[curve.Trip];
            string from = PlainText.Label(_instance.Facilities[trip.From]);
            string to = PlainText.Label(_instance.Facilities[trip.To]);
            yield return $"  Trip {curve.Trip} ({from} -> {to}), direction {Way(curve)}: {curve.Expression} = 0";
            if (IsClipped(curve) && curve.Reach is { } reach)
                yield return $"    within reach for x {Range(reach.X0, reach.X1)}, y {Range(reach.Y0, reach.Y1)}";
        }
        if (CoveredThroughout.Any())
            yield return $"  Trips covered throughout: {string.Join(", ", CoveredThroughout)}";
        foreach ((int first, int second, AlgebraicPoint point) in _crossings)
        {
            string curves = first == second ? $"Two curves of trip {first}" : $"Trips {first} and {second}";
            yield return $"  {curves} meet at ({point.Estimate.X:F12}, {point.Estimate.Y:F12})";
        }
        foreach ((int first, int second) in _sharedArcs)
            yield return $"  Trips {first} and {second} share an arc";
    }
}
