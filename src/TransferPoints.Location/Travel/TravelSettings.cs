namespace TransferPoints.Location;

/// <summary>
/// Speeds and times in place of alpha, in the network's unit of length and in seconds. A run of length s between two
/// stops takes 2·sqrt(c·s) up to s = c·v², and s/v + c·v beyond, where v is the ride's speed and c = (1/acceleration +
/// 1/braking)/2. A train stops at every station that it passes. Immutable.
/// </summary>
public sealed class TravelSettings
{
    // Within this range no product of the settings overflows, and no run is lost to underflow.
    private const double Least = 1e-9;
    private const double Most = 1e9;

    /// <summary>The speed between a place and a station, in a straight line.</summary>
    public required Real AccessSpeed { get; init; }

    /// <summary>The top speed of a train, which is the greater.</summary>
    public required Real RideSpeed { get; init; }

    /// <summary>The rate at which a train gains speed, or null when it does so at once.</summary>
    public Real? Acceleration { get; init; }

    /// <summary>The rate at which it loses speed, or null for that of <see cref="Acceleration"/>.</summary>
    public Real? Braking { get; init; }

    /// <summary>How long a train stands at each station between a ride's first and last, or null for no time.</summary>
    public Real? DwellTime { get; init; }

    /// <summary>The longest distance between a place and its station, or null for any.</summary>
    public Real? MaxAccess { get; init; }

    /// <summary>The speed, in a straight line, of the mode that a ride must match; null when there is none.</summary>
    public Real? RivalSpeed { get; init; }

    /// <summary>What the rival mode adds once to every trip, or null for nothing.</summary>
    public Real? RivalTime { get; init; }

    /// <summary>The c of a run's time.</summary>
    internal Real Inertia => (Inverse(Acceleration) + Inverse(Braking ?? Acceleration)) / 2;

    /// <exception cref="InvalidInstanceException">A setting is out of its range.</exception>
    internal void Check()
    {
        CheckRate("accessSpeed", AccessSpeed);
        CheckRate("rideSpeed", RideSpeed);
        CheckRate("acceleration", Acceleration);
        CheckRate("braking", Braking);
        CheckRate("rival.speed", RivalSpeed);
        CheckAmount("dwellTime", DwellTime);
        CheckAmount("maxAccess", MaxAccess);
        CheckAmount("rival.time", RivalTime);
        if (RideSpeed <= AccessSpeed)
            throw Fault("rideSpeed", "it must be above the access speed");
        if (RivalTime is not null && RivalSpeed is null)
            throw Fault("rival.time", "the rival needs a speed too");
    }

    private static Real Inverse(Real? rate) => rate is null ? Real.Zero : 1 / rate;

    private static InvalidInstanceException Fault(string key, string reason) => new($"travel.{key}", null, reason);

    private static void CheckRate(string key, Real? value)
    {
        if (value?.Sign <= 0)
            throw Fault(key, "it must be positive");
        if (value?.ToDouble() is < Least or > Most)
            throw Fault(key, "it must be from 1e-9 to 1e9, in the unit of length and in seconds");
    }

    private static void CheckAmount(string key, Real? value)
    {
        if (value?.Sign < 0)
            throw Fault(key, "it must not be negative");
        if (value is not null)
            InstanceLimits.CheckMagnitude($"travel.{key}", null, "value", value);
    }
}
