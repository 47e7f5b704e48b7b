using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>
/// Places labels beside their points, first come first served: never on a symbol or another label, and on as little
/// line as possible.
/// </summary>
internal sealed class Labels(XyBox frame)
{
    // Lines are remembered as the squares of this many pixels that they pass through.
    private const double Grain = 4;

    // A line that runs far outside the frame is not followed square by square.
    private const int MostSteps = 1000;

    // What it costs, in squares of line covered, to take the next place in the order of preference.
    private const double CostOfRank = 0.4;

    // The places to try, best first: close before far, beside before above, and corners last.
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

    private readonly List<XyBox> _taken = [];
    private readonly Dictionary<(int, int), double> _inked = [];

    public void Reserve(XyBox box) => _taken.Add(box);

    /// <summary>Marks a line, with what it costs to cover it.</summary>
    public void Avoid(Xy from, Xy to, double cost = 1)
    {
        int steps = (int)Math.Clamp((to - from).Length / Grain, 1, MostSteps);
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
        if (!frame.Contains(point))
            return null;
        // A line of text is up to a fifth higher than its font's size.
        var room = new Xy(Svg.Width(text, size) + 2, 1.2 * size);
        XyBox[] free =
        [
            .. Gaps.SelectMany(gap => Sides.Select(side => Beside(point, side, radius + gap, room))).Where(IsFree),
        ];
        if (free.Length == 0)
            return null;
        XyBox best = free.Index().MinBy(option => Ink(option.Item) + (CostOfRank * option.Index)).Item;
        _taken.Add(best);

        (double x, string anchor) = Anchor(best, point);
        // Small letters look centred when the baseline is about a third of the size below the middle.
        var baseline = new Xy(x, best.Centre.Y + (0.35 * size));
        return Svg.Text(
            baseline,
            text,
            ("class", "label"),
            ("text-anchor", anchor),
            ("font-size", size),
            Svg.Halo,
            style
        );
    }

    private static XyBox Beside(Xy point, Xy side, double distance, Xy room)
    {
        // A corner is farther from a round symbol than a side is, and may move in.
        bool isCorner = side.X != 0 && side.Y != 0;
        if (isCorner)
            distance *= 0.8;
        var shift = new Xy(side.X * (distance + (room.X / 2)), side.Y * (distance + (room.Y / 2)));
        return XyBox.Around(point + shift, room);
    }

    /// <summary>
    /// The text may be narrower than its room, so the end that faces the point is the one that is fixed.
    /// </summary>
    private static (double X, string Anchor) Anchor(XyBox room, Xy point)
    {
        if (room.Min.X > point.X)
            return (room.Min.X + 1, "start");
        if (room.Max.X < point.X)
            return (room.Max.X - 1, "end");
        return (room.Centre.X, "middle");
    }

    private bool IsFree(XyBox box) => frame.Contains(box.Min) && frame.Contains(box.Max) && !_taken.Exists(box.Meets);

    private double Ink(XyBox box)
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
