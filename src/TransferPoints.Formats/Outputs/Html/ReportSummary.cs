using System.Xml.Linq;
using static TransferPoints.Formats.Html;
using static TransferPoints.Formats.Markup;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Formats;

/// <summary>The words of a report: what was achieved, what is proved, and what was assumed.</summary>
internal static class ReportSummary
{
    public static string Headline(StationPlan plan)
    {
        string share = Share(plan.Coverage.Value, plan.Instance.TotalWeight);
        if (plan.Points.Count == 0)
            return $"The existing stations capture {share} of the demand";
        string stations = Count(plan.Points.Count, "new station");
        string verbEnding = plan.Points.Count == 1 ? "s" : "";
        if (plan.Gain.Sign == 0)
            return $"{stations} win{verbEnding} no demand";
        if (plan.Instance.Stations.Count == 0)
            return $"{stations} capture{verbEnding} {share} of the demand";
        return $"{stations} add{verbEnding} {Short(plan.Gain)} to the {Short(plan.Today.Value)} captured today";
    }

    public static XElement Header(StationPlan plan) =>
        Tag(
            "header",
            plan.Name is null ? null : Tag("p", ("class", "study"), Name(plan.Name)),
            Tag("h1", Headline(plan)),
            Proof(plan),
            Tag("dl", KeyFigures(plan))
        );

    public static IEnumerable<XElement> Model(StationPlan plan)
    {
        Instance instance = plan.Instance;
        string boarding = "";
        if (instance.BoardingTime.Sign > 0)
            boarding =
                $" Boarding adds {Length(instance.BoardingTime.ToDouble(), plan.Input.LengthUnit)} to every ride.";
        yield return Tag(
            "p",
            "A trip is the demand from one place to another. ",
            "It walks straight to a station, rides the shortest way to another, and walks on. ",
            "Times are given as the distance walked in that time, ",
            $"and riding takes {Short(instance.Alpha)} of the time of walking.{boarding} ",
            $"A trip is captured when its time is at most {Level(instance)}; ties count."
        );
        yield return Tag(
            "p",
            $"The input has {Count(instance.Network.Nodes.Count, "node")}, ",
            $"{Count(instance.Network.Edges.Count, "edge")} and {Count(instance.Facilities.Count, "place")}. ",
            "Edges and trips are numbered from 0, as in the instance file that the command convert writes. ",
            plan.Input.Projection is null ? "Maps show x to the right and y upwards." : "Maps show north at the top."
        );
        // The page may be passed on to someone who never saw the terminal.
        List<string> remarks =
        [
            .. plan.Input.Warnings.Select(warning => $"Warning: {warning}"),
            .. plan.Input.Notes.Select(note => $"Note: {note}"),
        ];
        if (remarks.Count > 0)
            yield return Tag("ul", remarks.Select(remark => Tag("li", remark)));
    }

    private static IEnumerable<XElement> KeyFigures(StationPlan plan)
    {
        Instance instance = plan.Instance;
        string OfTotal(Real value) => $"{Share(value, instance.TotalWeight)} of the total";
        static string InTrips(int count) => $"in {Count(count, "trip")}";
        static XElement Figure(string name, Real value, string detail) =>
            Tag("div", Tag("dt", name), Tag("dd", Short(value), " ", Tag("small", detail)));

        Real captured = plan.Coverage.Value;
        yield return Figure(
            "Demand captured",
            captured,
            $"{OfTotal(captured)}, {InTrips(plan.Coverage.Covered.Count)}"
        );
        if (instance.Stations.Count > 0 && plan.Points.Count > 0)
        {
            yield return Figure(
                "Captured today",
                plan.Today.Value,
                $"by {Count(instance.Stations.Count, "existing station")}"
            );
            yield return Figure("Gain", plan.Gain, InTrips(plan.Won.Count));
        }
        if (plan.Solution is { Status: SolveStatus.Bounded } open)
            yield return Figure("Upper bound", open.UpperBound, OfTotal(open.UpperBound));
        yield return Figure(
            "Total demand",
            instance.TotalWeight,
            InTrips(instance.Trips.Count - instance.LeftOutCount)
        );
    }

    /// <summary>What a trip accepts, in words.</summary>
    private static string Level(Instance instance)
    {
        const string Own = "its own acceptance level";
        if (instance.AcceptanceRatio is not { } ratio)
            return Own;
        string byRatio = $"{Short(ratio)} times the straight distance";
        return instance.Trips.Any(trip => trip.Acceptance is not null) ? $"{Own}, or else {byRatio}" : byRatio;
    }

    private static XElement Proof(StationPlan plan)
    {
        if (plan.Solution is not { } solution)
            return Tag("p", "These stations were given, not searched for. What they capture is decided exactly.");
        if (solution.Status != SolveStatus.Optimal)
        {
            string bound = $" ({solution.Reason}). These are the best points found. {ResultText.Gap(solution)}";
            return Tag("p", ("class", "bounded"), Tag("strong", "Not proved optimal"), bound);
        }
        string meaning =
            plan.Gain.Sign == 0
                ? " No new station can win a trip, so any points are as good as these."
                : $" No other choice of {Count(plan.Points.Count, "point")} on the network captures more.";
        return Tag("p", Tag("strong", "Proved optimal."), meaning);
    }
}
