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
        (XElement overview, XElement[] closeUps) = MapPicture.Draw(new MapLayers(plan));
        yield return Figure(
            "map",
            [overview],
            "The network, the stations and the demand they capture. "
                + "A flow is the trips between two places, both ways; "
                + "its arc joins the places and is not the way travelled."
        );
        if (closeUps.Length > 0)
        {
            yield return Figure(
                "close-up",
                closeUps,
                (
                    closeUps.Length == 1
                        ? "Close-up of the dashed frame in the map."
                        : "Close-ups of the dashed frames in the map."
                ) + Circle()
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

    private string Circle()
    {
        if (MapPicture.AccessRadius(plan) is not { } radius)
            return "";
        string time = Measures.TimeText(radius / plan.Instance.TravelSettings!.AccessSpeed.ToDouble());
        return $" The circle is {plan.Measures.LengthText(radius)} from the station, or {time} at the access speed.";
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
        if (plan.Instance.HasStops && plan.Stations.Length > 2)
            return Tag("p", "No cell of two new stations is drawn, since trains stop at other stations too.");

        // Rides come busiest first, and their first station is always a new one.
        StationPlan.Ride? ride = Array.Find(plan.Rides, ride => ride.Second < plan.Points.Count);
        if (plan.Won.Count > 0 && ride is null)
        {
            const string Reason = "Every trip won rides between a new station and an existing one";
            return Tag("p", $"{Reason}, so no cell of two new stations is drawn.");
        }

        int i = ride?.First ?? 0;
        int j = ride?.Second ?? 1;
        // The cells of one edge hold only the pairs with x <= y.
        if (plan.Points[i].Edge == plan.Points[j].Edge && plan.Points[i].Offset > plan.Points[j].Offset)
            (i, j) = (j, i);
        NetworkPoint x = plan.Points[i];
        NetworkPoint y = plan.Points[j];
        int[] open = [.. Enumerable.Range(0, plan.Instance.Trips.Count).Except(plan.Today.Covered)];
        var offsets = new Xy(x.Offset.ToDouble(), y.Offset.ToDouble());
        var chosen = new ChosenPair(offsets, plan.StationName(i), plan.StationName(j));
        XElement picture = new CellDrawing(plan.Input, [plan.Instance.Network.CellAt(x, y)], open, chosen).Draw();
        return Figure("cell", [picture], string.Join(' ', CellCaption(chosen, ride)));
    }

    private IEnumerable<string> CellCaption(ChosenPair chosen, StationPlan.Ride? ride)
    {
        string pair = $"The cell of {chosen.First} and {chosen.Second}";
        yield return plan.Points.Count > 2 && ride is not null
            ? $"{pair}, the pair of new stations whose ride wins most ({Short(ride.Gain)})."
            : $"{pair}.";
        yield return "Each point of it is a choice of both stations, "
            + "and on a flow's level curve its time equals what it accepts.";
        if (plan.Stations.Length > 2)
            yield return "Only rides between these two stations are drawn.";
        if (plan.Today.Covered.Count > 0)
            yield return "Trips captured today are left out.";
        yield return "Among the candidates of all curves, one captures as much by this ride as any point of the cell.";
        if (plan.Solution is not null)
        {
            yield return "Where the best region has an interior the star lies inside it, "
                + "so that rounding the offsets loses nothing.";
        }
    }

    private XElement Profiles()
    {
        int shown = Math.Min(plan.Points.Count, MostProfiles);
        XElement[] pictures = [.. Enumerable.Range(0, shown).Select(station => ProfileDrawing.Draw(plan, station))];
        string caption =
            plan.Points.Count == 1
                ? "The demand won as the new station moves along its edge"
                : "The demand won as one station moves along its edge and the others stay";
        caption += $", sampled at {Short(ProfileDrawing.Steps(plan) + 1)} offsets. The dot is the chosen point.";
        if (plan.Instance.HasStops && plan.Instance.Stations.Count > 0)
            caption += " The demand lost is taken off.";
        if (plan.Instance.Closed.Count > 0)
            caption += " Any track that is closed to stations is grey.";
        if (shown < plan.Points.Count)
            caption += $" The first {Short(shown)} stations are shown.";
        return Figure("profiles", pictures, caption);
    }

    private XElement Figure(string id, XElement[] pictures, string caption)
    {
        _count++;
        return Tag(
            "figure",
            ("id", id),
            Tag("div", ("class", "panels"), pictures),
            Tag("figcaption", Tag("b", $"Figure {Short(_count)}."), " ", caption)
        );
    }
}
