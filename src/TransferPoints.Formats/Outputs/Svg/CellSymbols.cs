using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>The symbols of a cell's picture and of its legend.</summary>
internal static class CellSymbols
{
    public static XElement Star(Xy at, params object[] more) =>
        Tag(
            "path",
            (
                "d",
                Line(
                    Enumerable
                        .Range(0, 10)
                        .Select(i =>
                            at + ((i % 2 == 0 ? 10 : 4.2) * new Xy(double.SinPi(i / 5.0), -double.CosPi(i / 5.0)))
                        )
                ) + "Z"
            ),
            ("fill", "#ffd23f"),
            ("stroke", Ink),
            ("stroke-width", 1.3),
            more
        );

    public static XElement Ring(Xy at, string colour, params object[] more) =>
        Circle(at, 6.5, "none", colour, ("stroke-width", 2), more);

    public static XElement Mark(Xy at, bool isCrossing, params object[] more) =>
        Circle(at, isCrossing ? 3.4 : 2.8, isCrossing ? Ink : Paper, isCrossing ? Paper : Ink, more);

    public static XElement Dashes(string data, params object[] more) =>
        Stroke(data, Muted, 1, ("stroke-dasharray", "6 5"), more);

    public static XElement Swatch(Xy at, string fill, string outline, string text, params object[] more) =>
        Tag(
            "g",
            Rectangle(Extent.Around(at, new Xy(22, 16)), fill, outline, more),
            Text(at + new Xy(0, 4), text, Centred, Bold, ("font-size", 11))
        );
}
