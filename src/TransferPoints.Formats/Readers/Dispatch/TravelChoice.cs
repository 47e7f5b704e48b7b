namespace TransferPoints.Formats;

/// <summary>Settles between alpha and speeds, from what an instance file says and the options that override it.</summary>
internal sealed class TravelChoice
{
    private readonly ReadContext _context;
    private readonly Quantities _quantities;

    // The options that were given, by the key of the instance file that each overrides.
    private readonly Dictionary<string, string> _given = [];

    public TravelChoice(InstanceSettings? file, string? lengthUnit, ReadContext context)
    {
        _context = context;
        _quantities = new Quantities(lengthUnit, context.Names);
        Settings = Merge(context.Options.Travel ?? new TravelOptions(), file?.Travel);
        BoardingTime = ChooseBoardingTime(file);
    }

    /// <summary>Null when the model is that of alpha.</summary>
    public TravelSettings? Settings { get; }
    public Real? BoardingTime { get; }
    private OptionNames Names => _context.Names;

    /// <summary>The option that gave a part of the instance, or null.</summary>
    public string? OptionOf(string part) => _given.GetValueOrDefault(part);

    private TravelSettings? Merge(TravelOptions typed, TravelSettings? file)
    {
        Real? access = Read("travel.accessSpeed", nameof(typed.AccessSpeed), typed.AccessSpeed, Dimension.Speed);
        Real? ride = Read("travel.rideSpeed", nameof(typed.RideSpeed), typed.RideSpeed, Dimension.Speed);
        Real? acceleration = Read(
            "travel.acceleration",
            nameof(typed.Acceleration),
            typed.Acceleration,
            Dimension.Acceleration
        );
        Real? braking = Read("travel.braking", nameof(typed.Braking), typed.Braking, Dimension.Acceleration);
        Real? dwell = Read("travel.dwellTime", nameof(typed.DwellTime), typed.DwellTime, Dimension.Time);
        Real? maxAccess = Read("travel.maxAccess", nameof(typed.MaxAccess), typed.MaxAccess, Dimension.Length);
        Real? rivalSpeed = Read("travel.rival.speed", nameof(typed.RivalSpeed), typed.RivalSpeed, Dimension.Speed);
        Real? rivalTime = Read("travel.rival.time", nameof(typed.RivalTime), typed.RivalTime, Dimension.Time);
        if (_given.Count == 0 && file is null)
            return null;
        string cause = _given.Values.FirstOrDefault() ?? "the file's 'travel'";
        if (_context.Options.Alpha is not null)
            throw BadOption(Names.Alpha, $"it does not go with {cause}, since speeds replace alpha; leave it out");
        return new TravelSettings
        {
            AccessSpeed = access ?? file?.AccessSpeed ?? throw Missing(nameof(typed.AccessSpeed), "5km/h"),
            RideSpeed = ride ?? file?.RideSpeed ?? throw Missing(nameof(typed.RideSpeed), "80km/h"),
            Acceleration = acceleration ?? file?.Acceleration,
            Braking = braking ?? file?.Braking,
            DwellTime = dwell ?? file?.DwellTime,
            MaxAccess = maxAccess ?? file?.MaxAccess,
            RivalSpeed = rivalSpeed
                ?? file?.RivalSpeed
                ?? (rivalTime is null ? null : throw Missing(nameof(typed.RivalSpeed), "25km/h")),
            RivalTime = rivalTime ?? file?.RivalTime,
        };

        InputException Missing(string member, string example) =>
            BadOption(Names.Travel(member), $"it is needed beside {cause}; pass one such as {example}");
    }

    private Real? ChooseBoardingTime(InstanceSettings? file)
    {
        const string Member = nameof(TravelOptions.BoardingTime);
        Real? timed = Read("boardingTime", Member, _context.Options.Travel?.BoardingTime, Dimension.Time);
        Real? bare = _context.Options.BoardingTime;
        if (Settings is null)
        {
            if (timed is null)
                return bare ?? file?.BoardingTime;
            string speeds =
                $"{Names.Travel(nameof(TravelOptions.AccessSpeed))} and {Names.Travel(nameof(TravelOptions.RideSpeed))}";
            throw BadOption(
                Names.Travel(Member),
                $"a time with a unit needs {speeds}; with alpha, give the bare distance walked in that time"
            );
        }
        if (bare is not null)
            throw BadOption(Names.BoardingTime, "it has no unit, and beside speeds it needs one, such as 30s or 5min");
        if (timed is not null || file?.BoardingTime is not { } stated)
            return timed;

        // A speed that is not positive is refused later, under its own name.
        if (file.Travel is not null || Settings.AccessSpeed.Sign <= 0)
            return stated;
        _context.Note("the file's boarding time is a distance, and was turned into a time at the access speed");
        return stated / Settings.AccessSpeed;
    }

    private Real? Read(string part, string member, string? text, Dimension dimension)
    {
        if (text is not null)
            _given[part] = Names.Travel(member);
        return _quantities.Read(Names.Travel(member), text, dimension);
    }
}
