using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>The symbols of a cell's picture and of its legend.</summary>
internal static class CellSymbols
{
    /// <summary>The colour of the borders of cells, and of the curves that have no letter.</summary>
    public const string Grey = "#aab1bb";

    /// <summary>The radius round the star that labels keep clear of.</summary>
    public const double StarRoom = 11;

    private const string Gold = "#ffd23f";

    public static XElement Star(Xy at, params object[] more)
    {
        const int Tips = 5;
        const double TipRadius = 10;
        const double NotchRadius = 4.2;
        // Tips and notches take turns, clockwise from the top.
        Xy Corner(int i)
        {
            double halfTurns = (double)i / Tips;
            double radius = i % 2 == 0 ? TipRadius : NotchRadius;
            return at + (radius * new Xy(double.SinPi(halfTurns), -double.CosPi(halfTurns)));
        }

        string outline = Line(Enumerable.Range(0, 2 * Tips).Select(Corner)) + "Z";
        return Tag("path", ("d", outline), ("fill", Gold), ("stroke", Ink), ("stroke-width", 1.3), more);
    }

    public static XElement Ring(Xy at, string colour, params object[] more) =>
        Circle(at, radius: 6.5, "none", colour, ("stroke-width", 2), more);

    public static XElement Mark(Xy at, bool isCrossing, params object[] more) =>
        isCrossing
            ? Circle(at, radius: 3.4, fill: Ink, outline: Paper, more)
            : Circle(at, radius: 2.8, fill: Paper, outline: Ink, more);

    public static XElement Dashes(string data, params object[] more) =>
        Stroke(data, Muted, width: 1, ("stroke-dasharray", "6 5"), more);

    public static XElement Swatch(Xy at, string fill, string outline, string text, params object[] more) =>
        Tag(
            "g",
            Rectangle(XyBox.Around(at, new Xy(22, 16)), fill, outline, more),
            Text(at + new Xy(0, 4), text, Centred, Bold, ("font-size", 11))
        );
}
