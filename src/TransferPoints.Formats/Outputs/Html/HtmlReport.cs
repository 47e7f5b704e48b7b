using System.Xml.Linq;
using static TransferPoints.Formats.Html;

namespace TransferPoints.Formats;

/// <summary>
/// One self-contained HTML page about a plan: the result, a map, the winning cell and the trips. It has no scripts and
/// loads nothing.
/// </summary>
public static class HtmlReport
{
    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(StationPlan plan, string path) => AtomicFile.Write(path, stream => Write(plan, stream));

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public static void Write(StationPlan plan, Stream stream)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        var figures = new ReportFigures(plan);
        XElement title = Tag("title", plan.Name is null ? null : $"{plan.Name}: ", ReportSummary.Headline(plan));
        XElement main = Tag(
            "main",
            ReportSummary.Header(plan),
            Section("Stations", ReportTables.Stations(plan)),
            Section("Alternatives", ReportTables.Alternatives(plan)),
            Section("Map", figures.Maps()),
            Section("Why these points", figures.Reasons()),
            Section("Trips", ReportTables.Trips(plan)),
            Section("Model and input", ReportSummary.Model(plan))
        );
        Markup.Write(
            stream,
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {title}
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {main.ToString(SaveOptions.DisableFormatting)}
            </body>
            </html>

            """
        );
    }

    private static XElement? Section(string heading, IEnumerable<XElement> content) =>
        content.ToList() is [_, ..] parts ? Tag("section", Tag("h2", heading), parts) : null;
}
