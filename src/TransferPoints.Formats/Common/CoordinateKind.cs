namespace TransferPoints.Formats;

/// <summary>What a pair of coordinates means.</summary>
public enum CoordinateKind
{
    /// <summary>A point of the plane, with both axes in one unit.</summary>
    Planar,

    /// <summary>Longitude and latitude in degrees on WGS 84, which are projected to metres.</summary>
    LonLat,
}
