namespace TransferPoints.Formats;

/// <summary>Hands a file or folder to its reader. TNTP and LinTim are told by name, so that they load no other reader's library.</summary>
internal static class Inputs
{
    public static Draft Network(InputPaths paths, ReadContext context)
    {
        string path = paths.Network;
        if (Directory.Exists(path))
            return Folder(paths, context);
        if (InputFile.HasEnding(path, ".tntp", ".tntp.txt"))
        {
            return InputFile.HasEnding(path, "node.tntp", "trips.tntp", "flow.tntp")
                ? throw new InputException(
                    path,
                    null,
                    "this TNTP file holds no links; give the *_net.tntp file or its folder"
                )
                : TntpReader.Read(path, context);
        }
        if (InputFile.HasEnding(path, ".giv") && File.Exists(path))
        {
            return LinTimReader.Read(
                InputFile.FolderOf(path),
                InputFile.HasEnding(path, "Stop.giv", "OD.giv") ? null : path,
                context
            );
        }

        return new Document(path, context).Network(paths);
    }

    public static SiteTable Sites(string path, Role role, ReadContext context) =>
        InputFile.HasEnding(path, ".tntp", ".tntp.txt") ? TntpReader.ReadNodes(path, context)
        : InputFile.HasEnding(path, ".giv") ? LinTimReader.ReadStops(path, context)
        : new Document(path, context).Sites(role);

    public static TripList Trips(string path, SiteTable places, ReadContext context) =>
        InputFile.HasEnding(path, ".tntp", ".tntp.txt") ? TntpTrips.Read(path, places, context)
        : InputFile.HasEnding(path, ".giv") ? LinTimReader.ReadDemand(path, places, context)
        : new Document(path, context).Trips(places);

    private static Draft Folder(InputPaths paths, ReadContext context)
    {
        string folder = paths.Network,
            basis = Path.Combine(folder, "basis");
        string[] files = InputFile.List(folder),
            nets = Array.FindAll(files, TntpReader.IsNetwork);
        if (nets.Length > 1)
        {
            throw new InputException(
                folder,
                null,
                $"it holds {nets.Length} TNTP networks; name one of the *_net.tntp files"
            );
        }

        if (nets.Length == 1)
            return TntpReader.Read(nets[0], context);
        if ((InputFile.Named(files, "Stop.giv") ?? InputFile.Named(files, "Edge.giv")) is not null)
            return LinTimReader.Read(folder, null, context);
        if (File.Exists(Path.Combine(basis, "Stop.giv")))
            return LinTimReader.Read(basis, null, context);
        return OtherFolder(paths, files, context);
    }

    private static Draft OtherFolder(InputPaths paths, string[] files, ReadContext context)
    {
        string folder = paths.Network;
        if ((InputFile.Named(files, "stop_times.txt") ?? InputFile.Named(files, "agency.txt")) is not null)
            return GtfsReader.Read(GtfsFeed.OfFolder(folder, files, context), context);
        if (Array.Exists(files, file => InputFile.HasEnding(file, ".tntp")))
            throw new InputException(folder, null, "a TNTP data set needs a *_net.tntp file, and there is none");
        string[] data = Array.FindAll(files, file => TableSet.IsData(file) || InputFile.HasEnding(file, ".zip"));
        if (data.Length == 0)
        {
            throw new InputException(
                folder,
                null,
                "the folder holds no TNTP, LinTim, GTFS, GeoJSON, CSV or xlsx files"
            );
        }

        return data.Length == 1
            ? new Document(data[0], context).Network(paths)
            : TableSet.OfFolder(folder, files, context).Read(paths);
    }
}
