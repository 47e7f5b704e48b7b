using TransferPoints.Formats;
using static TransferPoints.Cli.CommonOptions;

namespace TransferPoints.Cli;

/// <summary>The options by which <c>solve</c> and <c>evaluate</c> write pictures and maps.</summary>
internal sealed class OutputOptions(InputOptions input)
{
    private readonly Option<string> _report = Text(
        "--report",
        "FILE.html",
        "Write a self-contained page with a map, the winning cell and the trips."
    );
    private readonly Option<string> _map = Text("--map", "FILE.svg", "Write the map alone, as a picture.");
    private readonly Option<string> _geoJson = Text(
        "--geojson",
        "FILE",
        "Write the stations, network, places and captured flows for a GIS."
    );

    public void AddTo(Command command)
    {
        command.Add(_report);
        command.Add(_map);
        command.Add(_geoJson);
    }

    /// <summary>Refuses paths that cannot or must not be written, before any long work.</summary>
    /// <param name="parsed">The arguments.</param>
    /// <param name="printsJson">Whether standard output is to hold JSON.</param>
    /// <param name="others">The command's own options that name a file to write.</param>
    public void Check(ParseResult parsed, bool printsJson, params Option<string>[] others) =>
        OutputPaths.Check(parsed, input, printsJson, [_report, _map, _geoJson, .. others]);

    // Making a plan evaluates every trip again, so none is made unless a file is asked for.
    public void Write(ParseResult parsed, LoadedInstance loaded, Solution solution)
    {
        if (IsAsked(parsed))
            Write(parsed, loaded, new StationPlan(loaded, solution) { Name = StudyName(parsed) });
    }

    public void Write(ParseResult parsed, LoadedInstance loaded, NetworkPoint[] points)
    {
        if (IsAsked(parsed))
            Write(parsed, loaded, new StationPlan(loaded, points) { Name = StudyName(parsed) });
    }

    // The full path gives a name even to "." and to a folder that ends with a slash.
    private string StudyName(ParseResult parsed) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(input.MainPath(parsed)!)));

    private bool IsAsked(ParseResult parsed) =>
        (parsed.GetValue(_report) ?? parsed.GetValue(_map) ?? parsed.GetValue(_geoJson)) is not null;

    private void Write(ParseResult parsed, LoadedInstance loaded, StationPlan plan)
    {
        if (parsed.GetValue(_geoJson) is { } geoJson)
        {
            GeoJsonResult.Write(plan, geoJson);
            if (loaded.Projection is null)
            {
                Terminal.Warn(
                    $"{geoJson} holds the input's planar coordinates, "
                        + "where GeoJSON readers expect longitude and latitude; "
                        + "set the layer's coordinate system in your GIS"
                );
            }
        }
        if (parsed.GetValue(_map) is { } map)
            MapPicture.Write(plan, map);
        if (parsed.GetValue(_report) is { } report)
            HtmlReport.Write(plan, report);
    }
}
