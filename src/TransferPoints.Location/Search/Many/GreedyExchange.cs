namespace TransferPoints.Location;

/// <summary>
/// A start for three or more stations: the given ones or the best pair, then the best one more at a time, then
/// exchanges while that helps. Each choice is a short run of the box search with the other stations held.
/// </summary>
internal sealed class GreedyExchange(SearchContext context, ClusterTree clusters)
{
    private const int RoundsPerChoice = 30;

    // With more stations than this there are too many pairs of them to exchange.
    private const int PairExchangeLimit = 6;

    // A search by covers makes its own exchanges, far more cheaply.
    private readonly bool _exchanges = !CoverSearch.Suits(context, clusters);
    private readonly Instance _instance = context.Demand.Instance;
    private readonly int _count = context.Options.Points;

    // The latest stations and what they gain at least, in case no time is left to evaluate them.
    private (Real Gain, NetworkPoint[] Points)? _lastChoice;

    /// <summary>Improves the context's incumbent.</summary>
    /// <exception cref="OperationCanceledException">
    /// The leeway is used up; the incumbent keeps what was found.
    /// </exception>
    public void Run(NetworkPoint[] given)
    {
        try
        {
            ChooseAndExchange(given);
        }
        catch (OperationCanceledException) when (_lastChoice is { } last)
        {
            context.Incumbent.Offer(last.Gain, Padded(last.Points), Firmness.Wide);
            throw;
        }
    }

    private void ChooseAndExchange(NetworkPoint[] given)
    {
        // One station alone may serve nothing, so the first choice is a pair.
        NetworkPoint[] points = given.Length > 0 ? given : Extend([], 2);
        while (points.Length < _count && !context.Deadline.HasPassed)
            points = Extend(points, 1);

        // After the deadline the stations that are missing repeat the first.
        TryImprove(Padded(points));
        bool hasImproved = _exchanges;
        while (hasImproved)
            hasImproved = TryExchanges();
    }

    /// <summary>Moves single stations and, if that is in vain, pairs that are ever further apart in the list.</summary>
    private bool TryExchanges()
    {
        int gaps = _count <= PairExchangeLimit ? _count : 1;
        bool hasImproved = false;
        for (int gap = 0; gap < gaps && !hasImproved; gap++)
        {
            for (int first = 0; first + gap < _count; first++)
            {
                if (context.Deadline.HasPassed)
                    return false;
                // With a gap of 0 the two indexes are one, and a single station moves.
                NetworkPoint[] kept = [.. context.Incumbent.Points.Where((_, s) => s != first && s != first + gap)];
                hasImproved |= TryImprove(Extend(kept, _count - kept.Length));
            }
        }
        return hasImproved;
    }

    private bool TryImprove(NetworkPoint[] points)
    {
        Evaluation covered = context.Evaluate(points, context.Leeway);
        Real gain = covered.Value - context.SettledValue;
        if (gain <= context.Incumbent.Gain)
            return false;

        // Each station has room for the trips that it was chosen for, but its short digits may tie with another.
        context.Incumbent.Offer(gain, points, covered.ExactTests == 0 ? Firmness.Wide : Firmness.Boundary);
        return true;
    }

    /// <summary>The kept stations and some more that suit them.</summary>
    private NetworkPoint[] Extend(NetworkPoint[] kept, int more)
    {
        SearchContext choice = context.Holding(kept, more);
        if (choice.Demand.Count > 0)
        {
            ClusterTree own =
                choice.Track == context.Track
                    ? clusters
                    : new ClusterTree(_instance.Network.Graph, choice.Track, context.Leeway);
            new BoxSearch(choice, own).Explore(RoundsPerChoice);
        }
        NetworkPoint[] points = [.. kept, .. choice.Incumbent.Points];

        // With stops, the stations that would pad a shorter list could lose trips.
        if (choice.Demand.Timetable is null || points.Length == _count)
            _lastChoice = (choice.SettledValue + choice.Incumbent.Gain - context.SettledValue, points);
        context.Report(_instance.TotalWeight.ToDouble() - context.SettledValue.ToDouble());
        return points;
    }

    private NetworkPoint[] Padded(NetworkPoint[] points) =>
        [.. points, .. Enumerable.Repeat(points[0], _count - points.Length)];
}
