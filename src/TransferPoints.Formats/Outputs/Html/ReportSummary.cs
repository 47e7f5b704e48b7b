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
        if (plan.Gain.Sign < 0)
            return $"{stations} cost{verbEnding} {Short(-plan.Gain)} of the {Short(plan.Today.Value)} captured today";
        if (plan.Gain.Sign == 0 && plan.Coverage.LostWeight.Sign > 0)
            return $"{stations} lose{verbEnding} as much demand as is won";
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
        yield return instance.TravelSettings is { } travel ? ModelWithSpeeds(plan, travel) : ModelWithAlpha(plan);
        yield return Tag(
            "p",
            $"The input has {Count(instance.Network.Nodes.Count, "node")}, ",
            $"{Count(instance.Network.Edges.Count, "edge")} and {Count(instance.Facilities.Count, "place")}. ",
            instance.Closed.Count > 0
                ? $"New stations are barred from {Count(instance.Closed.Count, "part")} of the track. "
                : null,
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

    private static XElement ModelWithAlpha(StationPlan plan)
    {
        Instance instance = plan.Instance;
        string boarding = "";
        if (instance.BoardingTime.Sign > 0)
            boarding =
                $" Boarding adds {Length(instance.BoardingTime.ToDouble(), plan.Input.LengthUnit)} to every ride.";
        string? usual = instance.AcceptanceRatio is { } ratio ? $"{Short(ratio)} times the straight distance" : null;
        return Tag(
            "p",
            "A trip is the demand from one place to another. ",
            "It walks straight to a station, rides the shortest way to another, and walks on. ",
            "Times are given as the distance walked in that time, ",
            $"and riding takes {Short(instance.Alpha)} of the time of walking.{boarding} ",
            $"A trip is captured when its time is at most {Level(instance, usual)}; ties count."
        );
    }

    private static XElement ModelWithSpeeds(StationPlan plan, TravelSettings travel)
    {
        Instance instance = plan.Instance;
        Measures units = plan.Measures;
        string reach = travel.MaxAccess is { } longest
            ? $", for at most {units.LengthText(longest.ToDouble())} at each end"
            : "";
        string? usual = instance.AcceptanceRatio is { } ratio
            ? $"{Short(ratio)} times that of going straight at the access speed"
            : null;
        if (travel.RivalSpeed is { } rival)
            usual =
                $"the rival mode's: {Time(travel.RivalTime)} plus the straight distance at {units.SpeedText(rival)}";
        return Tag(
            "p",
            "A trip is the demand from one place to another. ",
            $"It goes straight to a station and from another at {units.SpeedText(travel.AccessSpeed)}{reach}. ",
            $"Boarding takes {Time(instance.BoardingTime)}, ",
            $"and trains run at up to {units.SpeedText(travel.RideSpeed)}. ",
            travel.Acceleration is { } up ? $"They accelerate at {units.RateText(up)}. " : null,
            (travel.Braking ?? travel.Acceleration) is { } down ? $"They brake at {units.RateText(down)}. " : null,
            $"They stop for {Time(travel.DwellTime)} at every station that they pass, old or new. ",
            $"A trip is captured when its time is at most {Level(instance, usual)}; ties count."
        );

        static string Time(Real? seconds) => Measures.TimeText(seconds?.ToDouble() ?? 0);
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
            string changes = $"{Short(plan.Coverage.WonWeight)} won, less {Short(plan.Coverage.LostWeight)} lost";
            yield return Figure("Gain", plan.Gain, plan.Coverage.Lost.Count > 0 ? changes : InTrips(plan.Won.Count));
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
    private static string Level(Instance instance, string? usual)
    {
        const string Own = "its own acceptance level";
        if (usual is null)
            return Own;
        return instance.Trips.Any(trip => trip.Acceptance is not null) ? $"{Own}, or else {usual}" : usual;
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
        string track = plan.Instance.Closed.Count > 0 ? "open track" : "network";
        string meaning =
            plan.Gain.Sign <= 0
                ? $" {ResultText.NoGain(plan.Instance)}"
                : $" No other choice of {Count(plan.Points.Count, "point")} on the {track} captures more.";
        return Tag("p", Tag("strong", "Proved optimal."), meaning);
    }
}
