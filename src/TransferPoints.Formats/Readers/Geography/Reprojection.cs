using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Converts the positions of one file to the coordinate system of another.</summary>
internal sealed class Reprojection
{
    private readonly string _name;
    private readonly SystemTransform _from;
    private readonly SystemTransform _to;

    private Reprojection(CoordinateSystem from, CoordinateSystem to)
    {
        _name = from.Name;
        _from = new SystemTransform(from);
        _to = new SystemTransform(to);
    }

    /// <summary>Refuses two systems that are not the same, unless both are understood well enough to convert.</summary>
    public static void CheckReconcilable(
        Source source,
        CoordinateSystem system,
        string otherFile,
        CoordinateSystem other,
        ReadContext context
    )
    {
        if (system.IsSameAs(other))
            return;
        bool shareDatum = system.Datum is not null && other.Datum is not null && system.Datum.IsSameAs(other.Datum);
        foreach (CoordinateSystem one in new[] { system, other })
        {
            if (Obstacle(one, shareDatum) is { } obstacle)
            {
                throw source.Error(
                    $"its coordinate system, {Quote(system.Name)}, differs from that of {otherFile}, "
                        + $"{Quote(other.Name)}, "
                        + $"and {Quote(one.Name)} {obstacle}; export both in one system, such as longitude and "
                        + $"latitude, or pass {context.Names.Planar} if they are in one already"
                );
            }
            if (one.Datum is null)
                context.Warn(
                    $"the datum of {Quote(one.Name)} is not known and is taken as WGS 84; "
                        + "it may be some hundred metres off"
                );
        }
    }

    /// <summary>The conversion between two systems, or null when they are the same.</summary>
    public static Reprojection? Between(Source source, CoordinateSystem from, CoordinateSystem to, ReadContext context)
    {
        if (from.IsSameAs(to) || (from.IsPlainDegrees && to.IsPlainDegrees))
            return null;
        string target = to.IsPlainDegrees ? "longitude and latitude" : Quote(to.Name);
        string keeps = $"{context.Names.Planar} keeps its numbers";
        context.Note($"{source.Name} was reprojected from {Quote(from.Name)} to {target}; {keeps}");
        return new Reprojection(from, to);
    }

    public Position Convert(Position position, Func<string, InputException> error)
    {
        PlanePoint at = position.Approximate;
        (double longitude, double latitude) = _from.ToWgs84(at.X, at.Y);
        (double x, double y) = _to.FromWgs84(longitude, latitude);
        if (!double.IsFinite(x) || !double.IsFinite(y))
            throw error(Invariant($"{at.X}, {at.Y} cannot be reprojected from {Quote(_name)}; is that its system?"));
        return Position.Rounded(x, y);
    }

    private static string? Obstacle(CoordinateSystem system, bool shareDatum)
    {
        if (!system.CanConvert)
            return system.IsDescribed ? "has a projection that is not supported" : "is only named, not described";
        return system.Datum is { Shift: null } && !shareDatum ? "has a datum whose shift to WGS 84 is not known" : null;
    }
}
