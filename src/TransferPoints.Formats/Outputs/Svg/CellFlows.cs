namespace TransferPoints.Formats;

/// <summary>Trips between the same two places with the same level, which have the same curves whichever way they go.</summary>
/// <param name="Trips">Their indexes.</param>
/// <param name="Weight">Their demand.</param>
/// <param name="Sets">The covering sets of the first of them, in all cells drawn.</param>
internal sealed record CellFlow(int[] Trips, double Weight, SetSketch[] Sets)
{
    /// <summary>How far its nearest curve is from a point, as a share of the cell's size.</summary>
    public double Distance(Xy point) => Sets.Where(set => set.Cover == CellCover.Part).Min(set => set.Distance(point));
}

/// <summary>Chooses what a picture of cells shows: a few flows in colour, more in grey, and the rest as a count.</summary>
internal sealed class CellFlows
{
    public const int MostNamed = 7,
        MostGrey = 120;

    /// <summary>Names the flows whose curves pass nearest to <paramref name="chosen"/>, or without it the largest.</summary>
    public CellFlows(Instance instance, IEnumerable<Cell> cells, int[] trips, Xy? chosen)
    {
        Dictionary<int, int[]> alike = trips
            .Distinct()
            .GroupBy(t =>
                instance.Trips[t] is var trip
                    ? (Math.Min(trip.From, trip.To), Math.Max(trip.From, trip.To), trip.Acceptance)
                    : default
            )
            .ToDictionary(group => group.First(), group => group.ToArray());
        ILookup<bool, CellFlow> byCrossing = cells
            .SelectMany(cell => SetSketch.In(instance, cell, alike.Keys))
            .GroupBy(set => set.Trip)
            .Select(sets => new CellFlow(
                alike[sets.Key],
                alike[sets.Key].Sum(t => instance.Trips[t].Weight.ToDouble()),
                [.. sets]
            ))
            .OrderByDescending(flow => flow.Weight)
            .ThenBy(flow => flow.Trips[0])
            .ToLookup(flow => flow.Sets.Any(set => set.Cover == CellCover.Part));
        (Crossing, Throughout) = ([.. byCrossing[true]], [.. byCrossing[false]]);
        IEnumerable<CellFlow> ranked = chosen is { } point ? Crossing.OrderBy(flow => flow.Distance(point)) : Crossing;
        Named = [.. Crossing.Intersect(ranked.Take(MostNamed))];
        Grey = [.. Crossing.Except(Named).Take(MostGrey)];
    }

    /// <summary>The flows with a level curve in the cells, the largest first.</summary>
    public CellFlow[] Crossing { get; }

    /// <summary>The flows that are covered at every point, and have no curve.</summary>
    public CellFlow[] Throughout { get; }

    public CellFlow[] Named { get; }

    public CellFlow[] Grey { get; }
}
