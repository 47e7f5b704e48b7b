namespace TransferPoints.Formats;

/// <summary>What a file says of its coordinates.</summary>
/// <param name="Kind">Whether they are degrees, or null when it does not say.</param>
/// <param name="System">The system that it names, or null. Degrees without one are those of WGS 84.</param>
internal sealed record Frame(CoordinateKind? Kind, CoordinateSystem? System = null)
{
    public static Frame Unknown { get; } = new(Kind: null);

    public static Frame Degrees { get; } = new(CoordinateKind.LonLat);

    public static Frame Of(CoordinateSystem system)
    {
        if (system.IsGeographic)
            return new Frame(CoordinateKind.LonLat, system);
        // A bare name that is not known could be that of either kind.
        return new Frame(system.UnitSize is null ? null : CoordinateKind.Planar, system);
    }
}
