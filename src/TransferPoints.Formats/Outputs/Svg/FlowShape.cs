using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>The covering sets and level curves of one flow, traced on some axes, with its colour and letter.</summary>
internal sealed class FlowShape
{
    // Told apart with the common kinds of colour blindness; each curve also carries a letter.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#008a64",
        "#b5508a",
        "#a87800",
        "#5b43b0",
        "#2f9bd0",
    ];

    private readonly int _rank;
    private readonly string _outlines;
    private readonly List<Xy>[] _curves;

    public FlowShape(int rank, IEnumerable<SetSketch> sets, Axes axes)
    {
        (SetSketch Set, (Xy[] Outline, List<List<Xy>> Curves) Shape)[] traced =
        [
            .. sets.Select(set => (set, set.Trace(axes))),
        ];
        (_rank, _outlines, _curves) = (
            rank,
            string.Concat(traced.Select(entry => Line(entry.Shape.Outline) + "Z")),
            [.. traced.SelectMany(entry => entry.Shape.Curves)]
        );
        // A speck that touches a larger set is only that set's tip in the next cell.
        Specks =
        [
            .. traced
                .Where(entry => entry.Set.Cover == CellCover.Part && Extent.Of(entry.Shape.Outline).Size.Length < 1)
                .Select(entry => axes.At(entry.Set.Deepest))
                .Where(speck =>
                    !traced.Any(entry =>
                        Extent.Of(entry.Shape.Outline).Size.Length >= 1
                        && entry.Shape.Outline.Any(corner => (corner - speck).Length < 1)
                    )
                )
                .Distinct(),
        ];
    }

    public string Colour => Colours[_rank];

    public string Letter => ((char)('A' + _rank)).ToString();

    /// <summary>The sets that are one point, or smaller than a pixel.</summary>
    public Xy[] Specks { get; }

    /// <summary>Many filled sets blend into grey, so with <paramref name="isBanded"/> only the inner side of each curve is shaded.</summary>
    public XElement Draw(string panel, bool isBanded, Labels labels, params object[] more)
    {
        foreach (List<Xy> curve in _curves)
        {
            foreach ((Xy a, Xy b) in curve.Zip(curve.Skip(1)))
                labels.Avoid(a, b);
        }

        IEnumerable<Xy> spots = _curves
            .OrderByDescending(curve => Extent.Of(curve).Size.Length)
            .SelectMany(curve => new[] { 0.2 + (0.1 * _rank), 0.5, 0.1, 0.9 }.Select(share => Along(curve, share)))
            .Concat(Specks);
        string id = $"{panel}-{Letter}",
            curves = string.Concat(_curves.Select(Line));
        return Tag(
            "g",
            more,
            Tag("path", ("class", "set"), ("d", _outlines), ("fill", Colour), ("fill-opacity", isBanded ? 0.02 : 0.14)),
            isBanded
                ? new[]
                {
                    Tag("clipPath", ("id", id), Tag("path", ("d", _outlines))),
                    Stroke(curves, Colour, 18, ("stroke-opacity", 0.2), ("clip-path", $"url(#{id})")),
                }
                : null,
            Stroke(curves, Colour, 2, ("class", "curve")),
            Specks.Select(speck => CellSymbols.Ring(speck, Colour, ("class", "speck"))),
            spots
                .Select(spot => labels.Place(spot, _curves.Length == 0 ? 12 : 3, Letter, 13, Bold, ("fill", Colour)))
                .FirstOrDefault(label => label is not null)
        );
    }

    private static Xy Along(List<Xy> curve, double share)
    {
        double at = share * (curve.Count - 1);
        return curve[(int)at].Towards(curve[(int)at + 1], at % 1);
    }
}
