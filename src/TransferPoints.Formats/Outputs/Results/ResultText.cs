using System.Text;
using static System.FormattableString;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Formats;

/// <summary>
/// Results as text for planners: where the stations are, what they capture, and the largest trips won.
/// </summary>
public static class ResultText
{
    private const int TripsListed = 5;

    /// <summary>Describes a solution.</summary>
    public static string Of(LoadedInstance input, Solution solution)
    {
        var text = new StringBuilder();
        string stations = solution.Points.Count == 1 ? "1 new station" : $"{solution.Points.Count} new stations";
        text.Append(
            solution.Status == SolveStatus.Optimal
                ? $"The best {stations}, proved optimal:\n"
                : $"The best {stations} found, not proved optimal ({solution.Reason}):\n"
        );
        AppendStations(text, input, solution.Points);
        AppendCapture(text, input.Instance, solution.Value, solution.ExistingValue);
        if (solution.Status == SolveStatus.Bounded)
            text.Line(Gap(solution));
        else if (solution.Value <= solution.ExistingValue)
            text.Line(NoGain(input.Instance));
        try
        {
            AppendTrips(text, input.Instance, solution.Coverage);
        }
        catch (UndecidedException limit)
        {
            // The value is proved all the same, so the answer stands without its list.
            text.Line($"The trips won are not listed: {limit.Message}.");
        }
        AppendAlternatives(text, input, solution.Alternatives);
        return text.ToString();
    }

    /// <summary>Describes what given points cover.</summary>
    public static string Of(LoadedInstance input, IReadOnlyList<NetworkPoint> points, Evaluation evaluation)
    {
        Evaluation today = Evaluation.Of(input.Instance, []);
        var text = new StringBuilder(points.Count > 0 ? "New stations:\n" : "No new stations.\n");
        AppendStations(text, input, points);
        AppendCapture(text, input.Instance, evaluation.Value, today.Value);
        AppendTrips(text, input.Instance, evaluation);
        return text.ToString();
    }

    /// <summary>The sentence on how far a search that was not proved may be from the best.</summary>
    internal static string Gap(Solution solution)
    {
        string gap = Share(solution.UpperBound - solution.Value, solution.UpperBound);
        return $"No choice captures more than {Short(solution.UpperBound)}: a gap of {gap}.";
    }

    /// <summary>The sentence on an optimum that gains nothing.</summary>
    internal static string NoGain(Instance instance) =>
        instance.HasStops && instance.Stations.Count > 0
            ? "No choice of new stations wins more demand than it loses."
            : "No new station can win a trip, so any points are as good as these.";

    /// <summary>
    /// The trips that a solution wins and loses, or null when a tie at its points is past the limits.
    /// </summary>
    internal static Evaluation? CoverageOf(Solution solution)
    {
        try
        {
            return solution.Coverage;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    // A line feed on every system, so that the text does not depend on it.
    private static void Line(this StringBuilder text, string line) => text.Append(line).Append('\n');

    private static void AppendStations(StringBuilder text, LoadedInstance input, IReadOnlyList<NetworkPoint> points)
    {
        Network network = input.Instance.Network;
        for (int i = 0; i < points.Count; i++)
        {
            (Real exactX, Real exactY) = network.Position(points[i]);
            double x = exactX.ToDouble();
            double y = exactY.ToDouble();
            string place = Invariant($"x {x:G10}, y {y:G10}");
            if (input.Projection?.ToLonLat(x, y) is var (longitude, latitude))
                place += Invariant($"; longitude {longitude:F6}, latitude {latitude:F6}");
            text.Line($"  {i + 1}. {StationPlace.Of(network, points[i]).Describe(new Measures(input))}");
            text.Line($"     edge {points[i].Edge}, offset {OffsetInFull(points[i].Offset)}; {place}");
        }
    }

    /// <summary>An offset that can be typed back in, if it is short enough; otherwise its first digits.</summary>
    private static string OffsetInFull(Real offset)
    {
        const int LongestForm = 24;
        const int Decimals = 15;
        if (Exact(offset) is { } digits)
            return digits;
        if (offset.IsRadical && offset.ToString() is { Length: <= LongestForm } form)
            return form;
        return offset.ToDecimal(Decimals) + "...";
    }

    private static void AppendAlternatives(StringBuilder text, LoadedInstance input, IReadOnlyList<Solution> sites)
    {
        if (sites.Count == 0)
            return;
        text.Line("The best site on each of the best stretches between stations and junctions:");
        foreach ((int rank, Solution site) in sites.Index())
        {
            NetworkPoint point = site.Points[0];
            string changes = CoverageOf(site) is { Lost.Count: > 0 } coverage
                ? $" (won {Short(coverage.WonWeight)}, lost {Short(coverage.LostWeight)})"
                : "";
            string doubt = site.Status == SolveStatus.Optimal ? "" : $"; not proved ({site.Reason})";
            text.Line($"  {rank + 1}. {StationPlace.Of(input.Instance.Network, point).Describe(new Measures(input))}");
            text.Line(
                $"     gain {Short(site.Value - site.ExistingValue)}{changes}; "
                    + $"edge {point.Edge}, offset {OffsetInFull(point.Offset)}{doubt}"
            );
        }
    }

    private static void AppendCapture(StringBuilder text, Instance instance, Real value, Real today)
    {
        Real total = instance.TotalWeight;
        text.Line($"Demand captured: {Short(value)} of {Short(total)} ({Share(value, total)}).");
        if (instance.Stations.Count > 0)
        {
            text.Line(
                $"The existing stations ({instance.Stations.Count}) capture {Short(today)} today, "
                    + $"so the gain is {Short(value - today)}."
            );
        }
    }

    private static void AppendTrips(StringBuilder text, Instance instance, Evaluation coverage)
    {
        if (coverage.Lost.Count > 0)
        {
            text.Line(
                $"Demand won: {Short(coverage.WonWeight)}. "
                    + $"Demand lost, because trains stop more often: {Short(coverage.LostWeight)}."
            );
        }
        AppendLargest(text, instance, coverage, coverage.Won, "won");
        AppendLargest(text, instance, coverage, coverage.Lost, "lost");
    }

    private static void AppendLargest(
        StringBuilder text,
        Instance instance,
        Evaluation coverage,
        IReadOnlyList<int> trips,
        string fate
    )
    {
        if (trips.Count == 0)
            return;
        text.Line(
            trips.Count > TripsListed ? $"The largest of the {Short(trips.Count)} trips {fate}:" : $"Trips {fate}:"
        );
        foreach (int t in trips.OrderByDescending(t => instance.Trips[t].Weight.ToDouble()).Take(TripsListed))
        {
            Trip trip = instance.Trips[t];
            string from = PlainText.Label(instance.Facilities[trip.From]);
            string to = PlainText.Label(instance.Facilities[trip.To]);
            string times = "";
            if (instance.TravelSettings is not null)
            {
                string level = Measures.TimeText(instance.AcceptanceLevel(t).ToDouble());
                times = $" ({Measures.TimeText(coverage.ApproximateTime(t))}; accepts {level})";
            }
            text.Line($"  {Short(trip.Weight.ToDouble()),10}  {from} -> {to}{times}");
        }
    }
}
