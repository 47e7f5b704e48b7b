using TransferPoints.Formats;
using static TransferPoints.Cli.CommonOptions;

namespace TransferPoints.Cli;

/// <summary>The options that pick columns, sheets, layers, matrices and routes out of the input's files.</summary>
internal sealed class FileOptions
{
    public Option<string> IdColumn { get; } =
        Text("--id-column", "NAME", "The column or property of the places that the demand refers to.");

    public Option<string> XColumn { get; } =
        Text("--x-column", "NAME", "The column or property with the x coordinate or the longitude.");

    public Option<string> YColumn { get; } =
        Text("--y-column", "NAME", "The column or property with the y coordinate or the latitude.");

    public Option<string> OriginColumn { get; } =
        Text("--origin-column", "NAME", "The column with the origins of trips; X,Y for two with their coordinates.");

    public Option<string> DestinationColumn { get; } =
        Text(
            "--destination-column",
            "NAME",
            "The column with the destinations of trips; X,Y for two with their coordinates."
        );

    public Option<string> WeightColumn { get; } =
        Text("--weight-column", "NAME", "The column that holds the weights of trips.");

    public Option<string[]> Sheets { get; } =
        new("--sheet")
        {
            HelpName = "NAME",
            Description = "The sheet of a workbook to read. May be repeated, and may say what for: trips=NAME.",
        };

    public Option<string[]> Layers { get; } =
        new("--layer")
        {
            HelpName = "NAME",
            Description = "The layer of a GeoPackage, or the shapefile in a zip archive. As for --sheet.",
        };

    public Option<string> Matrix { get; } =
        Text("--matrix", "NAME", "The matrix of an OMX file that holds the demand.");

    public Option<bool> SkipUnknownPlaces { get; } =
        new("--skip-unknown-places")
        {
            Description = "Leave out, and count, trips to or from places that are not listed.",
        };

    public Option<string> Routes { get; } =
        Text("--routes", "LIST", "The GTFS routes to keep: ids, short names or type:N, with commas between.");

    public Option<bool> KeepExpressHops { get; } =
        new("--keep-express-hops")
        {
            Description = "Take every hop of a GTFS trip as track, also one that skips stations.",
        };

    public Option<bool> FollowShapes { get; } =
        new("--follow-shapes") { Description = "Draw GTFS track along shapes.txt, and not straight between stations." };

    public Option[] All =>
        [
            IdColumn,
            XColumn,
            YColumn,
            OriginColumn,
            DestinationColumn,
            WeightColumn,
            Sheets,
            Layers,
            Matrix,
            SkipUnknownPlaces,
            Routes,
            KeepExpressHops,
            FollowShapes,
        ];

    /// <summary>The settings that these options give.</summary>
    public ReadOptions Of(ParseResult parsed) =>
        new()
        {
            IdColumn = parsed.GetValue(IdColumn),
            XColumn = parsed.GetValue(XColumn),
            YColumn = parsed.GetValue(YColumn),
            OriginColumn = parsed.GetValue(OriginColumn),
            DestinationColumn = parsed.GetValue(DestinationColumn),
            WeightColumn = parsed.GetValue(WeightColumn),
            Sheets = parsed.GetValue(Sheets) ?? [],
            Layers = parsed.GetValue(Layers) ?? [],
            Matrix = parsed.GetValue(Matrix),
            SkipUnknownPlaces = parsed.GetValue(SkipUnknownPlaces),
            Routes = parsed
                .GetValue(Routes)
                ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            KeepExpressHops = parsed.GetValue(KeepExpressHops),
            FollowShapes = parsed.GetValue(FollowShapes),
        };
}
