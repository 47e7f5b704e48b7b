using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>One cell of <c>curves</c>, for people or as JSON.</summary>
internal static class CellText
{
    public static string Json(int number, CellArrangement arrangement)
    {
        Cell cell = arrangement.Cell;
        (IReadOnlyList<CurveCrossing> crossings, IReadOnlyList<(int, int)> shared) = arrangement.Intersect();
        return JsonText.Object(
            ("index", JsonText.Number(number)),
            ("type", JsonText.Number((int)cell.Type)),
            (
                "box",
                JsonText.Array(new[] { cell.Box.X0, cell.Box.X1, cell.Box.Y0, cell.Box.Y1 }.Select(NumberText.Full))
            ),
            ("routes", JsonText.Array(cell.Routes.Select(route => JsonText.String(Ride(route))))),
            (
                "curves",
                JsonText.Array(
                    Crossing(arrangement)
                        .Select(curve =>
                            JsonText.Object(
                                ("trip", JsonText.Number(curve.Trip)),
                                ("direction", JsonText.String(Way(curve))),
                                ("route", JsonText.Number(cell.Routes[0] == curve.Route ? 0 : 1)),
                                ("expression", JsonText.String(curve.Expression.ToString())),
                                ("polynomial", JsonText.String(curve.Reduction.Polynomial.ToString()))
                            )
                        )
                )
            ),
            (
                "intersections",
                JsonText.Array(
                    crossings.Select(crossing =>
                        JsonText.Object(
                            ("trips", Pair((crossing.FirstTrip, crossing.SecondTrip))),
                            ("x", NumberText.Full(crossing.Point.Estimate.X)),
                            ("y", NumberText.Full(crossing.Point.Estimate.Y))
                        )
                    )
                )
            ),
            ("sharedArcs", JsonText.Array(shared.Select(Pair))),
            ("coveredThroughout", JsonText.Array(Throughout(arrangement).Select(trip => JsonText.Number(trip))))
        );

        static string Pair((int First, int Second) trips) => $"[{trips.First},{trips.Second}]";
    }

    public static string Text(Instance instance, int number, CellArrangement arrangement)
    {
        Cell cell = arrangement.Cell;
        (IReadOnlyList<CurveCrossing> crossings, IReadOnlyList<(int, int)> shared) = arrangement.Intersect();
        var text = new StringBuilder();
        Line(
            $"Cell {number}, type {(int)cell.Type}: x from {Number(cell.Box.X0)} to {Number(cell.Box.X1)}, y from {Number(cell.Box.Y0)} to {Number(cell.Box.Y1)}"
        );
        Line(
            cell.Routes.Count == 0
                ? "  The edges are not connected."
                : $"  Ride: {string.Join(" or ", cell.Routes.Select(Ride))}"
        );
        foreach (LevelCurve curve in Crossing(arrangement))
        {
            Trip trip = instance.Trips[curve.Trip];
            Line(
                $"  Trip {curve.Trip} ({StationPlace.Label(instance.Facilities[trip.From])} -> {StationPlace.Label(instance.Facilities[trip.To])}), direction {Way(curve)}: {curve.Expression} = 0"
            );
        }
        if (Throughout(arrangement).Any())
            Line($"  Trips covered throughout: {string.Join(", ", Throughout(arrangement))}");
        foreach ((int first, int second, AlgebraicPoint point) in crossings)
        {
            Line(
                $"  {(first == second ? $"Two curves of trip {first}" : $"Trips {first} and {second}")} meet at ({point.Estimate.X:F12}, {point.Estimate.Y:F12})"
            );
        }

        foreach ((int first, int second) in shared)
            Line($"  Trips {first} and {second} share an arc");
        return text.ToString();

        void Line(string line) => text.Append(line).Append('\n');

        static string Number(Real value) => NumberText.Short(value.ToDouble());
    }

    private static IEnumerable<LevelCurve> Crossing(CellArrangement arrangement) =>
        arrangement.Curves.Where(curve => curve.Cover == CellCover.Part);

    private static IEnumerable<int> Throughout(CellArrangement arrangement) =>
        arrangement.Curves.Where(curve => curve.Cover == CellCover.Whole).Select(curve => curve.Trip).Distinct();

    private static string Way(LevelCurve curve) => curve.Direction == Direction.FirstToSecond ? "12" : "21";

    private static string Ride(Route route) =>
        ((route.SlopeX * Expression.X) + (route.SlopeY * Expression.Y) + route.Constant).ToString();
}
