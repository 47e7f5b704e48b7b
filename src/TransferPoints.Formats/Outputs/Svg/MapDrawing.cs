using System.Xml.Linq;
using static TransferPoints.Formats.MapSymbols;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws a plan in one view, from the track at the bottom to the labels on top.</summary>
internal sealed class MapDrawing
{
    // About as many labels as a map can take. What is drawn or named at all is set against this.
    private const int MostLabels = 40;
    private const int LongestName = 22;

    // What it costs a label to cover a line, where the track costs 1.
    private const double CostOfRide = 12;
    private const double CostOfLargestFlow = 2;

    private readonly MapLayers _layers;
    private readonly MapView _view;
    private readonly MapView[] _closeUps;
    private readonly Labels _labels;
    private readonly HashSet<(string Name, Xy At)> _named = [];

    // What is in view: places by falling gain, nodes that are no bends, and existing stations in pixels.
    private readonly int[] _places;
    private readonly int[] _stops;
    private readonly Xy[] _existing;

    /// <summary>All new stations in pixels, in view or not, since their order gives their numbers.</summary>
    private readonly Xy[] _added;

    /// <summary>The same for the ranked sites after the first.</summary>
    private readonly Xy[] _alternatives;

    public MapDrawing(MapLayers layers, MapView view, MapView[] closeUps)
    {
        _layers = layers;
        _view = view;
        _closeUps = closeUps;
        var margin = new Xy(4, 4);
        _labels = new Labels(new XyBox(margin, view.Size - margin));
        _places = [.. layers.PlacesByGain().Where(place => view.Frame.Contains(PlaceAt(place)))];
        _stops =
        [
            .. Network
                .Edges.SelectMany(edge => new[] { edge.From, edge.To })
                .Distinct()
                .Where(node => !Network.Nodes[node].IsBend && view.Frame.Contains(NodeAt(node))),
        ];
        _existing = [.. Plan.StationPositions.Skip(Plan.Points.Count).Select(view.At).Where(view.Frame.Contains)];
        _added = [.. Plan.StationPositions.Take(Plan.Points.Count).Select(view.At)];
        _alternatives = [.. Plan.Alternatives.Skip(1).Select(site => view.At(Plan.PositionOf(site.Points[0])))];
    }

    private StationPlan Plan => _layers.Plan;

    private Network Network => Plan.Instance.Network;

    private double SquareRadius => ExistingRadius * Crowding(_existing.Length);

    public XElement Draw()
    {
        // Every line and symbol tells the labels where it is, so the names are placed last.
        ReserveSymbols();
        XElement today = Arcs(_layers.Today, Sky, "today");
        XElement track = Track();
        XElement won = Arcs(_layers.Won, Orange, "won");
        XElement lost = Arcs(_layers.Lost, Plum, "lost");
        XElement[] rides = Rides();
        XElement?[] names = [.. Neighbours(), .. Names()];

        // A border of one pixel is sharp only when it runs through the middles of pixels.
        var half = new Xy(0.5, 0.5);
        // The inner picture clips what lies outside the view.
        return Tag(
            "svg",
            ("class", "map"),
            ("width", _view.Size.X),
            ("height", _view.Size.Y),
            AccessCircle(),
            today,
            track,
            _stops.Length > 3 * MostLabels ? null : _stops.Select(node => Stop(NodeAt(node))),
            won,
            _layers.Lost.Length > 0 ? lost : null,
            rides,
            _view.ScaleBar(Plan.Input.LengthUnit),
            // Places that gain lie on top, and among them the small on the large.
            _places.OrderBy(Gains).Select(PlaceSymbol),
            _existing.Select(station => Existing(station, SquareRadius)),
            _closeUps.Select(closeUp => CloseUp(_view.At(closeUp.Shown))),
            names,
            _alternatives.Select(
                (at, i) =>
                    _view.Frame.Contains(at) ? Alternative(at, NumberText.Short(i + 2), ("class", "alternative")) : null
            ),
            _added.Select(NumberedStation),
            Rectangle(new XyBox(half, _view.Size - half), "none", Faint, ("rx", 6))
        );
    }

    private Xy NodeAt(int node) => _view.At(Plan.Nodes[node]);

    private Xy PlaceAt(int place) => _view.At(Plan.Places[place]);

    private string PlaceName(int place) => PlainText.Label(Plan.Instance.Facilities[place]);

    private bool Gains(int place) => _layers.Gains[place] > 0;

    /// <summary>A place's area is in proportion to its gain, down to a size that can still be seen.</summary>
    private double Radius(int place)
    {
        const double Largest = 14;
        const double Smallest = 3;
        double radius = IdlePlaceRadius;
        if (Gains(place))
            radius = Math.Max(Smallest, Largest * Math.Sqrt(_layers.Gains[place] / _layers.Busiest));
        return Crowding(_places.Length) * radius;
    }

    private XElement PlaceSymbol(int place) =>
        Place(PlaceAt(place), Radius(place), Gains(place), Tag("title", PlaceName(place)));

    private XElement? NumberedStation(Xy at, int index) =>
        _view.Frame.Contains(at) ? NewStation(at, NumberText.Short(index + 1), ("class", "station")) : null;

    /// <summary>
    /// Keeps labels off the symbols that matter. To keep them off all in a crowded map would leave no room.
    /// </summary>
    private void ReserveSymbols()
    {
        // A label may cut the corners of the square round a circle.
        const double Core = 0.8;
        _labels.Reserve(_view.ScaleBarBox(Plan.Input.LengthUnit));
        foreach (Xy station in _added.Concat(_alternatives))
            _labels.Reserve(XyBox.Around(station, StationRadius));
        foreach (int place in _places.Take(MostLabels))
            _labels.Reserve(XyBox.Around(PlaceAt(place), Core * Radius(place)));
        if (_existing.Length > 2 * MostLabels)
            return;
        foreach (Xy station in _existing)
            _labels.Reserve(XyBox.Around(station, SquareRadius));
    }

    private XElement? AccessCircle() =>
        _view.Station is { } station
            ? Circle(
                _added[station],
                _view.Scale * MapPicture.AccessRadius(Plan)!.Value,
                Sky,
                Sky,
                ("fill-opacity", 0.12),
                ("class", "access")
            )
            : null;

    /// <summary>
    /// Names the stops next to a close-up's station. One out of view is named where the way to it leaves.
    /// </summary>
    private IEnumerable<XElement?> Neighbours()
    {
        if (_view.Station is not { } station)
            yield break;
        var near = StationPlace.Of(Network, Plan.Points[station]);
        foreach ((Site stop, double distance) in new[] { (near.From, near.FromDistance), (near.To, near.ToDistance) })
        {
            // In pixels: how far inside the frame such a name is anchored.
            const double Inset = 30;
            Xy at = _view.At(Xy.Of(stop));
            _named.Add((PlainText.Label(stop), at));
            Xy way = at - _added[station];
            Xy room = (0.5 * _view.Size) - new Xy(Inset, Inset);
            double share = Math.Min(1, Math.Min(room.X / Math.Abs(way.X), room.Y / Math.Abs(way.Y)));
            string towards = _view.Frame.Contains(at) ? "" : "to ";
            string text = $"{towards}{Markup.Label(stop, LongestName)}, {Plan.Measures.LengthText(distance)}";
            yield return _labels.Place(
                _added[station].Towards(at, share),
                StationRadius + 2,
                text,
                FontSize,
                Bold,
                ("fill", Navy)
            );
        }
    }

    private XElement Track()
    {
        Xy[][] edges =
        [
            .. Network
                .Edges.Select(edge => new[] { NodeAt(edge.From), NodeAt(edge.To) })
                .Where(ends => _view.Frame.Meets(XyBox.Of(ends))),
        ];
        foreach (Xy[] ends in edges)
            _labels.Avoid(ends[0], ends[1]);
        // A dense network in wide lines would be one grey patch.
        double width = edges.Length switch
        {
            > 3000 => 0.5,
            > 300 => 0.9,
            _ => TrackWidth,
        };
        return Stroke(string.Concat(edges.Select(ends => Line(ends))), TrackGrey, width, ("class", "track"));
    }

    private XElement[] Rides()
    {
        // Many rides share their track, and each step is drawn once.
        (Xy From, Xy To)[] steps =
        [
            .. Plan
                .Rides.SelectMany(ride => ride.Line.Zip(ride.Line.Skip(1), (a, b) => (_view.At(a), _view.At(b))))
                .Distinct(),
        ];
        if (steps.Length == 0)
            return [];
        foreach ((Xy from, Xy to) in steps)
            _labels.Avoid(from, to, CostOfRide);
        string data = string.Concat(steps.Select(step => Line(step.From, step.To)));
        // A white edge lifts the rides off the flows.
        return [Stroke(data, Paper, width: 6), Stroke(data, Navy, RideWidth, ("class", "ride"))];
    }

    private XElement Arcs(MapFlow[] flows, string colour, string kind)
    {
        // Many flows overlap, and are paler so that the busy corridors stand out.
        double opacity = flows.Length > 60 ? 0.38 : FlowOpacity;
        return Tag(
            "g",
            ("class", kind),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-opacity", opacity),
            // At the scale of a walk, flows would be lines from nowhere to nowhere.
            flows
                .Take(_view.Station is null ? MapLayers.MostFlows : 0)
                .Select(flow => Arc(flow, share: flow.Weight / flows[0].Weight))
        );
    }

    /// <summary>
    /// A flow is bowed, so that it does not hide the track between the same places. Null when out of view.
    /// </summary>
    private XElement? Arc(MapFlow flow, double share)
    {
        const double Bow = 0.13;
        const double Thinnest = 0.7;
        const int Chords = 8;

        // From left to right, every arc bows upwards.
        Xy a = PlaceAt(flow.First);
        Xy b = PlaceAt(flow.Second);
        if (a.X > b.X)
            (a, b) = (b, a);
        Xy control = a.Towards(b, 0.5) + (Bow * new Xy(b.Y - a.Y, a.X - b.X));
        Xy On(double t) => a.Towards(control, t).Towards(control.Towards(b, t), t);
        for (double i = 0; i < Chords; i++)
            _labels.Avoid(On(i / Chords), On((i + 1) / Chords), CostOfLargestFlow * share);

        // The arc lies within the triangle of its three points.
        if (!_view.Frame.Meets(XyBox.Of([a, b, control])))
            return null;
        return Tag(
            "path",
            ("d", $"M{Pair(a)}Q{Pair(control)} {Pair(b)}"),
            ("stroke-width", Math.Max(Thinnest, _layers.Widest * share)),
            Tag("title", $"{PlaceName(flow.First)} ↔ {PlaceName(flow.Second)}: {NumberText.Short(flow.Weight)}")
        );
    }

    /// <summary>
    /// Labels by importance: places that gain, the stops next to new stations, and the others where they are few.
    /// </summary>
    private IEnumerable<XElement?> Names()
    {
        bool hasFewPlaces = _places.Length <= 2 * MostLabels;
        // A crowded map leaves the most important names to its close-up, if it has one.
        if (hasFewPlaces || _closeUps.Length == 0)
        {
            foreach (int place in _places.Where(Gains).Take(hasFewPlaces ? MostLabels : MostLabels / 2))
                yield return PlaceLabel(place, FontSize, Ink);
            foreach (StationPlace near in Plan.Points.Select(point => StationPlace.Of(Network, point)))
            {
                yield return StopLabel(near.From);
                yield return StopLabel(near.To);
            }
        }
        if (hasFewPlaces)
        {
            foreach (int place in _places)
                yield return PlaceLabel(place, size: 12, Muted);
        }
        if (_stops.Length <= MostLabels)
        {
            foreach (int node in _stops)
                yield return StopLabel(Network.Nodes[node]);
        }
    }

    private XElement? PlaceLabel(int place, double size, string colour) =>
        Label(Plan.Instance.Facilities[place], Radius(place), size, ("fill", colour));

    private XElement? StopLabel(Site stop) =>
        Label(stop, radius: 4, size: 11.5, ("fill", Muted), ("font-style", "italic"));

    private XElement? Label(Site site, double radius, double size, params object[] style)
    {
        Xy at = _view.At(Xy.Of(site));
        // A node is often a place too, and is named once.
        if (!_named.Add((PlainText.Label(site), at)))
            return null;
        bool isUnderStation = _added.Any(station => (station - at).Length < StationRadius);
        if (isUnderStation)
            radius = Math.Max(radius, StationRadius + 2);
        return _labels.Place(at, radius, Markup.Label(site, LongestName), size, style);
    }
}
