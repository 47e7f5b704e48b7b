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
        SiteTable listed = draft.Facilities?.Invoke() ?? draft.Nodes.AsFacilities(node => !node.IsBend);
        context.ArePlacesGiven = listed.Source != draft.Nodes.Source;
        listed = Identity.AsChosen(listed, context);
        _trips = draft.Demand is { } read ? new Identity(read, context).Read(listed) : new TripList(draft.LinkSource);
        _facilities = _trips.Places ?? listed;
        if (context.ArePlacesGiven && _facilities.Source != listed.Source)
            context.Warn(
                $"the places of {listed.Source.Name} are not used, since {_trips.Source.Name} gives coordinates"
            );
    }

    private ReadOptions Options => _context.Options;

    private OptionNames Names => _context.Names;

    private Real? AcceptanceRatio => Options.AcceptanceRatio ?? _draft.Settings?.AcceptanceRatio;

    public static LoadedInstance Build(string input, Draft draft, ReadContext context) =>
        new InstanceBuilder(input, draft, context).Build();

    private LoadedInstance Build()
    {
        // Lengths are held against the geometry, and ends compared, only once the coordinates are in the plane.
        CoordinateSystem? system = new SystemChoice(_draft, _facilities, _context).Settle();
        Projection? projection = Coordinates.Settle(_draft, _facilities, _context);
        string? unit = Units.OfCoordinates(_draft.Nodes, _facilities, projection is not null, _context);
        CheckLevelUnit(unit);
        // The lengths of an instance file are in its own unit, and always apply.
        if (_draft.Settings is null)
            StatedLengths.Apply(_draft, unit, _context);
        var track = new Track(_draft, _context);
        Instance instance = Assemble(track.ToNetwork(), new TravelChoice(_draft.Settings, unit, _context));
        if (Options.Avoid.Count > 0)
            instance = instance.WithClosed([
                .. instance.Closed,
                .. AvoidFile.Close(instance.Network, new Overlay(projection, system), _context),
            ]);

        ReportDemand(instance);
        return new LoadedInstance(instance)
        {
            Projection = projection,
            LengthUnit = unit,
            MergedNodes = track.MergedNodes,
            BesideTrack = _draft.BesideTrack,
            Options = Options,
            System = system,
            Doubt = _draft.Doubt is { } doubt ? Worded(doubt, instance.Network) : null,
        };
    }

    private static Func<NetworkPoint, string?> Worded(Func<Site, Site, double, string?> doubt, Network network) =>
        point =>
        {
            Site from = network.Nodes[network.Edges[point.Edge].From];
            Site to = network.Nodes[network.Edges[point.Edge].To];
            double share = (point.Offset / network.Length(point.Edge)).ToDouble();
            return doubt(from, to, share) is { } fault
                ? $"the station between {Quote(PlainText.Label(from))} and {Quote(PlainText.Label(to))} {fault}"
                : null;
        };

    private void CheckLevelUnit(string? unit)
    {
        if (_trips.LevelUnit is null || _trips.LevelUnit == unit)
            return;
        string needed = unit ?? $"which {Names.CoordinateUnit} names";
        throw _trips.Source.Error(
            $"its acceptance levels are in {_trips.LevelUnit}, and must be in the unit of the coordinates, {needed}"
        );
    }

    private Instance Assemble(Network network, TravelChoice travel)
    {
        InstanceSettings? file = _draft.Settings;
        try
        {
            List<NetworkPoint>? stations = file?.Stations(network);
            Instance instance = travel.Settings is { } speeds
                ? Instance.WithTravel(
                    network,
                    _facilities.Sites,
                    TripsInSeconds(speeds),
                    speeds,
                    AcceptanceRatio,
                    stations,
                    travel.BoardingTime
                )
                : new Instance(
                    network,
                    _facilities.Sites,
                    _trips.Trips(),
                    Alpha(),
                    AcceptanceRatio,
                    stations,
                    travel.BoardingTime
                );
            return file?.Closed.Count > 0 ? instance.WithClosed(file.Closed) : instance;
        }
        catch (InvalidInstanceException fault)
        {
            throw travel.OptionOf(fault.Part) is { } option ? BadOption(option, fault.Reason) : Trace(fault, travel);
        }
    }

    private Real Alpha() =>
        Options.Alpha
        ?? _draft.Settings?.Alpha
        ?? throw new Source(_input).Error(
            $"alpha is not given; pass {Names.Alpha}, "
                + "the time to ride one unit of length where walking it takes 1, such as 0.4, "
                + $"or {Names.Travel(nameof(TravelOptions.AccessSpeed))} and "
                + $"{Names.Travel(nameof(TravelOptions.RideSpeed))}"
        );

    /// <summary>The trips, with their own levels in seconds where their file gives those as distances.</summary>
    private IEnumerable<Trip> TripsInSeconds(TravelSettings speeds)
    {
        IEnumerable<Trip> trips = _trips.Trips();
        bool isOfFile = _draft.Settings is not null && _trips.Source.File == _draft.LinkSource.File;
        if ((isOfFile && _draft.Settings!.Travel is not null) || !trips.Any(trip => trip.Acceptance is not null))
            return trips;
        if (!isOfFile && _trips.LevelUnit is null)
        {
            _context.Note($"the acceptance levels in {_trips.Source.Name} are taken as seconds");
            return trips;
        }
        _context.Note(
            $"the acceptance levels in {_trips.Source.Name} are distances, "
                + "and were turned into times at the access speed"
        );
        return trips.Select(trip =>
            trip.Acceptance is { } level ? trip with { Acceptance = level / speeds.AccessSpeed } : trip
        );
    }

    /// <summary>
    /// The fault at the row or the option that it came from, or else at its key in the instance file.
    /// </summary>
    private InputException Trace(InvalidInstanceException fault, TravelChoice travel) =>
        (fault.Part, fault.Index) switch
        {
            ("trips", int trip) => TripError(trip, fault.Reason, travel.Settings),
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

    private InputException TripError(int trip, string cause, TravelSettings? speeds)
    {
        string rival = speeds is null ? "" : $", or {Names.Travel(nameof(TravelOptions.RivalSpeed))}";
        bool hasLevel = AcceptanceRatio is not null || speeds?.RivalSpeed is not null || _trips.HasOwnLevel(trip);
        return _trips.Error(trip, hasLevel ? cause : $"{cause}; pass {Names.AcceptanceRatio}, such as 0.9{rival}");
    }

    private void ReportDemand(Instance instance)
    {
        _trips.Report(_facilities, _context);
        if (instance.LeftOutCount > 0)
        {
            double weight = instance
                .Trips.Where((_, index) => instance.IsLeftOut(index))
                .Sum(trip => trip.Weight.ToDouble());
            _context.Note($"trips between coincident places left out: {instance.LeftOutCount}{OfWeight(weight)}");
        }
        _context.Count(
            instance.NeverCoveredCount,
            "trips never covered, because going all the way at the access speed is within their level"
        );
        if (instance.TravelSettings?.RivalSpeed is not null && Options.AcceptanceRatio is not null)
            _context.Warn($"{Names.AcceptanceRatio} has no effect, since the rival mode sets the levels");
        if (_draft.Demand is null)
            _context.Note($"the input has no demand, so there are no trips; give them with {Names.Trips}");
        // An instance file without trips was written so on purpose.
        else if (_trips.Count == 0 && _draft.Settings is null)
            _context.Warn($"{_trips.Source.Name} holds no trip with a weight above 0");
    }
}
