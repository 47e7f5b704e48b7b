namespace TransferPoints.Formats;

/// <summary>Applies the rules that all formats share to a draft, and traces any fault back to its file.</summary>
internal sealed class InstanceBuilder
{
    private readonly string _input;
    private readonly Draft _draft;
    private readonly ReadContext _context;
    private readonly SiteTable _facilities;
    private readonly TripList _trips;

    private InstanceBuilder(string input, Draft draft, ReadContext context)
    {
        _input = input;
        _draft = draft;
        _context = context;
        // A bend only gives a line its shape, and no one travels to it.
        _facilities = draft.Facilities?.Invoke() ?? draft.Nodes.AsFacilities(node => !node.IsBend);
        _trips = draft.Demand?.Invoke(_facilities) ?? new TripList(draft.LinkSource);
    }

    private ReadOptions Options => _context.Options;

    private OptionNames Names => _context.Names;

    private Real? AcceptanceRatio => Options.AcceptanceRatio ?? _draft.Settings?.AcceptanceRatio;

    public static LoadedInstance Build(string input, Draft draft, ReadContext context) =>
        new InstanceBuilder(input, draft, context).Build();

    private LoadedInstance Build()
    {
        // Lengths are held against the geometry, and ends compared, only once the coordinates are in the plane.
        Projection? projection = Coordinates.Settle(_draft, _facilities, _context);
        string? unit = Units.OfCoordinates(_draft.Nodes, _facilities, projection is not null, _context);
        CheckLevelUnit(unit);
        // The lengths of an instance file are in its own unit, and always apply.
        if (_draft.Settings is null)
            StatedLengths.Apply(_draft, unit, _context);
        var track = new Track(_draft, _context);
        Instance instance = Assemble(track.ToNetwork());

        ReportDemand(instance);
        return new LoadedInstance(instance)
        {
            Notes = _context.Notes.AsReadOnly(),
            Warnings = _context.Warnings.AsReadOnly(),
            Projection = projection,
            LengthUnit = unit,
            MergedNodes = track.MergedNodes,
            Options = Options,
        };
    }

    private void CheckLevelUnit(string? unit)
    {
        if (_trips.LevelUnit is null || _trips.LevelUnit == unit)
            return;
        string needed = unit ?? $"which {Names.CoordinateUnit} names";
        throw _trips.Source.Error(
            $"its acceptance levels are in {_trips.LevelUnit}, and must be in the unit of the coordinates, {needed}"
        );
    }

    private Instance Assemble(Network network)
    {
        InstanceSettings? settings = _draft.Settings;
        if ((Options.Alpha ?? settings?.Alpha) is not { } alpha)
        {
            throw new Source(_input).Error(
                $"alpha is not given; pass {Names.Alpha}, "
                    + "the time to ride one unit of length where walking it takes 1, such as 0.4"
            );
        }
        try
        {
            return new Instance(
                network,
                _facilities.Sites,
                _trips.Trips(),
                alpha,
                AcceptanceRatio,
                settings?.Stations(network),
                Options.BoardingTime ?? settings?.BoardingTime
            );
        }
        catch (InvalidInstanceException fault)
        {
            throw Trace(fault);
        }
    }

    /// <summary>
    /// The fault at the row or the option that it came from, or else at its key in the instance file.
    /// </summary>
    private InputException Trace(InvalidInstanceException fault) =>
        (fault.Part, fault.Index) switch
        {
            ("trips", int trip) => TripError(trip, fault.Reason),
            ("facilities", int place) => _facilities.Source.Error(_facilities.At[place], fault.Reason),
            ("alpha", _) when Options.Alpha is not null => BadOption(Names.Alpha, fault.Reason),
            ("acceptanceRatio", _) when Options.AcceptanceRatio is not null => BadOption(
                Names.AcceptanceRatio,
                fault.Reason
            ),
            ("boardingTime", _) when Options.BoardingTime is not null => BadOption(Names.BoardingTime, fault.Reason),
            (_, int index) => new InputException(_input, $"{fault.Part}[{index}]", fault.Reason),
            _ => new InputException(_input, fault.Part, fault.Reason),
        };

    private InputException TripError(int trip, string cause)
    {
        bool hasLevel = AcceptanceRatio is not null || _trips.HasOwnLevel(trip);
        return _trips.Error(trip, hasLevel ? cause : $"{cause}; pass {Names.AcceptanceRatio}, such as 0.9");
    }

    private void ReportDemand(Instance instance)
    {
        _trips.Report(_context);
        _context.Count(instance.LeftOutCount, "trips between coincident places left out");
        if (_draft.Demand is null)
            _context.Note($"the input has no demand, so there are no trips; give them with {Names.Trips}");
        // An instance file without trips was written so on purpose.
        else if (_trips.Count == 0 && _draft.Settings is null)
            _context.Warn($"{_trips.Source.Name} holds no trip with a weight above 0");
    }
}
