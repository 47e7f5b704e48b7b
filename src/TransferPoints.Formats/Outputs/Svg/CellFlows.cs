namespace TransferPoints.Formats;

/// <summary>
/// Trips between the same two places with the same level, which have the same curves whichever way they go.
/// </summary>
/// <param name="Trips">Their indexes.</param>
/// <param name="Weight">Their demand.</param>
/// <param name="Sets">The covering sets of the first of them, in all cells drawn.</param>
internal sealed record CellFlow(int[] Trips, double Weight, SetSketch[] Sets)
{
    /// <summary>The sets that cover only a part of their cell, and so have a curve.</summary>
    public IEnumerable<SetSketch> CutSets => Sets.Where(set => set.Cover == CellCover.Part);

    /// <summary>How far its nearest curve is from a point, as a share of the cell's size.</summary>
    public double Distance(Xy point) => CutSets.Min(set => set.Distance(point));
}

/// <summary>
/// Chooses what a picture of cells shows: a few flows in colour, more in grey, and the rest as a count.
/// </summary>
internal sealed class CellFlows
{
    // As many as there are colours.
    public const int MostNamed = 7;
    public const int MostGrey = 120;

    /// <summary>
    /// Names the flows whose curves pass nearest to <paramref name="chosen"/>, or without it the largest.
    /// </summary>
    public CellFlows(Instance instance, IEnumerable<Cell> cells, int[] trips, Xy? chosen)
    {
        static (int, int, Real?) Curves(Trip trip) =>
            (Math.Min(trip.From, trip.To), Math.Max(trip.From, trip.To), trip.Acceptance);
        double Weight(int[] some) => some.Sum(t => instance.Trips[t].Weight.ToDouble());

        // Only the first trip of each flow is traced.
        Dictionary<int, int[]> alike = trips
            .Distinct()
            .GroupBy(t => Curves(instance.Trips[t]))
            .ToDictionary(group => group.First(), group => group.ToArray());
        ILookup<bool, CellFlow> hasCurve = cells
            .SelectMany(cell => SetSketch.In(instance, cell, alike.Keys))
            .GroupBy(set => set.Trip)
            .Select(sets => new CellFlow(alike[sets.Key], Weight(alike[sets.Key]), [.. sets]))
            .OrderByDescending(flow => flow.Weight)
            .ThenBy(flow => flow.Trips[0])
            .ToLookup(flow => flow.CutSets.Any());
        Crossing = [.. hasCurve[true]];
        Throughout = [.. hasCurve[false]];
        IEnumerable<CellFlow> ranked = chosen is { } point ? Crossing.OrderBy(flow => flow.Distance(point)) : Crossing;
        // However they were chosen, the legend lists them by demand.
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
