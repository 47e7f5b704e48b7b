namespace TransferPoints.Formats;

/// <summary>
/// Hands a file or folder to its reader. TNTP and LinTim are told by name, so that they load no other reader's library.
/// </summary>
internal static class Inputs
{
    public static Draft Network(InputPaths paths, ReadContext context)
    {
        string path = paths.Network;
        if (Directory.Exists(path))
            return Folder(paths, context);
        if (InputFile.HasEnding(path, "node.tntp", "trips.tntp", "flow.tntp"))
            throw new Source(path).Error("this TNTP file holds no links; give the *_net.tntp file or its folder");
        if (IsTntp(path))
            return Tntp(path, context);
        if (IsLinTim(path) && File.Exists(path))
        {
            // Any file of a data set stands for all of it. One with an unknown name is a variant of the edges.
            string? edges = InputFile.HasEnding(path, "Stop.giv", "OD.giv") ? null : path;
            return LinTim(InputFile.FolderOf(path), edges, context);
        }
        return new Document(path, context).Network(paths);
    }

    public static SiteTable Sites(string path, Role role, ReadContext context)
    {
        if (IsTntp(path))
            return TntpNodes.Read(path, context);
        if (IsLinTim(path))
            return LinTimReader.ReadStops(path, context);
        return new Document(path, context).Sites(role);
    }

    /// <summary>The nodes in the file that the user named for them, or null.</summary>
    public static SiteTable? NamedNodes(ReadContext context) =>
        context.Options.NodesPath is { } path ? Nodes(path, context) : null;

    /// <summary>The reader of a file of trips, which may be called for several tables of places.</summary>
    public static Func<SiteTable, TripList> Trips(string path, ReadContext context)
    {
        if (IsTntp(path))
            return places => TntpTrips.Read(path, places, context);
        if (IsLinTim(path))
            return places => LinTimReader.ReadDemand(path, places, context);
        return new Document(path, context).Trips;
    }

    private static SiteTable Nodes(string path, ReadContext context)
    {
        context.Use(context.Names.Nodes);
        return Sites(path, Role.Nodes, context);
    }

    private static bool IsTntp(string path) => InputFile.HasEnding(path, ".tntp", ".tntp.txt");

    private static bool IsLinTim(string path) => InputFile.HasEnding(path, ".giv");

    // Either may have its nodes in another format, which only this class can tell.
    private static Draft Tntp(string path, ReadContext context) =>
        TntpReader.Read(path, nodes => Nodes(nodes, context), context);

    private static Draft LinTim(string folder, string? edges, ReadContext context) =>
        LinTimReader.Read(folder, edges, nodes => Nodes(nodes, context), context);

    private static bool HasAny(string[] files, string name, string other) =>
        InputFile.Named(files, name) is not null || InputFile.Named(files, other) is not null;

    private static Draft Folder(InputPaths paths, ReadContext context)
    {
        string folder = paths.Network;
        string[] files = InputFile.List(folder);
        string[] nets = Array.FindAll(files, TntpReader.IsNetwork);
        if (nets.Length > 1)
            throw new Source(folder).Error($"it holds {nets.Length} TNTP networks; name one of the *_net.tntp files");
        if (nets.Length == 1)
            return Tntp(nets[0], context);
        // One file of a format is enough, so that the error for another that is missing speaks of that format.
        if (HasAny(files, "Stop.giv", "Edge.giv"))
            return LinTim(folder, edges: null, context);
        string basis = Path.Combine(folder, "basis");
        if (File.Exists(Path.Combine(basis, "Stop.giv")))
            return LinTim(basis, edges: null, context);
        return OtherFolder(paths, files, context);
    }

    private static Draft OtherFolder(InputPaths paths, string[] files, ReadContext context)
    {
        string folder = paths.Network;
        if (HasAny(files, "stop_times.txt", "agency.txt"))
            return GtfsReader.Read(GtfsFeed.OfFolder(folder, files, context), context);
        if (Array.Exists(files, file => InputFile.HasEnding(file, ".tntp")))
            throw new Source(folder).Error("a TNTP data set needs a *_net.tntp file, and there is none");
        string[] data = Array.FindAll(files, TableSet.IsData);
        if (data.Length == 0)
            ForeignFormats.CheckAmong(folder, files);
        return data switch
        {
            [] => throw new Source(folder).Error(
                "the folder holds no TNTP, LinTim, GTFS, GeoJSON, CSV or xlsx files, and no shapefile or GeoPackage"
            ),
            [var only] => new Document(only, context).Network(paths),
            _ => TableSet.OfFolder(folder, files, context).Read(paths),
        };
    }
}
