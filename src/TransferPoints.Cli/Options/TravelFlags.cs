using TransferPoints.Formats;
using static TransferPoints.Cli.CommonOptions;

namespace TransferPoints.Cli;

/// <summary>The options that give speeds and times with their units.</summary>
internal sealed class TravelFlags
{
    private readonly Option<string> _accessSpeed = Text(
        NameOf(nameof(TravelOptions.AccessSpeed)),
        "SPEED",
        "The speed to and from stations, such as 5km/h. With --ride-speed it replaces --alpha."
    );
    private readonly Option<string> _rideSpeed = Text(
        NameOf(nameof(TravelOptions.RideSpeed)),
        "SPEED",
        "The top speed of a train, such as 80km/h, 50mph or 22m/s."
    );
    private readonly Option<string> _acceleration = Text(
        NameOf(nameof(TravelOptions.Acceleration)),
        "RATE",
        "How fast a train gains speed, such as 1m/s2. Default: at once."
    );
    private readonly Option<string> _braking = Text(
        NameOf(nameof(TravelOptions.Braking)),
        "RATE",
        "How fast it loses speed. Default: as --acceleration."
    );
    private readonly Option<string> _dwellTime = Text(
        NameOf(nameof(TravelOptions.DwellTime)),
        "TIME",
        "How long a train stands at each station that it passes, such as 30s."
    );
    private readonly Option<string> _maxAccess = Text(
        NameOf(nameof(TravelOptions.MaxAccess)),
        "LENGTH",
        "The longest way to or from a station, such as 800m, 2.5km or 1mi."
    );
    private readonly Option<string> _rivalSpeed = Text(
        NameOf(nameof(TravelOptions.RivalSpeed)),
        "SPEED",
        "The straight-line speed of the mode that a ride must match, such as 25km/h."
    );
    private readonly Option<string> _rivalTime = Text(
        NameOf(nameof(TravelOptions.RivalTime)),
        "TIME",
        "What that mode adds once to every trip, such as 5min."
    );

    public Option[] All =>
        [_accessSpeed, _rideSpeed, _acceleration, _braking, _dwellTime, _maxAccess, _rivalSpeed, _rivalTime];

    /// <summary>The flag for a member of <see cref="TravelOptions"/>: its words in lower case, with hyphens.</summary>
    public static string NameOf(string member) =>
        "-" + string.Concat(member.Select(c => char.IsUpper(c) ? $"-{char.ToLowerInvariant(c)}" : $"{c}"));

    public TravelOptions Of(ParseResult parsed, string? boardingTime) =>
        new()
        {
            AccessSpeed = parsed.GetValue(_accessSpeed),
            RideSpeed = parsed.GetValue(_rideSpeed),
            Acceleration = parsed.GetValue(_acceleration),
            Braking = parsed.GetValue(_braking),
            DwellTime = parsed.GetValue(_dwellTime),
            MaxAccess = parsed.GetValue(_maxAccess),
            RivalSpeed = parsed.GetValue(_rivalSpeed),
            RivalTime = parsed.GetValue(_rivalTime),
            BoardingTime = boardingTime,
        };
}
