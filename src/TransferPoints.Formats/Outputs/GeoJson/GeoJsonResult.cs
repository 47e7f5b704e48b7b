namespace TransferPoints.Formats;

/// <summary>
/// A plan as one GeoJSON feature collection (RFC 7946), whose property <c>kind</c> tells edges, flows, rides, places and stations apart.
/// Positions are longitude and latitude when the input has a <see cref="LoadedInstance.Projection"/>. Otherwise they are
/// planar, which the RFC allows only by prior arrangement: a GIS must be told the coordinate system.
/// </summary>
public static class GeoJsonResult
{
    /// <summary>How every file written here begins.</summary>
    internal const string Opening = "{\"type\":\"FeatureCollection\",\"transferPoints\":";

    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(StationPlan plan, string path) => AtomicFile.Write(path, stream => Write(plan, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(StationPlan plan, Stream stream)
    {
        using var features = new FeatureWriter(stream, plan.Input.Projection);
        features.Begin(
            (
                "status",
                plan.Solution?.Status switch
                {
                    null => "evaluated",
                    SolveStatus.Optimal => "optimal",
                    _ => "bounded",
                }
            ),
            ("value", plan.Coverage.Value),
            ("upperBound", plan.Solution?.UpperBound),
            ("existingValue", plan.Today.Value),
            ("totalWeight", plan.Instance.TotalWeight),
            ("positions", plan.Input.Projection is null ? "planar" : "lonlat"),
            ("lengthUnit", plan.Input.LengthUnit)
        );
        // A GIS draws in file order, so lines come before points.
        Lines(plan, features);
        Points(plan, features);
        features.End();
    }

    private static void Lines(StationPlan plan, FeatureWriter features)
    {
        Instance instance = plan.Instance;
        Network network = instance.Network;
        foreach ((int index, Edge edge) in network.Edges.Index())
        {
            features.Line(
                [plan.Nodes[edge.From], plan.Nodes[edge.To]],
                [
                    ("kind", "edge"),
                    ("edge", index),
                    .. Ends(network.Nodes[edge.From], network.Nodes[edge.To]),
                    ("length", network.Length(index)),
                ]
            );
        }

        foreach (int t in plan.Coverage.Covered)
        {
            Trip trip = instance.Trips[t];
            bool isWon = plan.Won.TryGetValue(t, out Journey journey);
            features.Line(
                [plan.Places[trip.From], plan.Places[trip.To]],
                [
                    ("kind", "flow"),
                    ("status", isWon ? "new" : "existing"),
                    ("trip", t),
                    .. Ends(instance.Facilities[trip.From], instance.Facilities[trip.To]),
                    ("weight", trip.Weight),
                    ("time", plan.Coverage.ApproximateTime(t)),
                    ("acceptance", instance.AcceptanceLevel(t)),
                    ("board", isWon ? journey.Board + 1 : null),
                    ("alight", isWon ? journey.Alight + 1 : null),
                ]
            );
        }
        foreach (StationPlan.Ride ride in plan.Rides)
        {
            features.Line(
                ride.Line,
                ("kind", "ride"),
                ("board", ride.First + 1),
                ("alight", ride.Second + 1),
                ("fromName", plan.StationName(ride.First)),
                ("toName", plan.StationName(ride.Second)),
                ("gain", ride.Gain)
            );
        }

        static (string, object?)[] Ends(Site from, Site to) =>
            [("from", from.Id), ("to", to.Id), ("fromName", from.Name), ("toName", to.Name)];
    }

    private static void Points(StationPlan plan, FeatureWriter features)
    {
        Instance instance = plan.Instance;
        double[] demand = plan.AtPlaces(
            Enumerable.Range(0, instance.Trips.Count).Where(trip => !instance.IsLeftOut(trip))
        );
        double[] captured = plan.AtPlaces(plan.Coverage.Covered),
            gain = plan.AtPlaces(plan.Won.Keys);
        foreach ((int i, Site place) in instance.Facilities.Index())
        {
            features.Point(
                plan.Places[i],
                ("kind", "place"),
                ("place", place.Id),
                ("name", place.Name ?? place.Id),
                ("demand", demand[i]),
                ("captured", captured[i]),
                ("gain", gain[i])
            );
        }

        foreach ((int i, NetworkPoint station) in plan.Stations.Index().Reverse())
        {
            bool isNew = i < plan.Points.Count;
            features.Point(
                plan.StationPositions[i],
                ("kind", "station"),
                ("status", isNew ? "new" : "existing"),
                ("station", i + 1),
                ("name", plan.StationName(i)),
                ("edge", station.Edge),
                ("offset", station.Offset),
                ("location", isNew ? StationPlace.Of(instance.Network, station).Describe(plan.Input.LengthUnit) : null),
                ("gain", plan.GainAt(i))
            );
        }
    }
}
