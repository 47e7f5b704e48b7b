using System.Xml.Linq;
using static TransferPoints.Formats.CellSymbols;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>
/// What lies under the curves in a picture of cells, and does not depend on any trip. Each layer explains itself in the
/// legend, or is null where it has nothing to show.
/// </summary>
internal sealed class CellGround((int Number, Cell Cell)[] cells, Axes axes, Legend legend)
{
    private const string Shade = "#eceef1";

    /// <summary>For an edge with itself, the half x &gt; y.</summary>
    public XElement? SwappedHalf()
    {
        // A lone cell away from the diagonal has no such half.
        if (axes.Values.Max.X <= axes.Values.Min.Y)
            return null;
        legend.AddRow(at => Swatch(at, Shade, Faint, ""), "x > y: the same pairs, swapped");
        XyBox frame = axes.Frame;
        string triangle = Line(frame.Min with { Y = frame.Max.Y }, frame.Max, frame.Max with { Y = frame.Min.Y }) + "Z";
        return Tag("path", ("class", "outside"), ("d", triangle), ("fill", Shade));
    }

    public XElement? Borders(bool isCrowded)
    {
        if (cells.Length == 1)
            return null;
        legend.AddRow(at => Swatch(at, "none", Grey, "0"), "A cell and its number");
        return Tag("g", cells.Select(entry => Border(entry.Number, entry.Cell, width: isCrowded ? 0.4 : 1)));
    }

    /// <summary>In the cells of type 1, the line on which both routes are equally long.</summary>
    public XElement? RouteTies()
    {
        string data = string.Concat(
            cells.Where(entry => entry.Cell.IsAntipodal).Select(entry => Line(Tie(entry.Cell)))
        );
        if (data.Length == 0)
            return null;
        legend.AddRow(at => Dashes(Legend.Dash(at)), "Both routes are equally long");
        return Dashes(data, ("class", "tie"));
    }

    private IEnumerable<XElement> Border(int number, Cell cell, double width)
    {
        XyBox box = axes.At(XyBox.Of(cell.Box));
        yield return Rectangle(box, "none", Grey, ("class", "cell"), ("stroke-width", width));
        bool hasRoom = box.Size is { X: > 30, Y: > 20 };
        if (hasRoom)
        {
            yield return Text(
                box.Min + new Xy(6, 15),
                FormattableString.Invariant($"{number}"),
                ("font-size", 11),
                ("fill", Muted)
            );
        }
    }

    /// <summary>
    /// Where the tie meets the cell's sides. The lead of one route is linear, so its corners' values tell.
    /// </summary>
    private IEnumerable<Xy> Tie(Cell cell)
    {
        Route a = cell.Routes[0];
        Route b = cell.Routes[1];
        double constant = (a.Constant - b.Constant).ToDouble();
        double Lead(Xy at) => ((a.SlopeX - b.SlopeX) * at.X) + ((a.SlopeY - b.SlopeY) * at.Y) + constant;

        var box = XyBox.Of(cell.Box);
        Xy[] ring = [box.Min, new Xy(box.Max.X, box.Min.Y), box.Max, new Xy(box.Min.X, box.Max.Y), box.Min];
        foreach ((Xy from, Xy to) in ring.Zip(ring.Skip(1)))
        {
            if ((Lead(from) < 0) != (Lead(to) < 0))
                yield return axes.At(from.Towards(to, Lead(from) / (Lead(from) - Lead(to))));
        }
    }
}
