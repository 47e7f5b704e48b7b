using System.Xml.Linq;
using static TransferPoints.Formats.NumberText;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws the demand won as one new station moves along its edge and the others stay.</summary>
internal static class ProfileDrawing
{
    // In pixels. Two profiles fit side by side, and a lone one takes the whole width.
    private const double HalfWidth = 440;
    private const double Height = 284;

    // The axis goes this far above the highest sample.
    private const double Headroom = 1.15;

    /// <summary>With stops, each step evaluates every trip again.</summary>
    public static int Steps(StationPlan plan) => plan.Instance.HasStops ? 100 : 400;

    public static XElement Draw(StationPlan plan, int station)
    {
        (int edge, Real offset) = plan.Points[station];
        double length = plan.Instance.Network.Length(edge).ToDouble();
        var chosen = new Xy(offset.ToDouble(), plan.Gain.ToDouble());
        // The best stretch may be narrower than a step, so the station's own exact value joins the samples.
        Xy[] samples = [.. Samples(plan, station, length).Append(chosen).OrderBy(sample => sample.X)];
        double least = samples.Min(sample => sample.Y);
        double most = samples.Max(sample => sample.Y);

        double width = plan.Points.Count == 1 ? MapPicture.Width : HalfWidth;
        var values = new XyBox(
            new Xy(0, Headroom * Math.Min(0, least)),
            new Xy(length, most > 0 ? Headroom * most : 1)
        );
        var axes = new Axes(values, Frame: new XyBox(new Xy(76, 32), new Xy(width - 22, 232)));
        string line = Line(Corners(samples).Select(axes.At));
        string area = $"{line}L{Pair(axes.At(new Xy(length, 0)))}L{Pair(axes.At(default(Xy)))}Z";
        string name = plan.StationName(station);
        return Picture(
            new Xy(width, Height),
            $"Demand won as {name} moves along its edge",
            $"It ranges from {Short(least)} to {Short(most)}, "
                + $"and is {Short(chosen.Y)} at the chosen offset, {Short(chosen.X)}.",
            Heading(new Xy(axes.Frame.Min.X, 20), name),
            plan.Instance.Closed.Where(part => part.Edge == edge).Select(part => Closed(part, axes)),
            Tag("path", ("d", area), ("fill", Orange), ("fill-opacity", 0.14)),
            Stroke(line, Orange, width: 1.8, ("class", "profile")),
            axes.Draw(Axes.Along(plan.Input, edge), "demand won"),
            Stroke(Line(axes.At(chosen), axes.At(chosen with { Y = 0 })), Navy, width: 1, ("stroke-dasharray", "3 4")),
            Circle(axes.At(chosen), radius: 5, Navy, Paper, ("class", "chosen"))
        );
    }

    private static XElement Closed(ClosedTrack part, Axes axes)
    {
        XyBox all = axes.Values;
        Xy start = all.Min with { X = Math.Max(all.Min.X, part.From?.ToDouble() ?? all.Min.X) };
        Xy end = all.Max with { X = Math.Min(all.Max.X, part.To?.ToDouble() ?? all.Max.X) };
        return Rectangle(axes.At(new XyBox(start, end)), Faint, "none", ("class", "closed"));
    }

    private static IEnumerable<Xy> Samples(StationPlan plan, int station, double length)
    {
        double today = plan.Today.Value.ToDouble();
        double[] offsets = [.. Enumerable.Range(0, Steps(plan) + 1).Select(i => length * i / Steps(plan))];
        IReadOnlyList<double> covered = new Journeys(plan.Instance, plan.Points).CoveredAlongEdge(station, offsets);
        // Sums of doubles may fall just short of today's value, and only a stop can truly lose demand.
        double lowest = plan.Instance.HasStops ? double.NegativeInfinity : 0;
        return offsets.Select((at, i) => new Xy(at, Math.Max(lowest, covered[i] - today)));
    }

    /// <summary>The samples without those inside a level stretch, which add nothing to the line.</summary>
    private static IEnumerable<Xy> Corners(Xy[] samples)
    {
        bool IsInside(int i) =>
            i > 0 && i < samples.Length - 1 && samples[i - 1].Y == samples[i].Y && samples[i + 1].Y == samples[i].Y;
        return samples.Where((_, i) => !IsInside(i));
    }
}
