using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws a plan in any view, from the track at the bottom to the labels on top.</summary>
internal sealed class MapLayers
{
    private const int MostFlows = 150,
        MostLabels = 40;
    private const double StationRadius = 11,
        WidestFlow = 7;
    private const string Track = "#8b95a2",
        Peach = "#fbc79a",
        Sky = "#7db9e3";

    private readonly Flow[] _won,
        _today;
    private readonly double[] _gains;
    private readonly double _busiest;

    public MapLayers(StationPlan plan)
    {
        (Plan, _gains) = (plan, plan.AtPlaces(plan.Won.Keys));
        (_won, _today) = (Flows(plan.Won.Keys), Flows(plan.Today.Covered));
        _busiest = _gains.DefaultIfEmpty().Max();
    }

    public StationPlan Plan { get; }

    private Network Network => Plan.Instance.Network;

    /// <summary>The width of the largest flow won, and of the largest captured today: a small gain would vanish on a shared scale.</summary>
    private double Widest => WidestFlow * Math.Max(0.7, Crowding(Plan.Places.Length));

    /// <summary>The fewest places that hold most of the ends of the demand won.</summary>
    public IEnumerable<int> MainPlaces()
    {
        double rest = 0.8 * _gains.Sum();
        foreach (int place in ByGain().TakeWhile(_ => rest > 0))
        {
            rest -= _gains[place];
            yield return place;
        }
    }

    public XElement Draw(MapView view, MapView[] closeUps)
    {
        var labels = new Labels(new(new(4, 4), view.Size - new Xy(4, 4)));
        labels.Reserve(view.ScaleBarBox(Plan.Input.LengthUnit));
        Xy[][] track =
        [
            .. Network
                .Edges.Select(edge => new[] { view.At(Plan.Nodes[edge.From]), view.At(Plan.Nodes[edge.To]) })
                .Where(ends => view.Frame.Meets(Extent.Of(ends))),
        ];
        foreach (Xy[] ends in track)
            labels.Avoid(ends[0], ends[1]);
        int[] places = [.. ByGain().Where(place => view.Frame.Contains(view.At(Plan.Places[place])))];
        int[] stops =
        [
            .. Network
                .Edges.SelectMany(edge => new[] { edge.From, edge.To })
                .Distinct()
                .Where(node => !Network.Nodes[node].IsBend && view.Frame.Contains(view.At(Plan.Nodes[node]))),
        ];
        Xy[] existing = [.. Plan.StationPositions.Skip(Plan.Points.Count).Select(view.At).Where(view.Frame.Contains)];
        Xy[] added = [.. Plan.StationPositions.Take(Plan.Points.Count).Select(view.At)];
        double zoom = Crowding(places.Length),
            square = 4 * Crowding(existing.Length);
        double Radius(int place) =>
            zoom * (_gains[place] > 0 ? Math.Max(3, 14 * Math.Sqrt(_gains[place] / _busiest)) : 3.5);

        foreach (Xy station in added)
            labels.Reserve(Extent.Around(station, StationRadius));
        foreach (int place in places.Take(MostLabels))
            labels.Reserve(Extent.Around(view.At(Plan.Places[place]), 0.8 * Radius(place)));
        if (existing.Length <= 2 * MostLabels)
            Array.ForEach(existing, station => labels.Reserve(Extent.Around(station, square)));
        (Xy From, Xy To)[] steps =
        [
            .. Plan
                .Rides.SelectMany(ride => ride.Line.Zip(ride.Line.Skip(1), (a, b) => (view.At(a), view.At(b))))
                .Distinct(),
        ];
        Array.ForEach(steps, step => labels.Avoid(step.From, step.To, 12));
        string rides = string.Concat(steps.Select(step => Line(step.From, step.To)));

        // The inner picture clips what lies outside the view.
        return Tag(
            "svg",
            ("class", "map"),
            ("width", view.Size.X),
            ("height", view.Size.Y),
            Arcs(view, labels, _today, Sky, "today"),
            Stroke(
                string.Concat(track.Select(ends => Line(ends))),
                Track,
                track.Length > 3000 ? 0.5
                    : track.Length > 300 ? 0.9
                    : 2,
                ("class", "track")
            ),
            stops.Length > 3 * MostLabels
                ? null
                : stops.Select(node => Circle(view.At(Plan.Nodes[node]), 2.8, Track, "none")),
            Arcs(view, labels, _won, Orange, "won"),
            rides.Length == 0 ? null : new[] { Stroke(rides, Paper, 6), Stroke(rides, Navy, 3.5, ("class", "ride")) },
            view.ScaleBar(Plan.Input.LengthUnit),
            places
                .OrderBy(place => _gains[place] > 0)
                .Select(place =>
                    Place(view.At(Plan.Places[place]), Radius(place), _gains[place] > 0, Tag("title", Name(place)))
                ),
            existing.Select(station => Existing(station, square)),
            closeUps.Select(closeUp => CloseUp(view.At(closeUp.Shown))),
            Names(view, labels, places, stops, closeUps.Length > 0, Radius),
            added.Select(
                (station, i) =>
                    view.Frame.Contains(station)
                        ? NewStation(station, NumberText.Short(i + 1), ("class", "station"))
                        : null
            ),
            Rectangle(new(new(0.5, 0.5), view.Size - new Xy(0.5, 0.5)), "none", Faint, ("rx", 6))
        );
    }

    public void Explain(Legend legend, bool hasCloseUp)
    {
        if (Plan.Points.Count > 0)
            legend.Add(at => NewStation(at, "1"), "New station");
        if (Plan.Instance.Stations.Count > 0)
            legend.Add(at => Existing(at, 4), "Existing station");
        legend.Add(at => Stroke(Legend.Dash(at), Track, 2), "Network");
        if (Plan.Rides.Length > 0)
            legend.Add(at => Stroke(Legend.Dash(at), Navy, 3.5), "Ride");
        if (_busiest > 0)
            legend.Add(at => Place(at, 7, true), "Place, by demand won");
        if (_gains.Contains(0))
            legend.Add(at => Place(at, 3.5, false), _busiest > 0 ? "Other place" : "Place");
        if (hasCloseUp)
            legend.Add(at => CloseUp(Extent.Around(at, new Xy(20, 13))), "Close-up");
        legend.Break();
        Add(_won, Orange, "Flow won");
        Add(_today, Sky, "Flow captured today");

        void Add(Flow[] flows, string colour, string meaning)
        {
            string cut =
                flows.Length > MostFlows
                    ? $"; {NumberText.Short(MostFlows)} largest of {NumberText.Short(flows.Length)} drawn"
                    : "";
            if (flows.Length > 0)
            {
                legend.Add(
                    at => Stroke(Legend.Dash(at), colour, Widest, ("opacity", 0.55), ("stroke-linecap", "butt")),
                    $"{meaning} (widest: {NumberText.Short(flows[0].Weight, 4)}{cut})"
                );
            }
        }
    }

    /// <summary>How much symbols shrink when there are many.</summary>
    private static double Crowding(int count) => Math.Clamp(Math.Sqrt(50.0 / count), 0.45, 1);

    private static XElement NewStation(Xy at, string number, params object[] more) =>
        Tag(
            "g",
            more,
            Circle(at, StationRadius - 1, Navy, Paper, ("stroke-width", 2)),
            Text(at + new Xy(0, 4.4), number, Centred, Bold, ("font-size", 12), ("fill", Paper))
        );

    private static XElement Existing(Xy at, double radius) =>
        Rectangle(Extent.Around(at, radius), Paper, Ink, ("stroke-width", 0.4 * radius), ("class", "existing"));

    private static XElement Place(Xy at, double radius, bool gains, params object[] more) =>
        Circle(
            at,
            radius,
            gains ? Peach : Paper,
            gains ? "#9c4400" : Muted,
            ("class", "place"),
            ("stroke-width", Math.Min(1, radius / 2.5)),
            more
        );

    private static XElement CloseUp(Extent box) => Rectangle(box, "none", Ink, ("stroke-dasharray", "5 4"));

    private IEnumerable<int> ByGain() => Enumerable.Range(0, _gains.Length).OrderByDescending(place => _gains[place]);

    private string Name(int place) => StationPlace.Label(Plan.Instance.Facilities[place]);

    private Flow[] Flows(IEnumerable<int> trips) =>
        [
            .. trips
                .Select(trip => Plan.Instance.Trips[trip])
                .GroupBy(
                    trip => (First: Math.Min(trip.From, trip.To), Second: Math.Max(trip.From, trip.To)),
                    trip => trip.Weight.ToDouble()
                )
                .Select(pair => new Flow(pair.Key.First, pair.Key.Second, pair.Sum()))
                .Where(flow => flow.Weight > 0)
                .OrderByDescending(flow => flow.Weight),
        ];

    /// <summary>Flows are bowed, so that they do not hide the track between the same places.</summary>
    private XElement Arcs(MapView view, Labels labels, Flow[] flows, string colour, string kind)
    {
        double opacity = flows.Length > 60 ? 0.38 : 0.55;
        return Tag(
            "g",
            ("class", kind),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-opacity", opacity),
            flows
                .Take(MostFlows)
                .Select(flow =>
                {
                    Xy a = view.At(Plan.Places[flow.First]),
                        b = view.At(Plan.Places[flow.Second]);
                    if (a.X > b.X)
                        (a, b) = (b, a);
                    Xy bow = a.Towards(b, 0.5) + (0.13 * new Xy(b.Y - a.Y, a.X - b.X));
                    double share = flow.Weight / flows[0].Weight;
                    for (int i = 0; i < 8; i++)
                        labels.Avoid(On(i / 8.0), On((i + 1) / 8.0), 2 * share);
                    return !view.Frame.Meets(Extent.Of([a, b, bow]))
                        ? null
                        : Tag(
                            "path",
                            ("d", $"M{Pair(a)}Q{Pair(bow)} {Pair(b)}"),
                            ("stroke-width", Math.Max(0.7, Widest * share)),
                            Tag("title", $"{Name(flow.First)} ↔ {Name(flow.Second)}: {NumberText.Short(flow.Weight)}")
                        );

                    Xy On(double t) => a.Towards(bow, t).Towards(bow.Towards(b, t), t);
                })
        );
    }

    /// <summary>Labels by importance: places that gain, the stops next to new stations, and the others where they are few.</summary>
    private List<XElement?> Names(
        MapView view,
        Labels labels,
        int[] places,
        int[] stops,
        bool hasCloseUp,
        Func<int, double> radius
    )
    {
        List<XElement?> names = [];
        var said = new HashSet<(string, Xy)>();
        bool few = places.Length <= 2 * MostLabels;
        foreach (
            int place in places
                .Where(place => _gains[place] > 0)
                .Take(
                    few ? MostLabels
                    : hasCloseUp ? 0
                    : MostLabels / 2
                )
        )
        {
            Add(Plan.Instance.Facilities[place], radius(place), 13, ("fill", Ink));
        }

        if (few || !hasCloseUp)
        {
            foreach (StationPlace near in Plan.Points.Select(point => StationPlace.Of(Network, point)))
            {
                foreach (Site stop in new[] { near.From, near.To })
                    AddStop(stop);
            }
        }
        if (few)
            Array.ForEach(places, place => Add(Plan.Instance.Facilities[place], radius(place), 12, ("fill", Muted)));
        if (stops.Length <= MostLabels)
            Array.ForEach(stops, node => AddStop(Network.Nodes[node]));
        return names;

        void AddStop(Site stop) => Add(stop, 4, 11.5, ("fill", Muted), ("font-style", "italic"));

        void Add(Site site, double gap, double size, params object[] style)
        {
            Xy at = view.At(Xy.Of(site));
            bool isUnderStation = Plan
                .StationPositions.Take(Plan.Points.Count)
                .Any(station => (view.At(station) - at).Length < StationRadius);
            if (said.Add((StationPlace.Label(site), at)))
            {
                names.Add(
                    labels.Place(
                        at,
                        isUnderStation ? Math.Max(gap, StationRadius + 2) : gap,
                        Markup.Label(site, 22),
                        size,
                        style
                    )
                );
            }
        }
    }

    /// <summary>The demand between two places, both ways.</summary>
    private readonly record struct Flow(int First, int Second, double Weight);
}
