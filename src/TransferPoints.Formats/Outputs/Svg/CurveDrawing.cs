using System.Xml.Linq;
using static TransferPoints.Formats.Markup;
using static TransferPoints.Formats.NumberText;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws a <see cref="CurveScene"/> on axes, with a legend beside them.</summary>
internal sealed class CurveDrawing(CurveScene scene, Notation notation)
{
    private const int MostPointsListed = 12;
    private const int LongestEquation = 120;
    private const int LongestWord = 28;
    private const double AxisText = 52;

    // Points nearer than this many pixels share a label.
    private const double LabelRoom = 14;

    private static readonly XyBox Frame = new(new Xy(88, 38), new Xy(598, 548));

    // The first curve is the wider, so that it still shows where the second runs along it.
    private static readonly Pen[] Pens = [new("first", "#2b6cb0", Width: 3), new("second", Orange, Width: 1.6)];

    private readonly Legend _legend = new(corner: new Xy(622, 36), width: 274);

    public XElement Draw()
    {
        // Each layer adds its own lines to the legend, so they are made in its order and not in that of drawing.
        XElement[] curves = [.. scene.Curves.Zip(Pens, Curve)];
        XElement[] branches = [.. scene.Curves.Zip(Pens, SpuriousBranches).OfType<XElement>()];
        XElement? spuriousPoints = SpuriousPoints();
        XElement points = Points();
        scene.Notes.ForEach(_legend.Note);

        string title = scene.IsInfinite
            ? $"Infinitely many common points, and {Count(scene.Points.Count, "isolated point")}"
            : $"Two curves with {Count(scene.Points.Count, "common point")} marked";
        return Picture(
            new Xy(MapPicture.Width, Math.Max(Frame.Max.Y + AxisText, _legend.Bottom) + BottomMargin),
            title,
            string.Join(
                ' ',
                scene.Notes.Prepend($"The curves {Equation(scene.Curves[0])} and {Equation(scene.Curves[1])}.")
            ),
            Heading(new Xy(Frame.Min.X, 24), title),
            branches,
            curves,
            new Axes(XyBox.Of(scene.Window), Frame).Draw(notation.Unknowns[0], notation.Unknowns[^1]),
            spuriousPoints,
            points,
            _legend.Element
        );
    }

    private static Xy At((double X, double Y) share) =>
        new(Frame.Min.X + (share.X * Frame.Size.X), Frame.Max.Y - (share.Y * Frame.Size.Y));

    private static string Path(IEnumerable<IReadOnlyList<(double X, double Y)>> lines) =>
        string.Concat(lines.Select(line => Line(line.Select(At))));

    private static XElement Dot(Xy at, params object[] more) =>
        Circle(at, radius: 4.2, fill: Ink, outline: Paper, more);

    private static XElement DashedRing(Xy at, params object[] more) =>
        Circle(at, radius: 5, fill: Paper, outline: Muted, ("stroke-dasharray", "2 3"), ("stroke-width", 1.4), more);

    private static XElement Speck(Xy at, Pen pen, params object[] more) =>
        Circle(at, radius: 4 + pen.Width, "none", pen.Colour, ("stroke-width", 2), more);

    private static XElement Dashed(string data, Pen pen, params object[] more) =>
        Stroke(data, pen.Colour, width: 1, ("stroke-dasharray", "5 5"), more);

    // What is within its error of 0 would show as digits of noise.
    private static string Coordinate(double value, double error) =>
        Short(Math.Abs(value) <= error ? 0 : value, digits: 6);

    private static string Coordinates(PointEstimate point) =>
        $"({Coordinate(point.X, point.ErrorX)}; {Coordinate(point.Y, point.ErrorY)})";

    private Xy At(AlgebraicPoint point)
    {
        // Exact shares keep a point in its place in a window that is narrower than doubles can tell.
        const int Decimals = 5;
        static double Share(Real value, Real lower, Real upper) =>
            ((value - lower) / (upper - lower)).Enclosure(Decimals).Lower.ToDouble();

        Box window = scene.Window;
        return At((Share(point.X, window.X0, window.X1), Share(point.Y, window.Y0, window.Y1)));
    }

    private string Equation(TracedCurve curve) => Shorten(notation.Print(curve.Equation), LongestEquation) + " = 0";

    private XElement Curve(TracedCurve curve, Pen pen)
    {
        // An equation has no spaces of its own at which the legend could wrap it.
        string spaced = Equation(curve)
            .Replace("+", " + ", StringComparison.Ordinal)
            .Replace("-", " − ", StringComparison.Ordinal);
        IEnumerable<string> words = spaced
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => word.Chunk(LongestWord))
            .Select(piece => new string(piece));
        _legend.AddRow(at => Stroke(Legend.Dash(at), pen.Colour, pen.Width), string.Join(' ', words));
        (var lines, var specks, var hatching, _) = curve.True;
        if (specks.Count > 0)
            _legend.AddRow(at => Speck(at, pen), "An isolated point of it, or a part too small to see");
        if (hatching.Count > 0)
        {
            _legend.AddRow(
                at => Rectangle(XyBox.Around(at, radius: 7), pen.Colour, "none", ("opacity", 0.3)),
                "A region on which it holds"
            );
        }

        return Tag(
            "g",
            ("class", $"curve {pen.Name}"),
            hatching.Count == 0
                ? null
                : Stroke(Path(hatching), pen.Colour, pen.Width, ("class", "region"), ("opacity", 0.3)),
            Stroke(Path(lines), pen.Colour, pen.Width, ("class", "line")),
            specks.Select(speck => Speck(At(speck), pen, ("class", "speck")))
        );
    }

    private XElement? SpuriousBranches(TracedCurve curve, Pen pen)
    {
        if (curve.Spurious is not { Lines.Count: > 0 } spurious)
            return null;
        _legend.AddRow(at => Dashed(Legend.Dash(at), pen), $"Spurious branches of the {pen.Name}");
        return Dashed(Path(spurious.Lines), pen, ("class", $"spurious {pen.Name}"));
    }

    private XElement? SpuriousPoints()
    {
        if (scene.SpuriousPoints.Count == 0)
            return null;
        _legend.AddRow(at => DashedRing(at), Count(scene.SpuriousPoints.Count, "spurious point"));
        return Tag("g", scene.SpuriousPoints.Select(point => DashedRing(At(point), ("class", "spurious-point"))));
    }

    private XElement Points()
    {
        Xy[] places = [.. scene.Points.Select(At)];
        string[] texts = [.. scene.Points.Select(point => Coordinates(point.Estimate))];
        XElement group = Tag("g", places.Select((at, i) => Dot(at, ("class", "point"), Tag("title", texts[i]))));
        if (places.Length > MostPointsListed)
        {
            _legend.AddRow(at => Dot(at), Count(places.Length, "common point"));
            return group;
        }

        foreach ((int i, string text) in texts.Index())
            _legend.AddRow(at => Dot(at), $"{Short(i + 1)}: {text}");
        int FirstNear(int i) => Array.FindIndex(places, other => (other - places[i]).Length < LabelRoom);
        foreach (IGrouping<int, int> near in Enumerable.Range(0, places.Length).GroupBy(FirstNear))
        {
            group.Add(
                Text(places[near.Key] + new Xy(8, -8), string.Join(", ", near.Select(i => Short(i + 1))), Bold, Halo)
            );
        }
        return group;
    }

    private sealed record Pen(string Name, string Colour, double Width);
}
