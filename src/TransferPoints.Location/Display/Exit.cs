namespace TransferPoints.Location;

/// <summary>
/// The station at which to leave the track for a facility, and the time of the ride to it and the walk.
/// </summary>
internal readonly record struct Exit(int Station, double Time)
{
    private static readonly Exit None = new(-1, double.PositiveInfinity);

    /// <summary>
    /// The best exit for each facility, other than one station, given the riding time to each station.
    /// </summary>
    public static Exit[] Best(Instance instance, StationSet stations, int except, double[] rides)
    {
        var exits = new Exit[instance.Facilities.Count];
        Array.Fill(exits, None);
        for (int s = 0; s < stations.Count; s++)
        {
            if (s == except)
                continue;
            for (int f = 0; f < exits.Length; f++)
            {
                // The ride alone often rules a station out, which spares the walk's root.
                if (rides[s] >= exits[f].Time)
                    continue;
                double time = rides[s] + stations.Walk(s, f);
                if (time < exits[f].Time)
                    exits[f] = new Exit(s, time);
            }
        }
        return exits;
    }
}
