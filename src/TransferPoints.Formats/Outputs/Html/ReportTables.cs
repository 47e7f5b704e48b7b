using System.Xml.Linq;
using static System.FormattableString;
using static TransferPoints.Formats.Html;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Formats;

/// <summary>The tables of a report.</summary>
internal static class ReportTables
{
    private const int MostWon = 50,
        MostOthers = 15;

    public static IEnumerable<XElement> Stations(StationPlan plan)
    {
        if (plan.Points.Count == 0)
            yield break;
        Projection? projection = plan.Input.Projection;
        Column[] columns =
        [
            new("No."),
            new("Where"),
            new("Edge", true),
            new("Offset", true),
            new(projection is null ? "x, y" : "Longitude, latitude", true),
            new("Demand won", true),
        ];
        yield return Table(
            "New stations, and the demand won that boards or alights at each",
            columns,
            plan.Points.Select(
                (point, i) =>
                {
                    (double x, double y) = plan.StationPositions[i];
                    string where = StationPlace.Of(plan.Instance.Network, point).Describe(plan.Input.LengthUnit);
                    return new object[]
                    {
                        Short(i + 1),
                        Tag("bdi", ("dir", "ltr"), char.ToUpperInvariant(where[0]) + where[1..]),
                        Invariant($"{point.Edge}"),
                        Exact(point.Offset) is { Length: <= 20 } digits
                            ? digits
                            : Invariant($"≈ {point.Offset.ToDouble():G10}"),
                        projection?.ToLonLat(x, y) is var (longitude, latitude)
                            ? Invariant($"{longitude:F6}, {latitude:F6}")
                            : $"{Plain(x)}, {Plain(y)}",
                        Short(plan.GainAt(i)),
                    };
                }
            )
        );

        static string Plain(double value) => Short(value).Replace(",", "", StringComparison.Ordinal);
    }

    public static IEnumerable<XElement> Trips(StationPlan plan)
    {
        IEnumerable<int> missed = Enumerable
            .Range(0, plan.Instance.Trips.Count)
            .Where(trip => !plan.Instance.IsLeftOut(trip))
            .Except(plan.Coverage.Covered);
        XElement?[] tables =
        [
            Trips(plan, "Won by the new stations", [.. plan.Won.Keys], MostWon),
            Trips(plan, "Captured today", [.. plan.Today.Covered], MostOthers),
            Trips(plan, "Not captured", [.. missed], MostOthers),
        ];
        return tables.OfType<XElement>();
    }

    private static XElement? Trips(StationPlan plan, string title, int[] trips, int most)
    {
        if (trips.Length == 0)
            return null;
        int[] shown = [.. trips.OrderByDescending(plan.Weight).ThenBy(trip => trip).Take(most)];
        string unit = plan.Input.LengthUnit is { } name ? $" ({name})" : "";
        string extent =
            shown.Length == trips.Length
                ? Markup.Count(trips.Length, "trip")
                : $"the largest {Short(shown.Length)} of {Short(trips.Length)} trips, with {Short(shown.Sum(plan.Weight))} of their demand of {Short(trips.Sum(plan.Weight))}";
        Column[] ride = plan.Won.ContainsKey(trips[0]) ? [new("Ride")] : [];
        // One count of decimals for the whole table keeps its columns aligned.
        string format = Invariant($"N{(int)Math.Clamp(3 - Math.Floor(Math.Log10(shown.Max(Straight))), 0, 15)}");
        return Table(
            $"{title}: {extent}",
            [
                new("Trip", true),
                new("From"),
                new("To"),
                .. ride,
                new("Demand", true),
                new("Time" + unit, true),
                new("Accepts" + unit, true),
                new("Straight" + unit, true),
            ],
            shown.Select(t =>
            {
                Trip trip = plan.Instance.Trips[t];
                object[] stations = plan.Won.TryGetValue(t, out Journey journey)
                    ? [new object[] { Station(journey.Board), "\u00a0→\u00a0", Station(journey.Alight) }]
                    : [];
                return (object[])
                    [
                        Invariant($"{t}"),
                        Place(trip.From),
                        Place(trip.To),
                        .. stations,
                        Short(plan.Weight(t)),
                        Time(plan.Coverage.ApproximateTime(t)),
                        Time(plan.Instance.AcceptanceLevel(t).ToDouble()),
                        Time(Straight(t)),
                    ];
            })
        );

        double Straight(int trip) =>
            (plan.Places[plan.Instance.Trips[trip].From] - plan.Places[plan.Instance.Trips[trip].To]).Length;

        string Time(double value) =>
            double.IsFinite(value)
                ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture)
                : "no ride";

        XElement Place(int place) => Name(Markup.Label(plan.Instance.Facilities[place], 36));

        XElement Station(int station) =>
            station < plan.Points.Count ? Tag("b", Short(station + 1)) : Name(plan.StationName(station));
    }
}
