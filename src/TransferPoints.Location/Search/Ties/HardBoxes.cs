namespace TransferPoints.Location;

/// <summary>
/// Hands the boxes that floats cannot settle to exact methods, and keeps a bound on what those leave.
/// </summary>
internal sealed class HardBoxes
{
    // Floats blur one tie over a patch of smallest boxes, which this many halvings span.
    private const int Neighbourhood = 6;

    // With stops and three or more stations, this many boxes are cut further before the rest are left open.
    private const int Retries = 200;

    // So many smallest boxes of three stations are bounded exactly.
    private const int MostRuledOut = 64;

    // Around a tie of three that stays open, boxes of its bound are given up within regions halved this often. After
    // so many such ties they are given up everywhere, since there may be no end of them.
    private const int DepthGivenUp = 3;
    private const int MostTiesLeft = 12;

    private const string TieOfThree =
        "three or more new stations take part in a tie, or in a miss too close to tell from one";

    private readonly SearchContext _context;
    private readonly ClusterTree _clusters;
    private readonly BoxWorker _worker;
    private readonly Incumbent _incumbent;
    private readonly PairTies _pairs;
    private readonly Guesses _guesses;
    private readonly StopTies? _withStops;
    private readonly List<Region[]> _settled = [];

    // The ties that stay open, by their bound in units.
    private readonly Dictionary<int, List<Region[]>> _tiesLeft = [];

    // The pieces and undecided flows of the boxes for which guesses were tried.
    private readonly HashSet<string> _asked = [];
    private JointTies? _joint;
    private int _retries;
    private int _smallestBoxes;

    public HardBoxes(SearchContext context, SearchTables tables, BoxWorker worker)
    {
        _context = context;
        _clusters = tables.Clusters;
        _worker = worker;
        _incumbent = context.Incumbent;
        _pairs = new PairTies(context, _clusters);
        _guesses = new Guesses(context, _clusters);
        _withStops = tables.Berths is { } berths ? new StopTies(context, _clusters, worker, berths) : null;
    }

    /// <summary>A bound on the gain in the boxes that could not be settled.</summary>
    public Real Unsettled { get; private set; } = Real.Zero;

    public string? Reason { get; private set; }

    /// <summary>False when the box should be cut further first.</summary>
    public bool TrySettle(OpenBox box)
    {
        // Settling a wider box has answered for all the boxes inside it.
        if (_settled.Exists(known => Holds(known, box)))
            return true;

        var named = NamedBox.Of(box.Regions, _worker);
        Real sure = _context.Demand.WeightOf(named.Flows.Sure);
        Real bound = sure + _context.Demand.WeightOf(named.Undecided);
        if (!_incumbent.Wants(bound))
            return true;

        // This box can give an equal optimum at best, and such searches must end. Only floats can find room to spare
        // among three stations, and they have had their turn.
        if (bound == _incumbent.Gain && named.Involved.Length > 2)
            return true;
        if (bound == _incumbent.Gain)
            _incumbent.SpendAttempt();

        if (_withStops is not null && box.Regions.Length > 2)
            return TryGuess(named, bound, box.IsSmallest);
        if (_withStops is not null)
            return SettleWithStops(named, bound, box.Fan);

        // The dominating set needs each station in doubt to be on one edge.
        if (!IsOnEdges(named))
            return false;
        if (named.Involved.Length > 2)
            return TrySettleJointly(box, named, bound);

        NamedBox wider = Widened(named, box.Fan + Neighbourhood);
        Real widerSure = _context.Demand.WeightOf(wider.Flows.Sure);
        Outcome outcome = _pairs.Search(wider.Regions, wider.Involved, widerSure, wider.Flows.Undecided, _incumbent);

        // The wider box may leave more open than this one, which alone is in question.
        if (outcome.Open > _incumbent.Gain)
            Leave(Real.Min(outcome.Open, bound), outcome.Reason);
        else
            _settled.Add(wider.Regions);
        return true;
    }

    /// <summary>A box that cannot beat the incumbent may still equal it.</summary>
    public void ForgetSettled() => _settled.Clear();

    /// <summary>Leaves a box open for good, if it is one more of a tie that could not be settled.</summary>
    public bool TryGiveUp(OpenBox box, WeightUnits units)
    {
        if (!_tiesLeft.TryGetValue(box.Bound, out List<Region[]>? ties))
            return false;
        if (ties.Count < MostTiesLeft && !ties.Exists(tie => Holds(tie, box)))
            return false;
        Leave(units.WeightAbove(box.Bound), reason: null);
        return true;
    }

    private static bool Holds(Region[] regions, OpenBox box) =>
        regions.Zip(box.Regions).All(pair => pair.First.Contains(pair.Second));

    private bool IsOnEdges(NamedBox box) =>
        Array.TrueForAll(box.Involved, s => _clusters.IsPiece(box.Regions[s].Cluster));

    /// <summary>
    /// The boxes along an arc all pose the same question, so it is answered once, for the box that they were cut from.
    /// That is returned if the dominating set can take it, and otherwise the box itself.
    /// </summary>
    private NamedBox Widened(NamedBox box, int generations)
    {
        NamedBox wider = box.Grown(box.Involved, generations, _worker);
        return wider.Involved.Length <= 2 && IsOnEdges(wider) ? wider : box;
    }

    private bool SettleWithStops(NamedBox box, Real bound, int fan)
    {
        (Outcome outcome, Region[] searched) = _withStops!.Settle(box, bound, fan + Neighbourhood);
        if (outcome.Open > _incumbent.Gain)
            Leave(outcome.Open, outcome.Reason);
        _settled.Add(searched);
        return true;
    }

    /// <summary>With stops, three or more stations have no dominating set, and pairs of them bound nothing.</summary>
    private bool TryGuess(NamedBox box, Real bound, bool isSmallest)
    {
        if (_guesses.TryToAttain(bound, _guesses.Corners(box).Prepend(_clusters.PointsInside(box.Regions))))
            return true;
        bool isLate = _context.Deadline.HasPassed;
        if (!isLate && !isSmallest && _retries++ < Retries)
            return false;
        Leave(bound, isLate ? null : TieOfThree);
        return true;
    }

    private bool TrySettleJointly(OpenBox box, NamedBox named, Real bound)
    {
        // Most of these boxes are near misses, which cutting settles far more cheaply. So a few guesses are all they
        // get.
        string question = string.Join(
            ' ',
            box.Regions.Select(region => region.Cluster).Concat(named.Undecided.Order())
        );
        if (_asked.Add(question) || box.IsSmallest)
            _guesses.TryToAttain(bound, _guesses.Simplest(named));
        if (!box.IsSmallest || bound <= _incumbent.Gain)
            return false;

        _joint ??= new JointTies(_context, _clusters, _pairs, _guesses);

        // Where curves touch, floats blur a tie over more boxes than could ever be ruled out one by one.
        bool mayRuleOut = _smallestBoxes++ < MostRuledOut;
        if (mayRuleOut && TryRuleOut(named.Widened(Region.DepthLimit, _worker)))
            return true;
        _joint.TryToAttain(named, bound);
        if (mayRuleOut && bound > _incumbent.Gain && TryRuleOut(named))
            return true;
        if (bound <= _incumbent.Gain)
            return true;
        Leave(bound, _context.Deadline.HasPassed ? null : TieOfThree);
        _tiesLeft.TryAdd(box.Bound, []);
        _tiesLeft[box.Bound].Add(Array.ConvertAll(box.Regions, region => region.AtDepth(DepthGivenUp)));
        return true;
    }

    private bool TryRuleOut(NamedBox box)
    {
        if (!IsOnEdges(box) || _joint!.SumOverPairs(box) > _incumbent.Gain)
            return false;
        _settled.Add(box.Regions);
        return true;
    }

    private void Leave(Real bound, string? reason)
    {
        Unsettled = Real.Max(Unsettled, bound);
        Reason = reason ?? Reason;
    }
}
