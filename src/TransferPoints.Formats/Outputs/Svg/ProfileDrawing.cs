using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws the demand won as one new station moves along its edge and the others stay.</summary>
internal static class ProfileDrawing
{
    public const int Steps = 400;

    public static XElement Draw(StationPlan plan, int station)
    {
        (int edge, Real offset) = plan.Points[station];
        double length = plan.Instance.Network.Length(edge).ToDouble(),
            today = plan.Today.Value.ToDouble(),
            width = plan.Points.Count == 1 ? MapPicture.Width : 440;
        double[] offsets = [.. Enumerable.Range(0, Steps + 1).Select(i => length * i / Steps)];
        IReadOnlyList<double> covered = new Journeys(plan.Instance, plan.Points).CoveredAlongEdge(station, offsets);
        // The best stretch may be narrower than a step, so the station's own exact value joins the samples.
        var chosen = new Xy(offset.ToDouble(), plan.Gain.ToDouble());
        Xy[] samples =
        [
            .. offsets
                .Select((at, i) => new Xy(at, Math.Max(0, covered[i] - today)))
                .Append(chosen)
                .OrderBy(sample => sample.X),
        ];
        double top = samples.Max(sample => sample.Y);
        var axes = new Axes(
            new(default, new(length, top > 0 ? 1.15 * top : 1)),
            new(new(76, 32), new(width - 22, 232))
        );
        string line = Line(
            samples
                .Where(
                    (sample, i) =>
                        i == 0
                        || i == samples.Length - 1
                        || samples[i - 1].Y != sample.Y
                        || samples[i + 1].Y != sample.Y
                )
                .Select(axes.At)
        );
        string name = plan.StationName(station);
        return Picture(
            new(width, 284),
            $"Demand won as {name} moves along its edge",
            $"It ranges from {NumberText.Short(samples.Min(sample => sample.Y))} to {NumberText.Short(top)}, and is {NumberText.Short(chosen.Y)} at the chosen offset, {NumberText.Short(chosen.X)}.",
            Text(new(axes.Frame.Min.X, 20), name, Bold, ("font-size", 14)),
            Tag(
                "path",
                ("d", $"{line}L{Pair(axes.Frame.Max)}L{Pair(axes.At(default(Xy)))}Z"),
                ("fill", Orange),
                ("fill-opacity", 0.14)
            ),
            Stroke(line, Orange, 1.8, ("class", "profile")),
            axes.Draw(Axes.Along(plan.Input, edge), "demand won"),
            Stroke(Line(axes.At(chosen), axes.At(chosen with { Y = 0 })), Navy, 1, ("stroke-dasharray", "3 4")),
            Circle(axes.At(chosen), 5, Navy, Paper, ("class", "chosen"))
        );
    }
}
