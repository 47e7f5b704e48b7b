using System.Xml.Linq;

namespace TransferPoints.Formats;

/// <summary>Symbols with their meanings, and notes, set in rows within a column of a picture.</summary>
internal sealed class Legend(Xy corner, double width)
{
    // Sizes in pixels. A row with a symbol is higher than a further line of text.
    private const double SymbolWidth = 32;
    private const double SymbolRow = 22;
    private const double TextRow = 17;
    private const double Baseline = 14.5;
    private const double EntryGap = 18;
    private const double NoteGap = 4;
    private const double PictureGap = 5;

    private static readonly Xy SymbolCentre = new(12, 10);

    // Where the next entry goes, from the corner. A row is open while _x is above 0.
    private double _x;
    private double _y;

    public XElement Element { get; } = Svg.Tag("g", ("class", "legend"));

    public double Bottom => corner.Y + _y + (_x > 0 ? SymbolRow : 0);

    /// <summary>The stroke of a line's symbol.</summary>
    public static string Dash(Xy centre) => Svg.Line(centre - new Xy(11, 0), centre + new Xy(11, 0));

    /// <summary>Adds a symbol, which is drawn round a given centre, after the last one if there is room.</summary>
    public void Add(Func<Xy, object> symbol, string meaning)
    {
        double needed = SymbolWidth + Svg.Width(meaning);
        if (_x + needed > width)
            Break();
        Element.Add(symbol(corner + (new Xy(_x, _y) + SymbolCentre)));
        List<string> lines = Svg.Wrap(meaning, width - SymbolWidth);
        Write(lines, _x + SymbolWidth, Svg.Ink);
        // The last line stays open for the next entry, but one that was wrapped fills it.
        _y -= TextRow;
        _x += lines.Count > 1 ? width : needed + EntryGap;
    }

    /// <summary>Adds a symbol at the start of a new row.</summary>
    public void AddRow(Func<Xy, object> symbol, string meaning)
    {
        Break();
        Add(symbol, meaning);
    }

    public void Note(string text)
    {
        Break();
        _y += NoteGap;
        Write(Svg.Wrap(text, width), x: 0, Svg.Muted);
    }

    /// <summary>Keeps a rectangle free below what is there.</summary>
    public XyBox Reserve(Xy size)
    {
        Break();
        Xy start = corner + new Xy(0, _y + PictureGap);
        _y += size.Y + (2 * PictureGap);
        return new XyBox(start, start + size);
    }

    /// <summary>Closes the open row, if there is one.</summary>
    public void Break()
    {
        _y = Bottom - corner.Y;
        _x = 0;
    }

    private void Write(List<string> lines, double x, string colour)
    {
        foreach (string line in lines)
        {
            // One word may be wider than the column.
            Element.Add(
                Svg.Text(corner + new Xy(x, _y + Baseline), line, ("fill", colour), Svg.ShrunkTo(line, width - x))
            );
            _y += TextRow;
        }
    }
}
