namespace TransferPoints.Formats;

/// <summary>
/// Reads instance files, TNTP and LinTim data sets, CSV and xlsx tables, GeoJSON, shapefiles, GeoPackages, OMX matrices
/// and GTFS feeds.
/// </summary>
public static class InstanceReader
{
    /// <summary>
    /// Reads a file or folder that holds the whole input. Its format is told from its name and content.
    /// </summary>
    /// <exception cref="InputException">The input is missing, malformed, ambiguous or past a limit.</exception>
    public static LoadedInstance Read(string path, ReadOptions? options = null) => Read(path, null, null, options);

    /// <summary>Reads input from separate files, which may differ in format.</summary>
    /// <param name="network">The file or folder with the network.</param>
    /// <param name="facilities">The places, or null for those that come with the network, or else its nodes.</param>
    /// <param name="trips">The demand, or null for any that comes with the network.</param>
    /// <param name="options">What the files do not say.</param>
    /// <exception cref="InputException">The input is missing, malformed, ambiguous or past a limit.</exception>
    public static LoadedInstance Read(string network, string? facilities, string? trips, ReadOptions? options = null)
    {
        var context = new ReadContext(options ?? new ReadOptions());
        if (context.Options.DecimalMark is not (null or '.' or ','))
            throw BadOption(context.Names.DecimalMark, "the decimal mark is a point or a comma");
        Draft draft = Inputs.Network(new InputPaths(network, facilities, trips), context);
        // A file that is named for a part replaces what came with the network, which is then never read.
        if (facilities is not null)
            draft.Facilities = () => Inputs.Sites(facilities, Role.Facilities, context);
        if (trips is not null)
            draft.Demand = Inputs.Trips(trips, context);
        LoadedInstance input = ExistingStations.Add(InstanceBuilder.Build(network, draft, context), context);
        IdleOptions.Check(context);
        return input.WithMessages(context.Notes, context.Warnings);
    }

    /// <summary>
    /// Reads stations on the network of <paramref name="input"/>: a JSON array as in the instance file, a JSON object
    /// with <c>stations</c> or <c>points</c>, a table of nodes or of edges and offsets, a plain list of node ids, or
    /// points, which are snapped to the track. <see cref="ReadOptions.StationsPath"/> also reports how far they
    /// moved, and leaves out those that are too far away.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing or malformed, or a station is not on the network.
    /// </exception>
    public static IReadOnlyList<NetworkPoint> ReadStations(string path, LoadedInstance input) =>
        new StationFile(path, input, new ReadContext(input.Options) { IsUnheard = true }).Read().AsReadOnly();
}

/// <summary>The paths that the user named.</summary>
internal sealed record InputPaths(string Network, string? Facilities, string? Trips);
