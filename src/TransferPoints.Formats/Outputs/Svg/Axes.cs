using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>Maps a rectangle of values to a rectangle of a picture, with y upwards, and draws its ticks and titles.</summary>
internal sealed record Axes(Extent Values, Extent Frame)
{
    public Xy At(Xy value) =>
        new(
            Frame.Min.X + (Frame.Size.X * Share(value.X - Values.Min.X, Values.Size.X)),
            Frame.Max.Y - (Frame.Size.Y * Share(value.Y - Values.Min.Y, Values.Size.Y))
        );

    public Extent At(Extent values) => Extent.Of([At(values.Min), At(values.Max)]);

    /// <summary>An axis title for the offsets of an edge.</summary>
    public static string Along(LoadedInstance input, int edge)
    {
        Network network = input.Instance.Network;
        return FormattableString.Invariant(
            $"edge {edge}, from {End(network.Edges[edge].From)} to {End(network.Edges[edge].To)}{(input.LengthUnit is { } unit ? $" ({unit})" : "")}"
        );

        string End(int node) => network.Nodes[node].IsBend ? "a bend" : Markup.Label(network.Nodes[node], 18);
    }

    public XElement Draw(string xTitle, string yTitle)
    {
        List<(double Value, string Text)> xs = Ticks(Values.Min.X, Values.Max.X, Frame.Size.X / 125),
            ys = Ticks(Values.Min.Y, Values.Max.Y, Frame.Size.Y / 90);
        Xy[] below = [.. xs.Select(tick => At(Values.Min with { X = tick.Value }) with { Y = Frame.Max.Y })];
        Xy[] left = [.. ys.Select(tick => At(Values.Min with { Y = tick.Value }) with { X = Frame.Min.X })];
        var side = new Xy(Math.Max(14, Frame.Min.X - 20 - ys.Max(tick => Svg.Width(tick.Text, 12))), Frame.Centre.Y);
        return Svg.Tag(
            "g",
            ("class", "axes"),
            Svg.Rectangle(Frame, "none", Svg.Ink, ("class", "frame")),
            Svg.Stroke(
                string.Concat(
                    below
                        .Select(at => Svg.Line(at, at + new Xy(0, 5)))
                        .Concat(left.Select(at => Svg.Line(at, at - new Xy(5, 0))))
                ),
                Svg.Ink,
                1
            ),
            xs.Select((tick, i) => Svg.Text(below[i] + new Xy(0, 20), tick.Text, Svg.Centred, ("font-size", 12))),
            ys.Select(
                (tick, i) => Svg.Text(left[i] + new Xy(-9, 4), tick.Text, ("text-anchor", "end"), ("font-size", 12))
            ),
            Svg.Text(new(Frame.Centre.X, Frame.Max.Y + 41), xTitle, Svg.Centred),
            Svg.Text(side, yTitle, Svg.Centred, ("transform", $"rotate(-90 {Svg.Pair(side)})"))
        );
    }

    /// <summary>A cell may be narrower than doubles can tell; it is then drawn as its middle.</summary>
    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0.5;

    private static List<(double Value, string Text)> Ticks(double low, double high, double count)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= 1e-12 * size)
            return [(low, NumberText.Short(low))];
        double step = Svg.RoundStep((high - low) / Math.Max(2, count));
        int digits = (int)Math.Ceiling(Math.Log10(size / step)) + 1;
        // Long numbers need wider gaps.
        if (digits > 5)
            step = Svg.RoundStep((high - low) / 2);
        List<(double, string)> ticks = [];
        for (double i = Math.Ceiling((low / step) - 1e-9); i <= (high / step) + 1e-9; i++)
            ticks.Add((i * step, NumberText.Short((i * step) + 0.0, digits)));
        return ticks;
    }
}
