using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>
/// Maps a rectangle of values to a rectangle of a picture, with y upwards, and draws its ticks and titles.
/// </summary>
internal sealed record Axes(XyBox Values, XyBox Frame)
{
    // Sizes in pixels.
    private const double TickLength = 5;
    private const double TickFont = 12;
    private const double TickGapX = 125;
    private const double TickGapY = 90;
    private const double LeftmostTitle = 14;

    // How far a title may reach past each end of its axis. Every picture leaves that much room.
    private const double TitleOverhang = 20;

    // From the left side of the frame to the end of a number, and from there to the baseline of the title.
    private const double NumberGap = 9;
    private const double TitleGap = 11;

    /// <summary>The most characters of a name in an axis title, or in the legend beside it.</summary>
    public const int LongestName = 18;

    public Xy At(Xy value) =>
        new(
            Frame.Min.X + (Frame.Size.X * Share(value.X - Values.Min.X, Values.Size.X)),
            Frame.Max.Y - (Frame.Size.Y * Share(value.Y - Values.Min.Y, Values.Size.Y))
        );

    public XyBox At(XyBox values) => XyBox.Of([At(values.Min), At(values.Max)]);

    /// <summary>An axis title for the offsets of an edge.</summary>
    public static string Along(LoadedInstance input, int edge)
    {
        Network network = input.Instance.Network;
        string from = Name(network.Nodes[network.Edges[edge].From]);
        string to = Name(network.Nodes[network.Edges[edge].To]);
        string unit = input.LengthUnit is null ? "" : $" ({input.LengthUnit})";
        return FormattableString.Invariant($"edge {edge}, from {from} to {to}{unit}");

        static string Name(Site node) => node.IsBend ? "a bend" : Markup.Label(node, LongestName);
    }

    public XElement Draw(string xTitle, string yTitle)
    {
        List<Tick> xs = Ticks(Values.Min.X, Values.Max.X, Frame.Size.X / TickGapX);
        List<Tick> ys = Ticks(Values.Min.Y, Values.Max.Y, Frame.Size.Y / TickGapY);
        IEnumerable<string> marksBelow = xs.Select(OnBottom).Select(at => Svg.Line(at, at + new Xy(0, TickLength)));
        IEnumerable<string> marksLeft = ys.Select(OnLeft).Select(at => Svg.Line(at, at - new Xy(TickLength, 0)));

        // Long numbers on the left shrink, all alike, before they would run into the title.
        double room = Frame.Min.X - NumberGap - TitleGap - LeftmostTitle;
        double leftFont = ys.Min(tick => TextWidth.Fitting(tick.Text, TickFont, room));
        double numbers = ys.Max(tick => Svg.Width(tick.Text, leftFont));
        var side = new Xy(Frame.Min.X - NumberGap - numbers - TitleGap, Frame.Centre.Y);
        var foot = new Xy(Frame.Centre.X, Frame.Max.Y + 41);
        return Svg.Tag(
            "g",
            ("class", "axes"),
            Svg.Rectangle(Frame, "none", Svg.Ink, ("class", "frame")),
            Svg.Stroke(string.Concat(marksBelow.Concat(marksLeft)), Svg.Ink, width: 1),
            Numbered(xs).Select(NumberBelow),
            ys.Select(tick => NumberLeft(tick, leftFont)),
            Title(foot, xTitle, Frame.Size.X),
            Title(side, yTitle, Frame.Size.Y, ("transform", $"rotate(-90 {Svg.Pair(side)})"))
        );
    }

    private static XElement Title(Xy at, string text, double axisLength, params object[] more) =>
        Svg.Text(at, text, Svg.Centred, Svg.ShrunkTo(text, axisLength + (2 * TitleOverhang)), more);

    /// <summary>A cell may be narrower than doubles can tell; it is then drawn as its middle.</summary>
    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0.5;

    /// <summary>Round values in a range, about as many as asked for.</summary>
    private static List<Tick> Ticks(double low, double high, double count)
    {
        const double Resolution = 1e-12;
        const int ShortDigits = 5;
        // A tick on an end of the range is not lost to rounding.
        const double Slack = 1e-9;

        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= Resolution * size)
            return [new Tick(low, NumberText.Short(low))];
        double step = Svg.RoundStep((high - low) / Math.Max(2, count));
        int digits = (int)Math.Ceiling(Math.Log10(size / step)) + 1;
        // Long numbers need wider gaps.
        if (digits > ShortDigits)
            step = Svg.RoundStep((high - low) / 2);
        List<Tick> ticks = [];
        for (double i = Math.Ceiling((low / step) - Slack); i <= (high / step) + Slack; i++)
        {
            // Adding 0 turns -0 into 0.
            ticks.Add(new Tick(i * step, NumberText.Short((i * step) + 0.0, digits)));
        }
        return ticks;
    }

    /// <summary>
    /// The ticks along the bottom that get a number: every second or third, if the numbers would meet.
    /// </summary>
    private IEnumerable<Tick> Numbered(List<Tick> ticks)
    {
        const double Space = 4;
        if (ticks.Count < 2)
            return ticks;
        double widest = ticks.Max(tick => Svg.Width(tick.Text, TickFont));
        // The last number may have moved in, towards its neighbour.
        double needed = widest + Math.Max(0, (widest / 2) - TitleOverhang) + Space;
        int stride = (int)Math.Ceiling(needed / (OnBottom(ticks[1]).X - OnBottom(ticks[0]).X));
        return ticks.Where((_, i) => i % stride == 0);
    }

    private Xy OnBottom(Tick tick) => new(At(Values.Min with { X = tick.Value }).X, Frame.Max.Y);

    private Xy OnLeft(Tick tick) => new(Frame.Min.X, At(Values.Min with { Y = tick.Value }).Y);

    private XElement NumberBelow(Tick tick)
    {
        Xy at = OnBottom(tick) + new Xy(0, 20);
        // A long number at the end of the axis moves in, so that the picture does not cut it.
        double rightmost = Frame.Max.X + TitleOverhang - (Svg.Width(tick.Text, TickFont) / 2);
        return Svg.Text(at with { X = Math.Min(at.X, rightmost) }, tick.Text, Svg.Centred, ("font-size", TickFont));
    }

    private XElement NumberLeft(Tick tick, double font) =>
        Svg.Text(OnLeft(tick) + new Xy(-NumberGap, 4), tick.Text, ("text-anchor", "end"), ("font-size", font));

    private sealed record Tick(double Value, string Text);
}
