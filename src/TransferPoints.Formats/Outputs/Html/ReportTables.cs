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

    public static IEnumerable<XElement> Stations(StationPlan plan)
    {
        if (plan.Points.Count == 0)
            yield break;
        Column[] columns =
        [
            new Column("No."),
            new Column("Where"),
            new Column("Edge", IsNumber: true),
            new Column("Offset", IsNumber: true),
            new Column(plan.Input.Projection is null ? "x, y" : "Longitude, latitude", IsNumber: true),
            new Column("Demand won", IsNumber: true),
        ];
        IEnumerable<object[]> rows = Enumerable
            .Range(0, plan.Points.Count)
            .Select(station => StationRow(plan, station));
        yield return Table("New stations, and the demand won that boards or alights at each", columns, rows);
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

    private static object[] StationRow(StationPlan plan, int station)
    {
        NetworkPoint point = plan.Points[station];
        string where = StationPlace.Of(plan.Instance.Network, point).Describe(plan.Input.LengthUnit);
        string offset = Exact(point.Offset) is { Length: <= LongestOffset } digits
            ? digits
            : Invariant($"≈ {point.Offset.ToDouble():G10}");
        return
        [
            Short(station + 1),
            // The sentence is English, though the names in it may run from right to left.
            Tag("bdi", ("dir", "ltr"), char.ToUpperInvariant(where[0]) + where[1..]),
            Invariant($"{point.Edge}"),
            offset,
            Position(plan.StationPositions[station], plan.Input.Projection),
            Short(plan.GainAt(station)),
        ];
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

        string unit = plan.Input.LengthUnit is { } name ? $" ({name})" : "";
        // The trips of one table are all won, or none is.
        Column[] ride = plan.Won.ContainsKey(trips[0]) ? [new Column("Ride")] : [];
        Column[] columns =
        [
            new Column("Trip", IsNumber: true),
            new Column("From"),
            new Column("To"),
            .. ride,
            new Column("Demand", IsNumber: true),
            new Column("Time" + unit, IsNumber: true),
            new Column("Accepts" + unit, IsNumber: true),
            new Column("Straight" + unit, IsNumber: true),
        ];
        string format = TimeFormat(shown.Max(trip => Straight(plan, trip)));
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
            Time(Straight(plan, t)),
        ];

        string Time(double value) =>
            double.IsFinite(value) ? value.ToString(timeFormat, CultureInfo.InvariantCulture) : "no ride";

        XElement Place(int place) => Name(Markup.Label(plan.Instance.Facilities[place], LongestName));

        object RideCell(Journey won) => new object[] { Station(won.Board), "\u00a0→\u00a0", Station(won.Alight) };

        XElement Station(int station) =>
            station < plan.Points.Count ? Tag("b", Short(station + 1)) : Name(plan.StationName(station));
    }

    private static double Straight(StationPlan plan, int trip) =>
        (plan.Places[plan.Instance.Trips[trip].From] - plan.Places[plan.Instance.Trips[trip].To]).Length;
}
