namespace TransferPoints.Location;

/// <summary>Evaluates likely points of hard boxes exactly, each once. Ties are mostly made by simple numbers.</summary>
internal sealed class Guesses(SearchContext context, ClusterTree clusters)
{
    // A box of more stations than this has too many corners to try.
    private const int MostForCorners = 6;

    // Floats blur a tie, so a simple number is sought this far around a region, in halvings of its piece. A blur is
    // widest where curves touch.
    private static readonly int[] Reaches = [5, 9, 14, Region.DepthLimit];

    private readonly HashSet<string> _tried = [];

    /// <summary>
    /// The simplest shares of their pieces near the regions of the stations in doubt, from far to near.
    /// </summary>
    public IEnumerable<NetworkPoint[]> Simplest(NamedBox box)
    {
        NetworkPoint[] centre = clusters.PointsInside(box.Regions);
        foreach (int reach in Reaches)
        {
            NetworkPoint[] points = [.. centre];
            foreach (int s in box.Involved)
                points[s] = points[s] with { Offset = AtSimplestShare(box.Regions[s], reach) };
            yield return points;
        }
    }

    /// <summary>
    /// Offsets near a region that are simple as a share of its piece, or as a length from either end.
    /// </summary>
    public IEnumerable<Real> SimpleOffsets(Region region)
    {
        (Real start, Real end) = clusters.Track.Offsets(region.Cluster);
        Rational length = Rational.FromDouble((end - start).ToDouble());
        foreach (int reach in Reaches)
        {
            yield return AtSimplestShare(region, reach);
            (Rational from, Rational to) = SharesAround(region, reach);
            Real[] byLength =
            [
                start + SimpleNumbers.FractionIn(from * length, to * length),
                end - SimpleNumbers.FractionIn((1 - to) * length, (1 - from) * length),
            ];

            // The length was rounded, so these may just miss the piece.
            foreach (Real offset in byLength.Where(offset => start <= offset && offset <= end))
                yield return offset;
        }
    }

    public IEnumerable<NetworkPoint[]> Corners(NamedBox box)
    {
        if (box.Involved.Length > MostForCorners)
            yield break;

        // Bit i of a corner's number puts the i-th station in doubt at the end of its region.
        NetworkPoint[] centre = clusters.PointsInside(box.Regions);
        for (int corner = 0; corner < 1 << box.Involved.Length; corner++)
        {
            NetworkPoint[] points = [.. centre];
            foreach ((int bit, int station) in box.Involved.Index())
            {
                (Real start, Real end) = clusters.Offsets(box.Regions[station]);
                points[station] = points[station] with { Offset = (corner & (1 << bit)) == 0 ? start : end };
            }
            yield return points;
        }
    }

    /// <summary>Tries points until the incumbent gains a bound, and says whether it does.</summary>
    public bool TryToAttain(Real bound, IEnumerable<NetworkPoint[]> guesses)
    {
        var noLeeway = new Leeway(context.Deadline, 0);
        foreach (NetworkPoint[] points in guesses.TakeWhile(_ => bound > context.Incumbent.Gain))
        {
            try
            {
                if (_tried.Add(string.Join(' ', points.Select(KeyOf))))
                    context.Incumbent.Offer(context.Evaluate(points, noLeeway), context.SettledValue, points);
            }
            catch (Exception stop) when (stop is UndecidedException or OperationCanceledException)
            {
                // These points were only a guess, and the box's bound stands without them.
            }
        }
        return bound <= context.Incumbent.Gain;
    }

    /// <summary>Tells points apart as far as doubles do, which costs no exact comparison.</summary>
    public (int Edge, double Share) KeyOf(NetworkPoint point) =>
        (point.Edge, (point.Offset / context.Demand.Instance.Network.Length(point.Edge)).ToDouble());

    private static (Rational From, Rational To) SharesAround(Region region, int reach)
    {
        double blur = Math.ScaleB(1, -reach);
        return (
            Rational.FromDouble(Math.Max(0, region.Start - blur)),
            Rational.FromDouble(Math.Min(1, region.End + blur))
        );
    }

    private Real AtSimplestShare(Region region, int reach)
    {
        (Real start, Real end) = clusters.Track.Offsets(region.Cluster);
        (Rational from, Rational to) = SharesAround(region, reach);
        return start + ((end - start) * SimpleNumbers.FractionIn(from, to));
    }
}
