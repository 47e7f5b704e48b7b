namespace TransferPoints.Location;

/// <summary>How well a pair of offsets survives being written down, from worst to best.</summary>
internal enum Firmness
{
    /// <summary>The offsets may be irrational, or on the boundary of the best region.</summary>
    Boundary,

    /// <summary>They are decimals inside the region, but may need more digits than a double has.</summary>
    Thin,

    /// <summary>They are short decimals, far enough inside for a check in doubles to agree.</summary>
    Wide,
}
