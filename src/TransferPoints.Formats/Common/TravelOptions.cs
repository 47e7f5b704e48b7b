namespace TransferPoints.Formats;

/// <summary>
/// The parts of <see cref="TravelSettings"/> as people type them, each a number and a unit such as <c>15km/h</c>. Those
/// that are given override an instance file's.
/// </summary>
public sealed class TravelOptions
{
    /// <summary>The speed to and from stations.</summary>
    public string? AccessSpeed { get; init; }

    /// <summary>The top speed of a train.</summary>
    public string? RideSpeed { get; init; }

    /// <summary>The rate at which a train gains speed.</summary>
    public string? Acceleration { get; init; }

    /// <summary>The rate at which it loses speed.</summary>
    public string? Braking { get; init; }

    /// <summary>The time at each station passed.</summary>
    public string? DwellTime { get; init; }

    /// <summary>The time added once to every ride.</summary>
    public string? BoardingTime { get; init; }

    /// <summary>The longest distance to or from a station.</summary>
    public string? MaxAccess { get; init; }

    /// <summary>The speed of the rival mode.</summary>
    public string? RivalSpeed { get; init; }

    /// <summary>The time that the rival mode adds once.</summary>
    public string? RivalTime { get; init; }
}
