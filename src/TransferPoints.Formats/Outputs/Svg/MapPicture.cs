using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>A map of the network, the places, the stations and the captured flows, as a standalone SVG picture.</summary>
public static class MapPicture
{
    internal const double Width = 900;

    private const int ManyEdges = 100,
        MostCloseUps = 4;

    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(StationPlan plan, string path) => AtomicFile.Write(path, stream => Write(plan, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(StationPlan plan, Stream stream)
    {
        var layers = new MapLayers(plan);
        Svg.Write(stream, Overview(layers, Whole(plan), []));
    }

    /// <summary>The whole map, and close-ups: one of all new stations with the places they serve if that is a small part, or else in a large network one of each.</summary>
    internal static (XElement Overview, XElement[] CloseUps) Draw(MapLayers layers)
    {
        StationPlan plan = layers.Plan;
        MapView whole = Whole(plan);
        MapView[] views = [];
        if (plan.Points.Count > 0)
        {
            bool isLarge = plan.Instance.Network.Edges.Count > ManyEdges;
            Extent focus = Extent.Of([
                .. plan.StationPositions.Take(plan.Points.Count),
                .. layers.MainPlaces().Select(place => plan.Places[place]),
            ]);
            MapView joint = MapView.Fit(focus, Width, 560, whole.Scale * (isLarge ? 40 : 6));
            if (joint.Scale >= 1.45 * whole.Scale && plan.Won.Count > 0)
                views = [joint];
            else if (isLarge)
            {
                views =
                [
                    .. plan
                        .StationPositions.Take(Math.Min(plan.Points.Count, MostCloseUps))
                        .Select(station => new MapView(station, 4 * whole.Scale, new(440, 360))),
                ];
            }
        }
        return (
            Overview(layers, whole, views),
            [
                .. views.Select(
                    (view, i) =>
                        Svg.Picture(
                            view.Size,
                            views.Length == 1 ? "Close-up of the new stations" : $"Close-up of {plan.StationName(i)}",
                            Description(plan),
                            layers.Draw(view, [])
                        )
                ),
            ]
        );
    }

    private static MapView Whole(StationPlan plan) =>
        MapView.Fit(
            Extent.Of([
                .. plan.Instance.Network.Edges.SelectMany(edge => new[] { plan.Nodes[edge.From], plan.Nodes[edge.To] }),
                .. plan.Places,
            ]),
            Width,
            700,
            double.MaxValue
        );

    private static XElement Overview(MapLayers layers, MapView view, MapView[] closeUps)
    {
        var legend = new Legend(new(16, view.Size.Y + 8), Width - 32);
        layers.Explain(legend, closeUps.Length > 0);
        return Svg.Picture(
            new(Width, legend.Bottom + 10),
            "Map of the stations and the demand they capture",
            Description(layers.Plan),
            layers.Draw(view, closeUps),
            legend.Element
        );
    }

    private static string Description(StationPlan plan) =>
        $"A network of {Markup.Count(plan.Instance.Network.Edges.Count, "edge")} with {Markup.Count(plan.Places.Length, "place")}, {Markup.Count(plan.Instance.Stations.Count, "existing station")} "
        + $"and {Markup.Count(plan.Points.Count, "new station")}. They capture {NumberText.Short(plan.Coverage.Value)} of a demand of {NumberText.Short(plan.Instance.TotalWeight)}.";
}
