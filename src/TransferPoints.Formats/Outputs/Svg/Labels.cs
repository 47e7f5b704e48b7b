using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>Places labels beside their points, first come first served: never on a symbol or another label, and on as little line as possible.</summary>
internal sealed class Labels(Extent frame)
{
    private const double Grain = 4;

    private static readonly double[] Gaps = [2, 9];
    private static readonly Xy[] Sides =
    [
        new(1, 0),
        new(-1, 0),
        new(0, -1),
        new(0, 1),
        new(1, -1),
        new(-1, -1),
        new(1, 1),
        new(-1, 1),
    ];

    private readonly List<Extent> _taken = [];
    private readonly Dictionary<(int, int), double> _inked = [];

    public void Reserve(Extent box) => _taken.Add(box);

    /// <summary>Marks a line, with what it costs to cover it.</summary>
    public void Avoid(Xy from, Xy to, double cost = 1)
    {
        int steps = (int)Math.Clamp((to - from).Length / Grain, 1, 1000);
        for (int i = 0; i <= steps; i++)
        {
            Xy point = from.Towards(to, (double)i / steps);
            (int, int) spot = ((int)(point.X / Grain), (int)(point.Y / Grain));
            if (frame.Contains(point))
                _inked[spot] = Math.Max(cost, _inked.GetValueOrDefault(spot));
        }
    }

    /// <summary>The label of a symbol of some radius, or null when there is no room.</summary>
    public XElement? Place(Xy point, double radius, string text, double size, params object?[] style)
    {
        // A line of text is up to a fifth higher than its font's size.
        var extent = new Xy(Svg.Width(text, size) + 2, 1.2 * size);
        Extent[] free =
        [
            .. Gaps.SelectMany(gap => Sides.Select(side => Beside(side, (radius + gap) * (side.Length > 1 ? 0.8 : 1))))
                .Where(box => frame.Contains(box.Min) && frame.Contains(box.Max) && !_taken.Exists(box.Meets)),
        ];
        if (free.Length == 0 || !frame.Contains(point))
            return null;
        Extent best = free.Index().MinBy(option => Ink(option.Item) + (0.4 * option.Index)).Item;
        _taken.Add(best);
        // The width is a guess, so the end that faces the point is the one that is fixed.
        (double x, string anchor) =
            best.Min.X > point.X ? (best.Min.X + 1, "start")
            : best.Max.X < point.X ? (best.Max.X - 1, "end")
            : (best.Centre.X, "middle");
        return Svg.Text(
            new(x, best.Centre.Y + (0.35 * size)),
            text,
            ("class", "label"),
            ("text-anchor", anchor),
            ("font-size", size),
            Svg.Halo,
            style
        );

        Extent Beside(Xy side, double distance) =>
            Extent.Around(
                point + new Xy(side.X * (distance + (extent.X / 2)), side.Y * (distance + (extent.Y / 2))),
                extent
            );
    }

    private double Ink(Extent box)
    {
        double cost = 0;
        for (int x = (int)(box.Min.X / Grain); x <= box.Max.X / Grain; x++)
        {
            for (int y = (int)(box.Min.Y / Grain); y <= box.Max.Y / Grain; y++)
                cost += _inked.GetValueOrDefault((x, y));
        }

        return cost;
    }
}
