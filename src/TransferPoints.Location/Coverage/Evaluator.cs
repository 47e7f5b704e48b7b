using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// Finds each trip's least time through fixed stations in doubles, and asks exact arithmetic where that is too close
/// to the level to decide. It shares no bound with the search.
/// </summary>
internal sealed class Evaluator
{
    // With more stations than this, a shortest-path search a facility is cheaper than one a station.
    private const int FewStations = 48;

    // Less work than this many steps is done before another thread has started.
    private const long StepsWorthThreads = 10_000_000;

    // An exact time takes up to four distances, each a shortest-path search, and a few dozen operations.
    private const int SearchesPerExactTime = 4;
    private const int StepsPerExactTime = 50_000;
    private const int StepsPerTrip = 10;

    private readonly Instance _instance;
    private readonly StationSet _stations;
    private readonly StationFinder _finder;
    private readonly Leeway _leeway;
    private readonly long _searchSteps;
    private readonly RoughTravel _travel;
    private int _exactTests;

    public Evaluator(Instance instance, IReadOnlyList<NetworkPoint> points, Leeway leeway)
    {
        _instance = instance;
        _stations = new StationSet(instance, points);
        _finder = new StationFinder(instance, _stations);
        _leeway = leeway;
        _searchSteps = instance.Network.Graph.SpreadSteps;
        _travel = instance.Travel.Rough;
        IsCovered = new bool[instance.TripArray.Length];
        Times = new double[instance.TripArray.Length];
        Array.Fill(Times, double.PositiveInfinity);
    }

    /// <summary>Each trip's least time by the rides added so far.</summary>
    public double[] Times { get; }

    public bool[] IsCovered { get; }

    public int ExactTests => _exactTests;

    public void AddAllRides(int threads)
    {
        if (_instance.Travel.Stops is not null)
            AddRidesWithStops(newCount: 0, threads);
        else if (_stations.Count <= FewStations)
            AddRidesOfFirst(_stations.Count);
        else
            AddRidesByDestination(threads);
    }

    /// <summary>Adds the rides that begin or end at one of the first stations.</summary>
    public void AddRidesOfFirst(int count)
    {
        // A ride needs two stations.
        if (_stations.Count < 2)
            return;
        bool[] isInDoubt = new bool[Times.Length];
        double[][] rides = new double[count][];
        double[] walks = new double[_instance.Facilities.Count];
        double[] exits = new double[walks.Length];
        for (int s = 0; s < count; s++)
        {
            _leeway.Spend(_searchSteps + (walks.Length * _finder.Steps) + (StepsPerTrip * Times.Length));
            rides[s] = _stations.RidesFrom(s);
            Func<int, double> exitTo = _finder.For(rides[s]);
            for (int f = 0; f < walks.Length; f++)
            {
                walks[f] = _stations.Walk(s, f);
                exits[f] = exitTo(f);
            }

            for (int t = 0; t < Times.Length; t++)
            {
                (int from, int to, _, _) = _instance.TripArray[t];
                // Rides are the same both ways, so one table serves boarding and alighting at this station.
                double moving = double.MinNative(walks[from] + exits[to], walks[to] + exits[from]);
                isInDoubt[t] |= Record(t, moving);
            }
        }

        // A later station may have settled what an earlier one left in doubt, so exact tests come last.
        for (int t = 0; t < Times.Length; t++)
        {
            if (isInDoubt[t] && !IsCovered[t])
                DecideExactly(t, Enumerable.Range(0, count), s => rides[s]);
        }
    }

    /// <summary>Adds all rides of trains that stop on the way, with one search for each origin.</summary>
    /// <param name="newCount">How many of the first stations are new.</param>
    /// <param name="threads">How many threads to use.</param>
    public void AddRidesWithStops(int newCount, int threads)
    {
        if (_stations.Count < 2)
            return;
        var timetable = new Timetable(new StopGraph(_instance, _stations, newCount));
        var departures = new List<int>?[_instance.Facilities.Count];
        for (int t = 0; t < Times.Length; t++)
            (departures[_instance.TripArray[t].From] ??= []).Add(t);

        // Each trip has one origin, so threads write to different entries.
        var byThread = new Itineraries?[Math.Min(threads, departures.Length)];
        Cores.Share(departures.Length, threads, (thread, origin) =>
        {
            if (departures[origin] is not { } trips)
                return;
            _leeway.Spend(_searchSteps + (StepsPerTrip * trips.Count));
            Itineraries rides = (byThread[thread] ??= new Itineraries(timetable)).FromFacility(origin);
            foreach (int t in trips)
            {
                if (Record(t, rides.To(_instance.TripArray[t].To).Time))
                    DecideExactly(t, rides);
            }
        });
    }

    /// <summary>Adds all rides, with one shortest-path search for each run of destinations.</summary>
    public void AddRidesByDestination(int threads)
    {
        var arrivals = new List<int>?[_instance.Facilities.Count];
        for (int t = 0; t < Times.Length; t++)
        {
            List<int> toSamePlace = arrivals[_instance.TripArray[t].To] ??= [];
            toSamePlace.Add(t);
        }

        int[] destinations = [.. Enumerable.Range(0, arrivals.Length).Where(f => arrivals[f] is not null)];
        SpatialOrder.SortIntoRuns(destinations, _instance.Walks.X, _instance.Walks.Y, EgressTimes.Lanes);
        int[][] runs = [.. destinations.Chunk(EgressTimes.Lanes)];
        long steps = (runs.Length * _searchSteps) + (Times.Length * _finder.Steps);

        // Each trip belongs to one run, so threads write to different entries.
        var spaces = new Workspace?[Math.Min(threads, runs.Length)];
        Cores.Share(runs.Length, steps < StepsWorthThreads ? 1 : threads, (thread, run) =>
        {
            Workspace space = spaces[thread] ??= new Workspace(_instance, _stations);
            _leeway.Foresee((runs.Length - run) * space.Egress.Steps);
            _leeway.Spend(space.Egress.Steps);
            space.Fill(runs[run]);
            for (int lane = 0; lane < runs[run].Length; lane++)
                AddRidesOf(arrivals[runs[run][lane]]!, space.FromStations(lane));
        });
    }

    /// <summary>Adds the rides of trips to one destination, given the least time to it from each station.</summary>
    private void AddRidesOf(List<int> trips, double[] egress)
    {
        Func<int, double> timeFrom = _finder.For(egress);
        foreach (int t in trips)
        {
            _leeway.Spend(StepsPerTrip + _finder.Steps);
            int origin = _instance.TripArray[t].From;
            if (!Record(t, timeFrom(origin)))
                continue;
            // Each station that is tried costs a search of the network, so only those that may serve are.
            IEnumerable<int> boardings = Enumerable
                .Range(0, _stations.Count)
                .Where(s => MayFit(t, _stations.Walk(s, origin) + egress[s]));
            DecideExactly(t, boardings, RidesFrom);
        }
    }

    private double[] RidesFrom(int station)
    {
        _leeway.Spend(_searchSteps);
        return _stations.RidesFrom(station);
    }

    /// <summary>
    /// Takes note of the time that a trip's walks and ride take. True when that leaves its coverage in doubt.
    /// </summary>
    private bool Record(int trip, double moving)
    {
        if (_instance.IsLeftOut(trip))
            return false;
        double time = _travel.WithBoarding(moving);
        Times[trip] = double.MinNative(Times[trip], time);
        // This time may be through one station alone. That is never below the straight distance, and so never sure.
        IsCovered[trip] |= _stations.Margin.IsSurelyWithin(time, _instance.Levels[trip]);
        return !IsCovered[trip] && MayFit(trip, moving);
    }

    private bool MayFit(int trip, double moving) =>
        _stations.Margin.MayBeWithin(_travel.WithBoarding(moving), _instance.Levels[trip]);

    /// <summary>Tries each ride that begins or ends at one of some stations, unless doubles rule it out.</summary>
    private void DecideExactly(int trip, IEnumerable<int> stations, Func<int, double[]> ridesFrom)
    {
        Interlocked.Increment(ref _exactTests);
        foreach (int s in stations)
        {
            double[] rides = ridesFrom(s);
            _leeway.Spend(StepsPerTrip * rides.Length);
            for (int other = 0; other < rides.Length; other++)
            {
                if (other != s && (Serves(trip, s, other, rides[other]) || Serves(trip, other, s, rides[other])))
                {
                    IsCovered[trip] = true;
                    return;
                }
            }
        }
    }

    private void DecideExactly(int trip, Itineraries rides)
    {
        Interlocked.Increment(ref _exactTests);
        _leeway.Spend(StepsPerExactTime + (SearchesPerExactTime * _searchSteps));
        IsCovered[trip] = _leeway.Ask(token =>
        {
            using WorkBudget work = WorkBudget.Begin(token);
            Real budget = _instance.Level(trip) - _instance.Travel.Boarding;
            return rides.ExactTimesTo(_instance.TripArray[trip].To).Any(time => time <= budget);
        });
    }

    private bool Serves(int trip, int board, int alight, double ride)
    {
        (int from, int to, _, _) = _instance.TripArray[trip];
        return MayFit(trip, _stations.Walk(board, from) + ride + _stations.Walk(alight, to))
            && ServesExactly(trip, _stations.Points[board], _stations.Points[alight]);
    }

    private bool ServesExactly(int trip, NetworkPoint board, NetworkPoint alight)
    {
        _leeway.Spend(StepsPerExactTime + (SearchesPerExactTime * _searchSteps));
        return _leeway.Ask(token =>
        {
            using WorkBudget work = WorkBudget.Begin(token);
            return _instance.TimeWithoutStops(trip, board, alight) is { } time && time <= _instance.Level(trip);
        });
    }

    /// <summary>One thread's arrays for a run of destinations.</summary>
    private sealed class Workspace(Instance instance, StationSet stations)
    {
        private readonly Vector512<double>[] _allLanes = new Vector512<double>[stations.Count];
        private readonly double[] _oneLane = new double[stations.Count];

        public EgressTimes Egress { get; } = new(instance, stations);

        public void Fill(int[] destinations)
        {
            Egress.Fill(destinations);
            Egress.FromStations(_allLanes);
        }

        public double[] FromStations(int lane)
        {
            ReadOnlySpan<double> all = MemoryMarshal.Cast<Vector512<double>, double>(_allLanes);
            for (int s = 0; s < _oneLane.Length; s++)
                _oneLane[s] = all[(s * EgressTimes.Lanes) + lane];
            return _oneLane;
        }
    }
}
