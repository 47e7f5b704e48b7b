using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>Symbols with their meanings, and notes, set in rows within a column of a picture.</summary>
internal sealed class Legend(Xy corner, double width)
{
    private const double SymbolWidth = 32,
        Row = 22,
        TextRow = 17;

    private double _x,
        _y;

    public XElement Element { get; } = Svg.Tag("g", ("class", "legend"));

    public double Bottom => corner.Y + _y + (_x > 0 ? Row : 0);

    /// <summary>The stroke of a line's symbol.</summary>
    public static string Dash(Xy centre) => Svg.Line(centre - new Xy(11, 0), centre + new Xy(11, 0));

    /// <summary>Adds a symbol, which is drawn round a given centre, after the last one if there is room.</summary>
    public void Add(Func<Xy, object> symbol, string meaning)
    {
        if (_x + SymbolWidth + Svg.Width(meaning) > width)
            Break();
        Element.Add(symbol(corner + new Xy(_x + 12, _y + 10)));
        List<string> lines = Svg.Wrap(meaning, width - SymbolWidth);
        Write(lines, _x + SymbolWidth, Svg.Ink);
        _y -= TextRow;
        _x += lines.Count > 1 ? width : SymbolWidth + Svg.Width(meaning) + 8;
    }

    public void Note(string text)
    {
        Break();
        _y += 4;
        Write(Svg.Wrap(text, width), 0, Svg.Muted);
    }

    /// <summary>Keeps a rectangle free below what is there.</summary>
    public Extent Reserve(Xy size)
    {
        Break();
        Xy start = corner + new Xy(0, _y + 5);
        _y += size.Y + 10;
        return new(start, start + size);
    }

    public void Break() => (_x, _y) = (0, Bottom - corner.Y);

    private void Write(List<string> lines, double x, string colour)
    {
        foreach (string line in lines)
        {
            // One word may be wider than the column.
            Element.Add(Svg.Text(corner + new Xy(x, _y + 14.5), line, ("fill", colour), Svg.ShrunkTo(line, width - x)));
            _y += TextRow;
        }
    }
}
