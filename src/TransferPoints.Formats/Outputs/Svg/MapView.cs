using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>The part of the plane that a map shows, at one scale in both directions.</summary>
/// <param name="Centre">The point of the plane in the middle.</param>
/// <param name="Scale">Pixels for one unit of the plane.</param>
/// <param name="Size">The size in pixels.</param>
internal sealed record MapView(Xy Centre, double Scale, Xy Size)
{
    private static readonly Xy Margins = new(150, 90);

    public Extent Frame => new(default, Size);

    public Extent Shown => Extent.Around(Centre, 1 / Scale * Size);

    /// <summary>The room that the scale bar takes.</summary>
    public Extent ScaleBarBox(string? unit)
    {
        double width = Math.Max(BarLength * Scale, Svg.Width(BarText(unit), 12));
        return new Extent(new Xy(8, Size.Y - 42), new Xy(width + 28, Size.Y - 8));
    }

    private double BarLength => Svg.RoundStep(150 / Scale);

    public static MapView Fit(Extent content, double width, double mostHeight, double mostScale)
    {
        double scale = Math.Min((width - Margins.X) / content.Size.X, (mostHeight - Margins.Y) / content.Size.Y);
        // Everything may lie in one point, when edges have stated lengths.
        scale = Math.Min(double.IsFinite(scale) ? scale : 100, mostScale);
        return new(content.Centre, scale, new(width, Math.Round(Math.Max(400, (content.Size.Y * scale) + Margins.Y))));
    }

    public Xy At(Xy point) =>
        new((Size.X / 2) + (Scale * (point.X - Centre.X)), (Size.Y / 2) - (Scale * (point.Y - Centre.Y)));

    public Extent At(Extent box) => Extent.Of([At(box.Min), At(box.Max)]);

    public XElement ScaleBar(string? unit)
    {
        Xy start = new(18, Size.Y - 16),
            end = start + new Xy(BarLength * Scale, 0),
            tick = new(0, 5);

        return Svg.Tag(
            "g",
            ("class", "scale"),
            Svg.Rectangle(ScaleBarBox(unit), Svg.Paper, "none", ("opacity", 0.85)),
            Svg.Stroke(Svg.Line(start - tick, start, end, end - tick), Svg.Ink, 1.5),
            Svg.Text(start + new Xy(0, -10), BarText(unit), ("font-size", 12))
        );
    }

    private string BarText(string? unit)
    {
        if (unit == "m" && BarLength >= 1000)
            return NumberText.Length(BarLength / 1000, "km");
        return NumberText.Length(BarLength, unit ?? (BarLength == 1 ? "unit" : "units"));
    }
}
