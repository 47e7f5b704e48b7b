using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>The part of the plane that a map shows, at one scale in both directions.</summary>
/// <param name="Centre">The point of the plane in the middle.</param>
/// <param name="Scale">Pixels for one unit of the plane.</param>
/// <param name="Size">The size in pixels.</param>
internal sealed record MapView(Xy Centre, double Scale, Xy Size)
{
    // Sizes in pixels.
    private const double LeastHeight = 400;
    private const double LongestBar = 150;
    private const double BarFont = 12;

    // Both sides together: room for the labels of the outermost places.
    private static readonly Xy Margins = new(150, 90);

    /// <summary>The new station whose access it shows, if that is what it is for.</summary>
    public int? Station { get; init; }

    public XyBox Frame => new(default, Size);

    public XyBox Shown => XyBox.Around(Centre, 1 / Scale * Size);

    /// <summary>The room that the scale bar takes.</summary>
    public XyBox ScaleBarBox(string? unit)
    {
        double width = Math.Max(BarLength * Scale, Svg.Width(BarText(unit), BarFont));
        return new XyBox(new Xy(8, Size.Y - 42), new Xy(width + 28, Size.Y - 8));
    }

    private double BarLength => Svg.RoundStep(LongestBar / Scale);

    public static MapView Fit(XyBox content, double width, double mostHeight, double mostScale)
    {
        double scale = Math.Min((width - Margins.X) / content.Size.X, (mostHeight - Margins.Y) / content.Size.Y);
        // Everything may lie in one point, when edges have stated lengths.
        if (!double.IsFinite(scale))
            scale = 100;
        scale = Math.Min(scale, mostScale);
        double height = Math.Round(Math.Max(LeastHeight, (content.Size.Y * scale) + Margins.Y));
        return new MapView(content.Centre, scale, new Xy(width, height));
    }

    // The y of a picture runs downwards.
    public Xy At(Xy point) =>
        new((Size.X / 2) + (Scale * (point.X - Centre.X)), (Size.Y / 2) - (Scale * (point.Y - Centre.Y)));

    public XyBox At(XyBox box) => XyBox.Of([At(box.Min), At(box.Max)]);

    public XElement ScaleBar(string? unit)
    {
        var start = new Xy(18, Size.Y - 16);
        Xy end = start + new Xy(BarLength * Scale, 0);
        var tick = new Xy(0, 5);

        return Svg.Tag(
            "g",
            ("class", "scale"),
            Svg.Rectangle(ScaleBarBox(unit), Svg.Paper, "none", ("opacity", 0.85)),
            Svg.Stroke(Svg.Line(start - tick, start, end, end - tick), Svg.Ink, width: 1.5),
            Svg.Text(start + new Xy(0, -10), BarText(unit), ("font-size", BarFont))
        );
    }

    private string BarText(string? unit)
    {
        if (unit == "m" && BarLength >= 1000)
            return NumberText.Length(BarLength / 1000, "km");
        string unnamed = BarLength == 1 ? "unit" : "units";
        return NumberText.Length(BarLength, unit ?? unnamed);
    }
}
