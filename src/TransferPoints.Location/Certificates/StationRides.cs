namespace TransferPoints.Location;

/// <summary>The rides that end at one of a track's stations.</summary>
internal sealed class StationRides(CutTrack track, ProofDemand demand, Real boardingTime)
{
    // A time less a level is off by less than this in units, apart from the ride: see the errors that Ruler states.
    private const int RoundingOfATrip = 128;

    private readonly Dictionary<ExactVector, Real?[]> _exact = [];

    /// <summary>
    /// A time that is this far within its level in units is within it exactly. A ride has fewer pieces than there are
    /// nodes, and each falls short.
    /// </summary>
    public long Margin { get; } = RoundingOfATrip + ((long)Ruler.Shortfall * track.Nodes.Count);

    /// <summary>For each node, at most the time to ride from it to a station and walk on to a place.</summary>
    public long[] OnwardBelow(int place) => track.TimesBelow(track.Stations.Select(node => (node, Walk(place, node))));

    /// <summary>That time exactly, or null if the node is not connected to a station.</summary>
    public Real? Onward(int node, ExactVector place)
    {
        if (!_exact.TryGetValue(place, out Real?[]? times))
        {
            times = track.Times(track.Stations.Select(end => (end, (Real?)(track.Nodes[end] - place).Length)));
            _exact.Add(place, times);
        }
        return times[node];
    }

    /// <summary>The flows that two of the stations cover, exactly.</summary>
    public List<ProofFlow> Covered()
    {
        var covered = new List<ProofFlow>();
        if (track.Stations.Length == 0)
            return covered;

        long[][] walks =
        [
            .. demand.Places.Select((_, place) => Array.ConvertAll(track.Stations, node => Walk(place, node))),
        ];
        foreach (IGrouping<int, ProofFlow> arriving in demand.Flows.GroupBy(flow => flow.To))
        {
            WorkBudget.Spend(track.Nodes.Count);
            long[] onward = OnwardBelow(arriving.Key);
            covered.AddRange(arriving.Where(flow => IsCovered(flow, walks[flow.From], onward)));
        }
        return covered;
    }

    private long Walk(int place, int node) => Ruler.DistanceBelow(demand.Measured[place], track.Measured[node]);

    private bool IsCovered(ProofFlow flow, long[] walks, long[] onward)
    {
        List<int>? close = null;
        for (int i = 0; i < walks.Length; i++)
        {
            long spare = flow.Level - walks[i] - demand.Boarding - onward[track.Stations[i]];
            if (spare >= Margin)
                return true;
            if (spare >= 0)
                (close ??= []).Add(track.Stations[i]);
        }

        // A station is connected to itself, so there is always a time onward from it.
        return close is not null
            && close.Exists(node =>
                (track.Nodes[node] - demand.Places[flow.From]).Length
                    + boardingTime
                    + Onward(node, demand.Places[flow.To])!
                <= demand.Level(flow.Trip)
            );
    }
}
