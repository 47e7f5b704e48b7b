namespace TransferPoints.Location;

/// <summary>
/// A start for three or more stations: the best pair, then the best one more at a time, then exchanges of one or two while that
/// helps. Each choice is a short run of the box search with the other stations taken as existing.
/// </summary>
internal static class GreedyExchange
{
    private const int RoundsPerChoice = 30;
    private const int PairExchangeLimit = 6;

    public static void Improve(SearchContext context, ClusterTree clusters)
    {
        Instance instance = context.Demand.Instance;
        int count = context.Options.Points;
        NetworkPoint[] points = Extend([], 2);
        while (points.Length < count)
            points = Extend(points, 1);
        Offer(points);
        for (bool improved = true; improved;)
        {
            improved = false;
            for (int gap = 0; gap < (count <= PairExchangeLimit ? count : 1) && !improved; gap++)
            {
                for (int i = 0; i + gap < count; i++)
                {
                    if (context.Deadline.HasPassed)
                        return;
                    improved |= Offer(
                        Extend([.. context.Incumbent.Points.Where((_, s) => s != i && s != i + gap)], gap == 0 ? 1 : 2)
                    );
                }
            }
        }

        bool Offer(NetworkPoint[] stations)
        {
            Real gain = Evaluation.Of(instance, stations).Value - context.ExistingValue;
            bool isBetter = gain > context.Incumbent.Gain;
            if (isBetter)
                context.Incumbent.Offer(gain, stations, Firmness.Wide);
            return isBetter;
        }

        NetworkPoint[] Extend(NetworkPoint[] kept, int more)
        {
            if (context.Deadline.HasPassed && kept.Length > 0)
                return [.. kept, .. kept.Take(more)];
            Instance fixedPart = instance.WithStations([.. instance.Stations, .. kept]);
            var choice = SearchContext.For(
                fixedPart,
                Evaluation.Of(fixedPart, []),
                context.Options with
                {
                    Points = more,
                    Shard = null,
                    Progress = null,
                },
                context.Deadline
            );
            if (choice.Demand.Count > 0)
                new BoxSearch(choice, clusters).Run(RoundsPerChoice, floatsOnly: true);
            context.Report(instance.TotalWeight.ToDouble() - context.ExistingValue.ToDouble());
            return [.. kept, .. choice.Incumbent.Points];
        }
    }
}
