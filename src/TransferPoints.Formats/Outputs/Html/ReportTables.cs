using System.Globalization;
using System.Xml.Linq;
using static System.FormattableString;
using static TransferPoints.Formats.Html;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Formats;

/// <summary>The tables of a report.</summary>
internal static class ReportTables
{
    // In rows.
    private const int MostWon = 50;
    private const int MostOthers = 15;

    // In characters.
    private const int LongestOffset = 20;
    private const int LongestName = 36;

    // A new stop often loses a trip by a few seconds.
    private const string MinuteFormat = "N2";

    public static IEnumerable<XElement> Stations(StationPlan plan)
    {
        if (plan.Points.Count == 0)
            yield break;
        Column[] columns =
        [
            new Column("No."),
            new Column("Where"),
            new Column("Edge", IsNumber: true),
            new Column(
                plan.Measures.HasClock && plan.Input.LengthUnit is { } unit ? $"Offset ({unit})" : "Offset",
                IsNumber: true
            ),
            new Column(plan.Input.Projection is null ? "x, y" : "Longitude, latitude", IsNumber: true),
            new Column("Demand won", IsNumber: true),
        ];
        IEnumerable<object[]> rows = Enumerable
            .Range(0, plan.Points.Count)
            .Select(station => StationRow(plan, station));
        yield return Table("New stations, and the demand won that boards or alights at each", columns, rows);
    }

    public static IEnumerable<XElement> Alternatives(StationPlan plan)
    {
        if (plan.Alternatives.Count == 0)
            yield break;
        Column[] columns =
        [
            new Column("Rank"),
            new Column("Where"),
            new Column(plan.Input.Projection is null ? "x, y" : "Longitude, latitude", IsNumber: true),
            new Column("Won", IsNumber: true),
            new Column("Lost", IsNumber: true),
            new Column("Gain", IsNumber: true),
        ];
        yield return Table(
            "The best site on each of the best stretches between stations and junctions",
            columns,
            plan.Alternatives.Select(Row)
        );

        object[] Row(Solution site, int rank)
        {
            Evaluation? coverage = ResultText.CoverageOf(site);
            return
            [
                Short(rank + 1) + (site.Status == SolveStatus.Optimal ? "" : " (not proved)"),
                Where(plan, site.Points[0]),
                Position(plan.PositionOf(site.Points[0]), plan.Input.Projection),
                coverage is null ? "undecided" : Short(coverage.WonWeight),
                coverage is null ? "undecided" : Short(coverage.LostWeight),
                Short(site.Value - site.ExistingValue),
            ];
        }
    }

    public static IEnumerable<XElement> Trips(StationPlan plan)
    {
        IEnumerable<int> missed = Enumerable
            .Range(0, plan.Instance.Trips.Count)
            .Where(trip => !plan.Instance.IsLeftOut(trip))
            .Except(plan.Coverage.Covered)
            .Except(plan.Coverage.Lost);
        XElement?[] tables =
        [
            Trips(plan, "Won by the new stations", [.. plan.Won.Keys], MostWon),
            Trips(plan, "Lost, because trains stop more often", [.. plan.Coverage.Lost], MostOthers),
            Trips(
                plan,
                plan.Coverage.Lost.Count > 0 ? "Captured today and kept" : "Captured today",
                [.. plan.Kept],
                MostOthers
            ),
            Trips(plan, "Not captured", [.. missed], MostOthers),
        ];
        return tables.OfType<XElement>();
    }

    private static object[] StationRow(StationPlan plan, int station)
    {
        NetworkPoint point = plan.Points[station];

        string offset = Exact(point.Offset) is { Length: <= LongestOffset } digits
            ? digits
            : Invariant($"≈ {point.Offset.ToDouble():G10}");
        return
        [
            Short(station + 1),
            Where(plan, point),
            Invariant($"{point.Edge}"),
            offset,
            Position(plan.StationPositions[station], plan.Input.Projection),
            Short(plan.GainAt(station)),
        ];
    }

    private static XElement Where(StationPlan plan, NetworkPoint point)
    {
        // The sentence is English, though the names in it may run from right to left.
        string where = StationPlace.Of(plan.Instance.Network, point).Describe(plan.Measures);
        return Tag("bdi", ("dir", "ltr"), char.ToUpperInvariant(where[0]) + where[1..]);
    }

    private static string Position(Xy at, Projection? projection)
    {
        if (projection?.ToLonLat(at.X, at.Y) is var (longitude, latitude))
            return Invariant($"{longitude:F6}, {latitude:F6}");
        // A comma parts the two numbers, so none may mark thousands.
        static string Plain(double value) => Short(value).Replace(",", "", StringComparison.Ordinal);
        return $"{Plain(at.X)}, {Plain(at.Y)}";
    }

    private static XElement? Trips(StationPlan plan, string title, int[] trips, int most)
    {
        if (trips.Length == 0)
            return null;
        int[] shown = [.. trips.OrderByDescending(plan.Weight).ThenBy(trip => trip).Take(most)];
        string extent = Markup.Count(trips.Length, "trip");
        if (shown.Length < trips.Length)
        {
            extent =
                $"the largest {Short(shown.Length)} of {Short(trips.Length)} trips, "
                + $"with {Short(shown.Sum(plan.Weight))} of their demand of {Short(trips.Sum(plan.Weight))}";
        }

        string unit = plan.Measures.LengthUnit is { } name ? $" ({name})" : "";
        string timeUnit = plan.Measures.HasClock || unit != "" ? $" ({plan.Measures.TimeUnit})" : "";
        // The trips of one table are all won, or none is.
        Column[] ride = plan.Won.ContainsKey(trips[0]) ? [new Column("Ride")] : [];
        Column[] columns =
        [
            new Column("Trip", IsNumber: true),
            new Column("From"),
            new Column("To"),
            .. ride,
            new Column("Demand", IsNumber: true),
            new Column("Time" + timeUnit, IsNumber: true),
            new Column("Accepts" + timeUnit, IsNumber: true),
            new Column("Straight" + unit, IsNumber: true),
        ];
        string format = TimeFormat(shown.Max(trip => plan.Measures.Length(Straight(plan, trip))));
        return Table($"{title}: {extent}", columns, shown.Select(trip => TripRow(plan, trip, format)));
    }

    /// <summary>
    /// One count of decimals for the whole table keeps its columns aligned. The longest has four digits.
    /// </summary>
    private static string TimeFormat(double longest)
    {
        const int MostDecimals = 15;
        return Invariant($"N{(int)Math.Clamp(3 - Math.Floor(Math.Log10(longest)), 0, MostDecimals)}");
    }

    private static object[] TripRow(StationPlan plan, int t, string timeFormat)
    {
        Trip trip = plan.Instance.Trips[t];
        object[] ride = plan.Won.TryGetValue(t, out Journey journey) ? [RideCell(journey)] : [];
        return
        [
            Invariant($"{t}"),
            Place(trip.From),
            Place(trip.To),
            .. ride,
            Short(plan.Weight(t)),
            Time(plan.Coverage.ApproximateTime(t)),
            Time(plan.Instance.AcceptanceLevel(t).ToDouble()),
            plan.Measures.Length(Straight(plan, t)).ToString(timeFormat, CultureInfo.InvariantCulture),
        ];

        string Time(double value)
        {
            string format = plan.Measures.HasClock ? MinuteFormat : timeFormat;
            return double.IsFinite(value)
                ? plan.Measures.Time(value).ToString(format, CultureInfo.InvariantCulture)
                : "no ride";
        }

        XElement Place(int place) => Name(Markup.Label(plan.Instance.Facilities[place], LongestName));

        object RideCell(Journey won) => new object[] { Station(won.Board), "\u00a0→\u00a0", Station(won.Alight) };

        XElement Station(int station) =>
            station < plan.Points.Count ? Tag("b", Short(station + 1)) : Name(plan.StationName(station));
    }

    private static double Straight(StationPlan plan, int trip) =>
        (plan.Places[plan.Instance.Trips[trip].From] - plan.Places[plan.Instance.Trips[trip].To]).Length;
}
