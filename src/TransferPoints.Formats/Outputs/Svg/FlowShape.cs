using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>The covering sets and level curves of one flow, traced on some axes, with its colour and letter.</summary>
internal sealed class FlowShape
{
    private const double FillOpacity = 0.14;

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
        TracedSet[] traced = [.. sets.Select(set => set.Trace(axes))];
        _rank = rank;
        _outlines = string.Concat(traced.SelectMany(set => set.Outlines).Select(outline => Line(outline) + "Z"));
        _curves = [.. traced.SelectMany(set => set.Curves)];

        // A speck that touches a larger set is only that set's tip in the next cell.
        bool TouchesLarger(Xy speck) =>
            traced.Any(set =>
                !set.IsSpeck && set.Outlines.SelectMany(outline => outline).Any(corner => (corner - speck).Length < 1)
            );
        Specks =
        [
            .. traced
                .Where(set => set.IsSpeck && set.Set.Cover == CellCover.Part)
                .Select(set => axes.At(set.Set.Deepest))
                .Where(speck => !TouchesLarger(speck))
                .Distinct(),
        ];
    }

    public string Colour => Colours[_rank];

    public string Letter => ((char)('A' + _rank)).ToString();

    /// <summary>The sets that are one point, or smaller than a pixel.</summary>
    public Xy[] Specks { get; }

    /// <summary>Its symbol in the legend.</summary>
    public XElement Swatch(Xy at) =>
        CellSymbols.Swatch(at, Colour, Colour, Letter, ("fill-opacity", FillOpacity), ("stroke-width", 1.5));

    /// <summary>
    /// Many filled sets blend into grey, so with <paramref name="isBanded"/> only the inner side of each curve is
    /// shaded.
    /// </summary>
    public XElement Draw(string panel, bool isBanded, Labels labels, params object[] more)
    {
        foreach (List<Xy> curve in _curves)
        {
            foreach ((Xy a, Xy b) in curve.Zip(curve.Skip(1)))
                labels.Avoid(a, b);
        }

        string curves = string.Concat(_curves.Select(Line));
        return Tag(
            "g",
            more,
            Tag(
                "path",
                ("class", "set"),
                ("d", _outlines),
                ("fill", Colour),
                ("fill-opacity", isBanded ? 0.02 : FillOpacity)
            ),
            isBanded ? Band($"{panel}-{Letter}", curves) : null,
            Stroke(curves, Colour, width: 2, ("class", "curve")),
            Specks.Select(speck => CellSymbols.Ring(speck, Colour, ("class", "speck"))),
            PlaceLetter(labels)
        );
    }

    /// <summary>A wide, pale stroke along the curves, clipped to the inside of the sets.</summary>
    private XElement[] Band(string id, string curves) =>
        [
            Tag("clipPath", ("id", id), Tag("path", ("d", _outlines))),
            Stroke(curves, Colour, width: 18, ("stroke-opacity", 0.2), ("clip-path", $"url(#{id})")),
        ];

    /// <summary>The letter at the first spot that has room, on the longest curve if possible.</summary>
    private XElement? PlaceLetter(Labels labels)
    {
        // Each rank starts at another share of its curve, so that the letters of parallel curves do not crowd.
        double[] shares = [0.2 + (0.1 * _rank), 0.5, 0.1, 0.9];
        // Without a curve, the letter stands outside the ring of a speck.
        double radius = _curves.Length == 0 ? 12 : 3;
        return _curves
            .OrderByDescending(curve => XyBox.Of(curve).Size.Length)
            .SelectMany(curve => shares.Select(share => Along(curve, share)))
            .Concat(Specks)
            .Select(spot => labels.Place(spot, radius, Letter, FontSize, Bold, ("fill", Colour)))
            .FirstOrDefault(label => label is not null);
    }

    private static Xy Along(List<Xy> curve, double share)
    {
        double at = share * (curve.Count - 1);
        return curve[(int)at].Towards(curve[(int)at + 1], at % 1);
    }
}
