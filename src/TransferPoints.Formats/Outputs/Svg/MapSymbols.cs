using System.Xml.Linq;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>The symbols of a map and of its legend. Sizes are in pixels, where the map is not crowded.</summary>
internal static class MapSymbols
{
    public const string TrackGrey = "#8b95a2";
    public const string Sky = "#7db9e3";

    public const string Plum = "#8e2f8f";

    public const double StationRadius = 11;
    public const double ExistingRadius = 4;
    public const double IdlePlaceRadius = 3.5;
    public const double TrackWidth = 2;
    public const double RideWidth = 3.5;
    public const double FlowOpacity = 0.55;

    private const string Peach = "#fbc79a";
    private const string Rust = "#9c4400";

    /// <summary>
    /// How much symbols shrink when there are many: together they keep the area of fifty, down to a least size.
    /// </summary>
    public static double Crowding(int count) => Math.Clamp(Math.Sqrt(50.0 / count), 0.45, 1);

    public static XElement NewStation(Xy at, string number, params object[] more) =>
        Tag(
            "g",
            more,
            // Half of the outline lies outside the circle.
            Circle(at, StationRadius - 1, Navy, Paper, ("stroke-width", 2)),
            Text(at + new Xy(0, 4.4), number, Centred, Bold, ("font-size", 12), ("fill", Paper))
        );

    /// <summary>A site that was ranked but not chosen.</summary>
    public static XElement Alternative(Xy at, string rank, params object[] more) =>
        Tag(
            "g",
            more,
            Circle(at, StationRadius - 2, Paper, Navy, ("stroke-width", 2)),
            Text(at + new Xy(0, 4), rank, Centred, Bold, ("font-size", 11), ("fill", Navy))
        );

    public static XElement Existing(Xy at, double radius) =>
        Rectangle(XyBox.Around(at, radius), Paper, Ink, ("stroke-width", 0.4 * radius), ("class", "existing"));

    public static XElement Stop(Xy at) => Circle(at, radius: 2.8, TrackGrey, "none");

    public static XElement Place(Xy at, double radius, bool gains, params object[] more)
    {
        string fill = gains ? Peach : Paper;
        string outline = gains ? Rust : Muted;
        // The outline of a tiny circle thins, so that its fill still shows.
        return Circle(at, radius, fill, outline, ("class", "place"), ("stroke-width", Math.Min(1, radius / 2.5)), more);
    }

    public static XElement CloseUp(XyBox box) => Rectangle(box, "none", Ink, ("stroke-dasharray", "5 4"));
}
