using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>A magnified window round the chosen point, for a cell whose best region is too small to see.</summary>
internal static class CellInset
{
    // The window holds so many of the nearest curves, with a margin round the farthest.
    private const int Curves = 4;
    private const double Margin = 1.6;

    // As shares of the cell: doubles cannot draw a smaller window, and a larger one needs no enlarging.
    private const double LeastReach = 1e-7;
    private const double MostReach = 0.08;

    public static readonly Xy Size = new(250, 235);

    /// <summary>
    /// The part of a cell that holds the curves nearest to a point, or null when that is large enough as it is.
    /// </summary>
    public static XyBox? Window(XyBox cell, Xy point, CellFlow[] flows)
    {
        double reach = Margin * flows.Select(flow => flow.Distance(point)).Order().Take(Curves).DefaultIfEmpty().Max();
        if (reach is < LeastReach or > MostReach)
            return null;
        // Near a side, the window slides in rather than show what is outside the cell.
        Xy half = reach * cell.Size;
        double x = Inside(point.X, cell.Min.X + half.X, cell.Max.X - half.X);
        double y = Inside(point.Y, cell.Min.Y + half.Y, cell.Max.Y - half.Y);
        return XyBox.Around(new Xy(x, y), 2 * half);

        static double Inside(double value, double low, double high) => Math.Min(Math.Max(value, low), high);
    }

    public static XElement Draw(Axes axes, CellFlow[] flows, CandidateMark[] candidates, Xy chosen)
    {
        var labels = new Labels(axes.Frame);
        labels.Reserve(XyBox.Around(axes.At(chosen), CellSymbols.StarRoom));
        return Tag(
            "g",
            ("class", "inset"),
            flows.Select(Enlarged),
            Rectangle(axes.Frame, "none", Ink),
            candidates
                .Where(mark => axes.Values.Contains(mark.At))
                .Select(mark => CellSymbols.Mark(axes.At(mark.At), mark.IsCrossing)),
            CellSymbols.Star(axes.At(chosen))
        );

        XElement Enlarged(CellFlow flow, int rank)
        {
            IEnumerable<SetSketch> sets = flow.Sets.Select(set => set.Within(axes.Values)).OfType<SetSketch>();
            return new FlowShape(rank, sets, axes).Draw("inset", isBanded: true, labels);
        }
    }
}
