using static TransferPoints.Formats.FeatureText;

namespace TransferPoints.Formats;

/// <summary>
/// A plan as one GeoJSON feature collection (RFC 7946), whose property <c>kind</c> tells edges, flows, rides, places
/// and stations apart. Positions are longitude and latitude when the input has a
/// <see cref="LoadedInstance.Projection"/>. Otherwise they are planar, which the RFC allows only by prior arrangement:
/// a GIS must be told the coordinate system.
/// </summary>
public static class GeoJsonResult
{
    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(StationPlan plan, string path) => AtomicFile.Write(path, stream => Write(plan, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(StationPlan plan, Stream stream)
    {
        var features = new FeatureText(plan.Input.Projection);
        // A GIS draws in file order, so lines come before points.
        IEnumerable<string> all = Edges(plan, features)
            .Concat(Flows(plan, features))
            .Concat(Rides(plan, features))
            .Concat(Places(plan, features))
            .Concat(Alternatives(plan, features))
            .Concat(Stations(plan, features));

        using var json = new JsonStream(stream, isIndented: false);
        // The tool knows an earlier result, which it may replace, by these first two members.
        json.Member("type", JsonText.String("FeatureCollection"));
        json.Member("transferPoints", Summary(plan));
        json.Array("features", all);
        json.End();
    }

    private static string Summary(StationPlan plan)
    {
        string status = plan.Solution?.Status switch
        {
            null => "evaluated",
            SolveStatus.Optimal => "optimal",
            _ => "bounded",
        };
        return JsonText.Object(
            ("status", JsonText.String(status)),
            ("value", Approximate(plan.Coverage.Value)),
            ("upperBound", Approximate(plan.Solution?.UpperBound)),
            ("existingValue", Approximate(plan.Today.Value)),
            ("totalWeight", Approximate(plan.Instance.TotalWeight)),
            ("positions", JsonText.String(plan.Input.Projection is null ? "planar" : "lonlat")),
            ("lengthUnit", Text(plan.Input.LengthUnit)),
            ("timeUnit", plan.Measures.HasClock ? JsonText.String(plan.Measures.TimeUnit) : null)
        );
    }

    private static IEnumerable<string> Edges(StationPlan plan, FeatureText features)
    {
        Network network = plan.Instance.Network;
        foreach ((int index, Edge edge) in network.Edges.Index())
        {
            yield return features.Line(
                [plan.Nodes[edge.From], plan.Nodes[edge.To]],
                [
                    Kind("edge"),
                    ("edge", JsonText.Number(index)),
                    .. Ends(network.Nodes[edge.From], network.Nodes[edge.To]),
                    ("length", Approximate(network.Length(index))),
                    ("lengthKm", Kilometres(plan, network.Length(index).ToDouble())),
                ]
            );
        }
    }

    private static IEnumerable<string> Flows(StationPlan plan, FeatureText features)
    {
        Instance instance = plan.Instance;
        HashSet<int> lost = [.. plan.Coverage.Lost];
        foreach (int t in plan.Coverage.Covered.Concat(plan.Coverage.Lost))
        {
            Trip trip = instance.Trips[t];
            bool isWon = plan.Won.TryGetValue(t, out Journey journey);
            yield return features.Line(
                [plan.Places[trip.From], plan.Places[trip.To]],
                [
                    Kind("flow"),
                    lost.Contains(t) ? ("status", JsonText.String("lost")) : Status(isNew: isWon),
                    ("trip", JsonText.Number(t)),
                    .. Ends(instance.Facilities[trip.From], instance.Facilities[trip.To]),
                    ("weight", Approximate(trip.Weight)),
                    ("time", JsonText.Number(plan.Measures.Time(plan.Coverage.ApproximateTime(t)))),
                    (
                        "timeToday",
                        lost.Contains(t) ? JsonText.Number(plan.Measures.Time(plan.Today.ApproximateTime(t))) : null
                    ),
                    ("acceptance", JsonText.Number(plan.Measures.Time(instance.AcceptanceLevel(t).ToDouble()))),
                    ("straightKm", Kilometres(plan, (plan.Places[trip.From] - plan.Places[trip.To]).Length)),
                    ("board", isWon ? StationNumber(journey.Board) : null),
                    ("alight", isWon ? StationNumber(journey.Alight) : null),
                ]
            );
        }
    }

    private static IEnumerable<string> Rides(StationPlan plan, FeatureText features) =>
        plan.Rides.Select(ride =>
            features.Line(
                ride.Line,
                Kind("ride"),
                ("board", StationNumber(ride.First)),
                ("alight", StationNumber(ride.Second)),
                ("fromName", Text(plan.StationName(ride.First))),
                ("toName", Text(plan.StationName(ride.Second))),
                ("gain", JsonText.Number(ride.Gain))
            )
        );

    private static IEnumerable<string> Places(StationPlan plan, FeatureText features)
    {
        Instance instance = plan.Instance;
        double[] demand = plan.AtPlaces(Enumerable.Range(0, instance.Trips.Count).Where(t => !instance.IsLeftOut(t)));
        double[] captured = plan.AtPlaces(plan.Coverage.Covered);
        double[] gain = plan.AtPlaces(plan.Won.Keys);
        double[] loss = plan.AtPlaces(plan.Coverage.Lost);
        foreach ((int i, Site place) in instance.Facilities.Index())
        {
            yield return features.Point(
                plan.Places[i],
                Kind("place"),
                ("place", Text(place.Id)),
                ("name", Text(place.Name ?? place.Id)),
                ("demand", JsonText.Number(demand[i])),
                ("captured", JsonText.Number(captured[i])),
                ("gain", JsonText.Number(gain[i])),
                ("loss", instance.HasStops ? JsonText.Number(loss[i]) : null)
            );
        }
    }

    private static IEnumerable<string> Stations(StationPlan plan, FeatureText features)
    {
        // Reversed, the new stations come last and are drawn on top.
        foreach ((int i, NetworkPoint station) in plan.Stations.Index().Reverse())
        {
            bool isNew = i < plan.Points.Count;
            string? location = isNew ? StationPlace.Of(plan.Instance.Network, station).Describe(plan.Measures) : null;
            yield return features.Point(
                plan.StationPositions[i],
                Kind("station"),
                Status(isNew),
                ("station", StationNumber(i)),
                ("name", Text(plan.StationName(i))),
                ("edge", JsonText.Number(station.Edge)),
                ("offset", Approximate(station.Offset)),
                ("location", Text(location)),
                ("gain", JsonText.Number(plan.GainAt(i)))
            );
        }
    }

    private static IEnumerable<string> Alternatives(StationPlan plan, FeatureText features) =>
        plan.Alternatives.Select(
            (site, rank) =>
                features.Point(
                    plan.PositionOf(site.Points[0]),
                    Kind("alternative"),
                    ("status", JsonText.String(site.Status == SolveStatus.Optimal ? "optimal" : "bounded")),
                    ("rank", JsonText.Number(rank + 1)),
                    ("edge", JsonText.Number(site.Points[0].Edge)),
                    ("offset", Approximate(site.Points[0].Offset)),
                    ("location", Text(StationPlace.Of(plan.Instance.Network, site.Points[0]).Describe(plan.Measures))),
                    ("value", Approximate(site.Value)),
                    ("gain", Approximate(site.Value - site.ExistingValue))
                )
        );

    private static string? Kilometres(StationPlan plan, double length) =>
        plan.Measures.Kilometres(length) is { } kilometres ? JsonText.Number(kilometres) : null;

    private static (string, string?) Kind(string kind) => ("kind", JsonText.String(kind));

    private static (string, string?) Status(bool isNew) => ("status", JsonText.String(isNew ? "new" : "existing"));

    // Stations are numbered from 1, as on the map.
    private static string StationNumber(int station) => JsonText.Number(station + 1);

    private static (string, string?)[] Ends(Site from, Site to) =>
        [("from", Text(from.Id)), ("to", Text(to.Id)), ("fromName", Text(from.Name)), ("toName", Text(to.Name))];
}
