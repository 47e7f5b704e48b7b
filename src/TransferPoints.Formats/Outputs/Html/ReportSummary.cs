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
        string share = Share(plan.Coverage.Value, plan.Instance.TotalWeight),
            stations = Count(plan.Points.Count, "new station"),
            ending = plan.Points.Count == 1 ? "s" : "";
        return plan.Points.Count == 0 ? $"The existing stations capture {share} of the demand"
            : plan.Gain.Sign == 0 ? $"{stations} win{ending} no demand"
            : plan.Instance.Stations.Count == 0 ? $"{stations} capture{ending} {share} of the demand"
            : $"{stations} add{ending} {Short(plan.Gain)} to the {Short(plan.Today.Value)} captured today";
    }

    public static XElement Header(StationPlan plan)
    {
        Real total = plan.Instance.TotalWeight;
        bool compares = plan.Instance.Stations.Count > 0 && plan.Points.Count > 0;
        return Tag(
            "header",
            plan.Name is null ? null : Tag("p", ("class", "study"), Name(plan.Name)),
            Tag("h1", Headline(plan)),
            Proof(plan),
            Tag(
                "dl",
                Figure(
                    "Demand captured",
                    plan.Coverage.Value,
                    $"{Share(plan.Coverage.Value, total)} of the total, in {Count(plan.Coverage.Covered.Count, "trip")}"
                ),
                compares
                    ? Figure(
                        "Captured today",
                        plan.Today.Value,
                        $"by {Count(plan.Instance.Stations.Count, "existing station")}"
                    )
                    : null,
                compares ? Figure("Gain", plan.Gain, $"in {Count(plan.Won.Count, "trip")}") : null,
                plan.Solution is { Status: SolveStatus.Bounded } open
                    ? Figure("Upper bound", open.UpperBound, $"{Share(open.UpperBound, total)} of the total")
                    : null,
                Figure(
                    "Total demand",
                    total,
                    $"in {Count(plan.Instance.Trips.Count - plan.Instance.LeftOutCount, "trip")}"
                )
            )
        );

        static XElement Figure(string name, Real value, string detail) =>
            Tag("div", Tag("dt", name), Tag("dd", Short(value), " ", Tag("small", detail)));
    }

    public static IEnumerable<XElement> Model(StationPlan plan)
    {
        Instance instance = plan.Instance;
        bool hasOwnLevels = instance.Trips.Any(trip => trip.Acceptance is not null);
        string level = instance.AcceptanceRatio is not { } ratio
            ? "its own acceptance level"
            : $"{(hasOwnLevels ? "its own acceptance level, or else " : "")}{Short(ratio)} times the straight distance";
        string boarding =
            instance.BoardingTime.Sign > 0
                ? $" Boarding adds {Length(instance.BoardingTime.ToDouble(), plan.Input.LengthUnit)} to every ride."
                : "";
        yield return Tag(
            "p",
            "A trip is the demand from one place to another. It walks straight to a station, rides the shortest way to another, and walks on. ",
            $"Times are given as the distance walked in that time, and riding takes {Short(instance.Alpha)} of the time of walking.{boarding} ",
            $"A trip is captured when its time is at most {level}; ties count."
        );
        yield return Tag(
            "p",
            $"The input has {Count(instance.Network.Nodes.Count, "node")}, {Count(instance.Network.Edges.Count, "edge")} and {Count(instance.Facilities.Count, "place")}. ",
            "Edges and trips are numbered from 0, as in the instance file that the command convert writes. ",
            plan.Input.Projection is null ? "Maps show x to the right and y upwards." : "Maps show north at the top."
        );
        List<string> remarks =
        [
            .. plan.Input.Warnings.Select(warning => $"Warning: {warning}"),
            .. plan.Input.Notes.Select(note => $"Note: {note}"),
        ];
        if (remarks.Count > 0)
            yield return Tag("ul", remarks.Select(remark => Tag("li", remark)));
    }

    private static XElement Proof(StationPlan plan) =>
        plan.Solution switch
        {
            null => Tag("p", "These stations were given, not searched for. What they capture is decided exactly."),
            { Status: SolveStatus.Optimal } => Tag(
                "p",
                Tag("strong", "Proved optimal."),
                plan.Gain.Sign == 0
                    ? " No new station can win a trip, so any points are as good as these."
                    : $" No other choice of {Count(plan.Points.Count, "point")} on the network captures more."
            ),
            var open => Tag(
                "p",
                ("class", "bounded"),
                Tag("strong", "Not proved optimal"),
                $" ({open.Reason}). These are the best points found. No choice captures more than {Short(open.UpperBound)}: a gap of {Share(open.UpperBound - open.Value, open.UpperBound)}."
            ),
        };
}
