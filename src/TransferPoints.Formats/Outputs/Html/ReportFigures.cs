using System.Xml.Linq;
using static TransferPoints.Formats.Html;
using static TransferPoints.Formats.NumberText;

namespace TransferPoints.Formats;

/// <summary>The numbered figures of a report, with their captions.</summary>
internal sealed class ReportFigures(StationPlan plan)
{
    private const int MostProfiles = 6;

    private int _count;

    public IEnumerable<XElement> Maps()
    {
        (XElement overview, XElement[] closeUps) = MapPicture.Draw(new(plan));
        yield return Figure(
            "map",
            [overview],
            "The network, the stations and the demand they capture. A flow is the trips between two places, both ways; its arc joins the places and is not the way travelled."
        );
        if (closeUps.Length > 0)
        {
            yield return Figure(
                "close-up",
                closeUps,
                closeUps.Length == 1
                    ? "Close-up of the dashed frame in the map."
                    : "Close-ups of the dashed frames in the map."
            );
        }
    }

    public IEnumerable<XElement> Reasons()
    {
        if (plan.Points.Count > 1)
            yield return IfDecided(Cell);
        if (plan.Points.Count > 0)
            yield return IfDecided(Profiles);
    }

    private XElement IfDecided(Func<XElement> figure)
    {
        try
        {
            return plan.Solution is { } solution ? solution.InTime(figure) : figure();
        }
        catch (UndecidedException limit)
        {
            return Tag("p", $"A figure is left out: {limit.Message}.");
        }
    }

    private XElement Cell()
    {
        // Rides come busiest first, and their first station is always a new one.
        StationPlan.Ride? ride = Array.Find(plan.Rides, ride => ride.Second < plan.Points.Count);
        if (plan.Won.Count > 0 && ride is null)
        {
            return Tag(
                "p",
                "Every trip won rides between a new station and an existing one, so no cell of two new stations is drawn."
            );
        }

        (int i, int j) = (ride?.First ?? 0, ride?.Second ?? 1);
        if (plan.Points[i].Edge == plan.Points[j].Edge && plan.Points[i].Offset > plan.Points[j].Offset)
            (i, j) = (j, i);
        (NetworkPoint x, NetworkPoint y) = (plan.Points[i], plan.Points[j]);
        int[] open = [.. Enumerable.Range(0, plan.Instance.Trips.Count).Except(plan.Today.Covered)];
        var chosen = new ChosenPair(
            new(x.Offset.ToDouble(), y.Offset.ToDouble()),
            plan.StationName(i),
            plan.StationName(j)
        );
        return Figure(
            "cell",
            [new CellDrawing(plan.Input, [plan.Instance.Network.CellAt(x, y)], open, chosen).Draw()],
            $"The cell of {chosen.First} and {chosen.Second}{(plan.Points.Count > 2 && ride is not null ? $", the pair of new stations whose ride wins most ({Short(ride.Gain)})" : "")}. "
                + "Each point of it is a choice of both stations, and on a flow's level curve its time equals what it accepts. "
                + (plan.Stations.Length > 2 ? "Only rides between these two stations are drawn. " : "")
                + (plan.Today.Covered.Count > 0 ? "Trips captured today are left out. " : "")
                + "Among the candidates of all curves, one captures as much by this ride as any point of the cell."
                + (
                    plan.Solution is null
                        ? ""
                        : " Where the best region has an interior the star lies inside it, so that rounding the offsets loses nothing."
                )
        );
    }

    private XElement Profiles() =>
        Figure(
            "profiles",
            [
                .. Enumerable
                    .Range(0, Math.Min(plan.Points.Count, MostProfiles))
                    .Select(station => ProfileDrawing.Draw(plan, station)),
            ],
            (
                plan.Points.Count == 1
                    ? "The demand won as the new station moves along its edge"
                    : "The demand won as one station moves along its edge and the others stay"
            )
                + $", sampled at {Short(ProfileDrawing.Steps + 1)} offsets. The dot is the chosen point."
                + (plan.Points.Count > MostProfiles ? $" The first {Short(MostProfiles)} stations are shown." : "")
        );

    private XElement Figure(string id, XElement[] pictures, string caption) =>
        Tag(
            "figure",
            ("id", id),
            Tag("div", ("class", "panels"), pictures),
            Tag("figcaption", Tag("b", $"Figure {Short(++_count)}."), " ", caption)
        );
}
