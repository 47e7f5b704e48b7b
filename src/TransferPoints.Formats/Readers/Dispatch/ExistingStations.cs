namespace TransferPoints.Formats;

/// <summary>Adds the existing stations that the options give to those of an instance file.</summary>
internal static class ExistingStations
{
    public static LoadedInstance Add(LoadedInstance input, ReadContext context)
    {
        if (context.Options.StationsAtAllNodes)
            input = Add(input, AtAllNodes(input, context), "the network", context);
        if (context.Options.StationsPath is { } path)
            input = Add(input, new StationFile(path, input, context).Read(), path, context);
        return input;
    }

    private static IReadOnlyList<NetworkPoint> AtAllNodes(LoadedInstance input, ReadContext context)
    {
        Network network = input.Instance.Network;
        if (input.BesideTrack.Count == 0)
            return network.PointsAtAllNodes();
        var beside = new SiteTable(new Source("the network"), Role.Nodes);
        foreach (Site node in network.Nodes.Where(node => input.BesideTrack.Contains(node.Id)))
            beside.Add(node, Source.Nowhere);
        return [.. network.PointsAtAllNodes().Union(new StationPoints(input, context).Snap(beside))];
    }

    private static LoadedInstance Add(
        LoadedInstance input,
        IReadOnlyList<NetworkPoint> added,
        string from,
        ReadContext context
    )
    {
        IReadOnlyList<NetworkPoint> own = input.Instance.Stations;
        if (added.Count == 0)
            context.Warn($"{from} gives no stations");
        if (own.Count == 0)
            return input.WithStations(added);
        context.Note($"stations of the instance file kept beside those of {context.Names.Existing}: {own.Count}");
        if (input.Instance.TravelSettings is null)
            return input.WithStations(own.Union(added));

        // Where trains stop, stations at one spot are separate stops, so only those that the file has are dropped.
        HashSet<(NetworkPoint, bool)> known = [.. own.Select(station => (station, station.IsNode))];
        return input.WithStations([.. own, .. added.Where(station => !known.Contains((station, station.IsNode)))]);
    }
}
