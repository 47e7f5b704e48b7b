using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>
/// A map of the network, the places, the stations and the captured flows, as a standalone SVG picture.
/// </summary>
public static class MapPicture
{
    internal const double Width = 900;

    // A network with more edges is large: its stations need close-ups to be found.
    private const int ManyEdges = 100;
    private const int MostCloseUps = 4;

    // Without a longest access, a close-up shows what is within this many seconds of the station.
    private const double UsualAccessTime = 600;

    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(StationPlan plan, string path) => AtomicFile.Write(path, stream => Write(plan, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(StationPlan plan, Stream stream)
    {
        var layers = new MapLayers(plan);
        Svg.Write(stream, Overview(layers, Whole(plan), []));
    }

    /// <summary>
    /// The whole map, and close-ups: one of all new stations with the places they serve if that is a small part, or
    /// else in a large network one of each. With speeds, each has one at the scale of its access.
    /// </summary>
    internal static (XElement Overview, XElement[] CloseUps) Draw(MapLayers layers)
    {
        StationPlan plan = layers.Plan;
        MapView whole = Whole(plan);
        MapView[] views = CloseUps(layers, whole);
        return (Overview(layers, whole, views), [.. views.Select(CloseUp)]);

        XElement CloseUp(MapView view, int station)
        {
            string subject = views is [{ Station: null }] ? "the new stations" : plan.StationName(station);
            return Svg.Picture(view.Size, $"Close-up of {subject}", Description(plan), layers.Draw(view, closeUps: []));
        }
    }

    /// <summary>How far round a new station its close-up reaches; null when the instance has no speeds.</summary>
    internal static double? AccessRadius(StationPlan plan)
    {
        if (plan.Instance.TravelSettings is not { } travel)
            return null;

        // A limit that is wider than the network says nothing about the scale of a walk.
        double width = XyBox.Of(plan.Nodes).Size.Length;
        double radius = travel.MaxAccess?.ToDouble() ?? double.PositiveInfinity;
        if (radius > width || radius == 0)
            radius = Math.Min(UsualAccessTime * travel.AccessSpeed.ToDouble(), width / 4);
        return radius > 0 ? radius : null;
    }

    private static MapView[] CloseUps(MapLayers layers, MapView whole)
    {
        // Enlargements, as multiples of the whole map's scale.
        const double Worthwhile = 1.45;
        const double OfOneStation = 4;
        const double MostWhenSmall = 6;
        const double MostWhenLarge = 40;

        StationPlan plan = layers.Plan;
        if (plan.Points.Count == 0)
            return [];
        bool isLarge = plan.Instance.Network.Edges.Count > ManyEdges;
        Xy[] stations = plan.StationPositions[..plan.Points.Count];
        if (AccessRadius(plan) is { } radius)
        {
            // The circle of access leaves a margin for the names of the neighbours.
            const double CircleShare = 0.4;
            Xy frame = stations.Length == 1 ? new Xy(Width, 520) : new Xy(440, 400);
            return
            [
                .. stations.Select((at, s) => new MapView(at, CircleShare * frame.Y / radius, frame) { Station = s }),
            ];
        }
        var focus = XyBox.Of([.. stations, .. layers.MainPlaces().Select(place => plan.Places[place])]);
        double mostScale = whole.Scale * (isLarge ? MostWhenLarge : MostWhenSmall);
        var joint = MapView.Fit(focus, Width, mostHeight: 560, mostScale);
        if (joint.Scale >= Worthwhile * whole.Scale && plan.Won.Count > 0)
            return [joint];
        if (!isLarge)
            return [];
        // Two of these fit side by side.
        var size = new Xy(440, 360);
        return
        [
            .. stations.Take(MostCloseUps).Select(station => new MapView(station, OfOneStation * whole.Scale, size)),
        ];
    }

    private static MapView Whole(StationPlan plan)
    {
        // A node without an edge is not drawn, and must not widen the map.
        IEnumerable<Xy> ends = plan.Instance.Network.Edges.SelectMany(edge =>
            new[] { plan.Nodes[edge.From], plan.Nodes[edge.To] }
        );

        // Nor must places that are out of reach of all track.
        IEnumerable<Xy> places = plan.Places;
        if (plan.Instance.TravelSettings?.MaxAccess?.ToDouble() is { } longest)
        {
            var track = XyBox.Of(ends);
            places = places.Where(XyBox.Around(track.Centre, track.Size + new Xy(2 * longest, 2 * longest)).Contains);
        }
        return MapView.Fit(XyBox.Of([.. ends, .. places]), Width, mostHeight: 700, mostScale: double.MaxValue);
    }

    private static XElement Overview(MapLayers layers, MapView view, MapView[] closeUps)
    {
        const double Margin = 16;
        var legend = new Legend(new Xy(Margin, view.Size.Y + (Margin / 2)), Width - (2 * Margin));
        layers.Explain(legend, closeUps.Length > 0);
        return Svg.Picture(
            new Xy(Width, legend.Bottom + Svg.BottomMargin),
            "Map of the stations and the demand they capture",
            Description(layers.Plan),
            layers.Draw(view, closeUps),
            legend.Element
        );
    }

    private static string Description(StationPlan plan) =>
        $"A network of {Markup.Count(plan.Instance.Network.Edges.Count, "edge")} "
        + $"with {Markup.Count(plan.Places.Length, "place")}, "
        + $"{Markup.Count(plan.Instance.Stations.Count, "existing station")} "
        + $"and {Markup.Count(plan.Points.Count, "new station")}. "
        + $"They capture {NumberText.Short(plan.Coverage.Value)} "
        + $"of a demand of {NumberText.Short(plan.Instance.TotalWeight)}.";
}
