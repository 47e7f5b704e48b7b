using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The options by which <c>solve</c> and <c>evaluate</c> write pictures and maps.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string> _report = new("--report")
    {
        HelpName = "FILE.html",
        Description = "Write a self-contained page with a map, the winning cell and the trips.",
    };
    private readonly Option<string> _map = new("--map")
    {
        HelpName = "FILE.svg",
        Description = "Write the map alone, as a picture.",
    };
    private readonly Option<string> _geoJson = new("--geojson")
    {
        HelpName = "FILE",
        Description = "Write the stations, network, places and captured flows for a GIS.",
    };

    public void AddTo(Command command)
    {
        command.Add(_report);
        command.Add(_map);
        command.Add(_geoJson);
    }

    /// <summary>Refuses paths that cannot or must not be written, before any long work.</summary>
    public void Check(ParseResult parsed, Option<string>? other = null)
    {
        if (IsAsked(parsed) || (other is not null && parsed.GetValue(other) is not null))
            OutputPaths.Check(parsed, _report, _map, _geoJson, other);
    }

    public void Write(ParseResult parsed, LoadedInstance input, Solution solution)
    {
        if (IsAsked(parsed))
            Write(parsed, new(input, solution) { Name = Name(parsed) });
    }

    public void Write(ParseResult parsed, LoadedInstance input, NetworkPoint[] points)
    {
        if (IsAsked(parsed))
            Write(parsed, new(input, points) { Name = Name(parsed) });
    }

    private static string Name(ParseResult parsed) =>
        Path.GetFileName(
            Path.TrimEndingDirectorySeparator(
                Path.GetFullPath(parsed.GetValue<string>("INPUT") ?? parsed.GetValue<string>("--network")!)
            )
        );

    private bool IsAsked(ParseResult parsed) =>
        (parsed.GetValue(_report) ?? parsed.GetValue(_map) ?? parsed.GetValue(_geoJson)) is not null;

    private void Write(ParseResult parsed, StationPlan plan)
    {
        if (parsed.GetValue(_geoJson) is { } geoJson)
        {
            GeoJsonResult.Write(plan, geoJson);
            if (plan.Input.Projection is null)
            {
                Terminal.Tell(
                    $"warning: {geoJson} holds the input's planar coordinates, where GeoJSON readers expect longitude and latitude; set the layer's coordinate system in your GIS\n"
                );
            }
        }
        if (parsed.GetValue(_map) is { } map)
            MapPicture.Write(plan, map);
        if (parsed.GetValue(_report) is { } report)
            HtmlReport.Write(plan, report);
    }
}
