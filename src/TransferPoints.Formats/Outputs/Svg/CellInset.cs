using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>A magnified window round the chosen point, for a cell whose best region is too small to see.</summary>
internal static class CellInset
{
    public static readonly Xy Size = new(250, 235);

    /// <summary>The part of a cell that holds the curves nearest to a point, or null when that is large enough as it is.</summary>
    public static Extent? Window(Extent cell, Xy point, CellFlow[] flows)
    {
        double reach = 1.6 * flows.Select(flow => flow.Distance(point)).Order().Take(4).DefaultIfEmpty().Max();
        if (reach is < 1e-7 or > 0.08)
            return null;
        Xy half = reach * cell.Size;
        return Extent.Around(
            new(
                Inside(point.X, cell.Min.X + half.X, cell.Max.X - half.X),
                Inside(point.Y, cell.Min.Y + half.Y, cell.Max.Y - half.Y)
            ),
            2 * half
        );

        static double Inside(double value, double low, double high) => Math.Min(Math.Max(value, low), high);
    }

    public static XElement Draw(
        Axes axes,
        CellFlow[] flows,
        IEnumerable<(Xy At, bool IsCrossing)> candidates,
        Xy chosen
    )
    {
        var labels = new Labels(axes.Frame);
        labels.Reserve(Extent.Around(axes.At(chosen), 11));
        return Tag(
            "g",
            ("class", "inset"),
            flows.Select(
                (flow, rank) =>
                    new FlowShape(
                        rank,
                        flow.Sets.Select(set => set.Within(axes.Values)).OfType<SetSketch>(),
                        axes
                    ).Draw("inset", isBanded: true, labels)
            ),
            Rectangle(axes.Frame, "none", Ink),
            candidates
                .Where(mark => axes.Values.Contains(mark.At))
                .Select(mark => CellSymbols.Mark(axes.At(mark.At), mark.IsCrossing)),
            CellSymbols.Star(axes.At(chosen))
        );
    }
}
