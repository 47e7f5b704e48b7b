using System.Globalization;
using System.Text;

namespace TransferPoints.Formats;

/// <summary>Results as text for planners: where the stations are, what they capture, and the largest trips won.</summary>
public static class ResultText
{
    private const int TripsListed = 5;

    /// <summary>Describes a solution.</summary>
    public static string Of(LoadedInstance input, Solution solution)
    {
        Instance instance = input.Instance;
        var text = new StringBuilder();
        string stations = solution.Points.Count == 1 ? "1 new station" : $"{solution.Points.Count} new stations";
        text.Append(
            solution.Status == SolveStatus.Optimal
                ? $"The best {stations}, proved optimal:\n"
                : $"The best {stations} found, not proved optimal ({solution.Reason}):\n"
        );
        AppendStations(text, input, solution.Points);
        AppendCapture(text, instance, solution.Value, solution.ExistingValue);
        if (solution.Status == SolveStatus.Bounded)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"No choice captures more than {NumberText.Short(solution.UpperBound)}: a gap of {NumberText.Share(solution.UpperBound - solution.Value, solution.UpperBound)}.\n"
            );
        }
        else if (solution.Value == solution.ExistingValue)
            text.Append("No new station can win a trip, so any points are as good as these.\n");
        try
        {
            AppendTrips(text, instance, solution.Coverage, solution.ExistingCoverage);
        }
        catch (UndecidedException limit)
        {
            text.Append(CultureInfo.InvariantCulture, $"The trips won are not listed: {limit.Message}.\n");
        }
        return text.ToString();
    }

    /// <summary>Describes what given points cover.</summary>
    public static string Of(LoadedInstance input, IReadOnlyList<NetworkPoint> points, Evaluation evaluation)
    {
        Evaluation today = Evaluation.Of(input.Instance, []);
        var text = new StringBuilder(points.Count > 0 ? "New stations:\n" : "No new stations.\n");
        AppendStations(text, input, points);
        AppendCapture(text, input.Instance, evaluation.Value, today.Value);
        AppendTrips(text, input.Instance, evaluation, today);
        return text.ToString();
    }

    private static void AppendStations(StringBuilder text, LoadedInstance input, IReadOnlyList<NetworkPoint> points)
    {
        Network network = input.Instance.Network;
        for (int i = 0; i < points.Count; i++)
        {
            (Real exactX, Real exactY) = network.Position(points[i]);
            (double x, double y) = (exactX.ToDouble(), exactY.ToDouble());
            string offset = NumberText.Exact(points[i].Offset)
                ?? (
                    points[i].Offset is { IsRadical: true } exact && exact.ToString() is { Length: < 25 } form
                        ? form
                        : points[i].Offset.ToDecimal(15) + "..."
                );
            text.Append(
                CultureInfo.InvariantCulture,
                $"  {i + 1}. {StationPlace.Of(network, points[i]).Describe(input.LengthUnit)}\n"
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"     edge {points[i].Edge}, offset {offset}; x {x:G10}, y {y:G10}"
            );
            if (input.Projection?.ToLonLat(x, y) is var (longitude, latitude))
                text.Append(CultureInfo.InvariantCulture, $"; longitude {longitude:F6}, latitude {latitude:F6}");
            text.Append('\n');
        }
    }

    private static void AppendCapture(StringBuilder text, Instance instance, Real value, Real today)
    {
        text.Append(
            CultureInfo.InvariantCulture,
            $"Demand captured: {NumberText.Short(value)} of {NumberText.Short(instance.TotalWeight)} ({NumberText.Share(value, instance.TotalWeight)}).\n"
        );
        if (instance.Stations.Count > 0)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"The existing stations ({instance.Stations.Count}) capture {NumberText.Short(today)} today, so the gain is {NumberText.Short(value - today)}.\n"
            );
        }
    }

    private static void AppendTrips(StringBuilder text, Instance instance, Evaluation coverage, Evaluation today)
    {
        int[] won = [.. coverage.Covered.Except(today.Covered)];
        if (won.Length == 0)
            return;
        text.Append(
            won.Length > TripsListed
                ? $"The largest of the {NumberText.Short(won.Length)} trips won:\n"
                : "Trips won:\n"
        );
        foreach (
            Trip trip in won.Select(t => instance.Trips[t])
                .OrderByDescending(trip => trip.Weight.ToDouble())
                .Take(TripsListed)
        )
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"  {NumberText.Short(trip.Weight.ToDouble()),10}  {StationPlace.Label(instance.Facilities[trip.From])} -> {StationPlace.Label(instance.Facilities[trip.To])}\n"
            );
        }
    }
}
