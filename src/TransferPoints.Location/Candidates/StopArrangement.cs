namespace TransferPoints.Location;

/// <summary>
/// The conditions of some flows in a box when trains stop, and its finite dominating set. The sets need not be convex.
/// The smallest point, by x and then y, at which some conditions hold is a corner, a zero of one on a side, a point
/// where one turns, or an isolated zero of two. See proofs/acceleration.md.
/// </summary>
internal sealed class StopArrangement
{
    // One sign may take this part of a question's steps. Past that it counts both ways.
    private const int SignsPerBudget = 10;

    // The same for the search for a best point with room to spare.
    private const int RoomsPerBudget = 20;

    // With 2^-36 of its terms to spare, a time is told from its level by any sensible check in doubles.
    private const double WideShare = 1.0 / (1L << 36);

    // Offsets that agree to this many decimals are not searched between.
    private const int Decimals = 90;

    private readonly Box _box;
    private readonly CancellationToken _token;
    private readonly List<TimeForm> _conditions = [];

    // For each flow, the lists of conditions of which one must hold whole.
    private readonly List<(Real Weight, List<int[]> Ways)> _flows = [];

    public StopArrangement(
        Box box,
        IEnumerable<(Real Weight, IEnumerable<TimeForm[]> Ways)> flows,
        CancellationToken token
    )
    {
        _box = box;
        _token = token;
        foreach ((Real weight, IEnumerable<TimeForm[]> ways) in flows)
        {
            List<TimeForm[]> open = [.. ways.Select(Open).OfType<TimeForm[]>()];
            if (open.Exists(way => way.Length == 0))
                open =
                [
                    [],
                ];
            _flows.Add((open.Count > 0 ? weight : Real.Zero, open.ConvertAll(way => Array.ConvertAll(way, IndexOf))));
        }
        Bound = _flows.Aggregate(Real.Zero, (sum, flow) => sum + flow.Weight);
    }

    /// <summary>The weight of the flows that are not plainly out of reach.</summary>
    public Real Bound { get; }

    /// <summary>A bound on the weight at the points that could not be found or judged.</summary>
    public Real Undecided { get; private set; } = Real.Zero;
    public string? Reason { get; private set; }

    /// <summary>The best point, and of those one with room to spare if one is found.</summary>
    public Judged Best()
    {
        Real middleX = SimpleNumbers.DecimalInside(_box.X0, _box.X1);
        Judged middle = Judge(Free(middleX, SimpleNumbers.DecimalInside(_box.Y0, _box.Y1)));
        if (middle.Weight == Bound && middle.Firmness == Firmness.Wide)
            return middle;

        // Once a point serves every flow, the others can only give it more room, which is worth few steps.
        List<Judged> judged = [middle];
        using IEnumerator<Candidate> candidates = Candidates().GetEnumerator();
        while (judged[^1].Weight < Bound && candidates.MoveNext())
            judged.Add(Judge(candidates.Current));
        return Firmest(judged, candidates);
    }

    private Judged Firmest(List<Judged> judged, IEnumerator<Candidate> others)
    {
        Attempt(
            () =>
            {
                using WorkBudget work = WorkBudget.BeginAttempt(AlgebraLimits.WorkSteps / RoomsPerBudget);
                while (others.MoveNext())
                    judged.Add(Judge(others.Current));
                foreach (Candidate inside in Between(Ties()))
                    judged.Add(Judge(inside));
                return judged;
            },
            isNeeded: false
        );
        return Ties().MaxBy(tie => (tie.Firmness, IsDecimal(tie.X) && IsDecimal(tie.Y)))!;

        IReadOnlyList<Judged> Ties() => DominatingSet.Maximize(judged, spot => spot.Weight)!.Ties;
    }

    /// <summary>A point that no condition made.</summary>
    private static Candidate Free(Real x, Real y) => new(CandidateKind.Corner, x, y, null, null);

    private static bool IsDecimal(Real value) =>
        value.TryGetRational(out Rational fraction) && fraction.ToExactDecimal() is not null;

    /// <summary>
    /// A short decimal between each two neighbours of some numbers, and those that are decimals already.
    /// </summary>
    private static IEnumerable<Real> DecimalsAmong(IEnumerable<Real> values)
    {
        (Real Value, (Rational Lower, Rational Upper) Range)[] sorted =
        [
            .. values.Select(value => (value, value.Enclosure(Decimals))).OrderBy(entry => entry.Item2.Lower),
        ];
        return sorted
            .Zip(sorted.Skip(1))
            .Where(pair => pair.First.Range.Upper < pair.Second.Range.Lower)
            .Select(pair => SimpleNumbers.DecimalInside(pair.First.Range.Upper, pair.Second.Range.Lower))
            .Concat(sorted.Select(entry => entry.Value).Where(IsDecimal).Distinct());
    }

    /// <summary>The conditions of a way that the box does not settle, or null when one never holds.</summary>
    private TimeForm[]? Open(TimeForm[] way)
    {
        using WorkBudget work = WorkBudget.Begin(_token);
        var open = new List<TimeForm>();
        foreach (TimeForm given in way)
        {
            TimeForm? condition = given.Holding(
                _box.X0 == _box.X1 ? _box.X0 : null,
                _box.Y0 == _box.Y1 ? _box.Y0 : null
            );
            if (condition is null || (condition.IsLinear && condition.Line.Least(_box).Sign > 0))
                return null;
            if (!condition.IsLinear || condition.Line.Greatest(_box).Sign > 0)
                open.Add(condition);
        }
        return [.. open];
    }

    private int IndexOf(TimeForm condition)
    {
        using WorkBudget work = WorkBudget.Begin(_token);
        int index = _conditions.FindIndex(known =>
            known.IsParallelTo(condition) && known.Line.Constant == condition.Line.Constant
        );
        if (index >= 0)
            return index;
        _conditions.Add(condition);
        return _conditions.Count - 1;
    }

    /// <summary>The finite dominating set, less any points that <see cref="Undecided"/> then stands for.</summary>
    public IEnumerable<Candidate> Candidates()
    {
        List<(Real At, int? Condition)> verticals = Lines(Axis.X);
        List<(Real At, int? Condition)> horizontals = Lines(Axis.Y);
        foreach (
            Candidate corner in from v in verticals
                                from h in horizontals
                                select new Candidate(
                                    (v.Condition ?? h.Condition) is null ? CandidateKind.Corner : CandidateKind.Side,
                                    v.At,
                                    h.At,
                                    v.Condition,
                                    h.Condition
                                )
        )
            yield return corner;

        int[] curves =
        [
            .. Enumerable.Range(0, _conditions.Count).Where(i => _conditions[i].HasX && _conditions[i].HasY),
        ];
        foreach (int i in curves)
        {
            TimeForm curve = _conditions[i];
            IEnumerable<Candidate> onVerticals =
                from line in verticals
                where MayBothBind(i, line.Condition)
                from y in Attempt(() => Zeros(curve.Holding(line.At, null), Axis.Y))
                select new Candidate(CandidateKind.Side, line.At, y, i, line.Condition);
            IEnumerable<Candidate> onHorizontals =
                from line in horizontals
                where MayBothBind(i, line.Condition)
                from x in Attempt(() => Zeros(curve.Holding(null, line.At), Axis.X))
                select new Candidate(CandidateKind.Side, x, line.At, i, line.Condition);
            IEnumerable<Candidate> turns = Attempt(() => FormZeros.Turns(curve, _box))
                .Select(at => new Candidate(CandidateKind.Smallest, at.X, at.Y, i, null));
            IEnumerable<Candidate> crossings =
                from j in curves
                where j < i && MayBothBind(i, j)
                from at in Attempt(() => FormZeros.Common(curve, _conditions[j], _box))
                select new Candidate(CandidateKind.Crossing, at.X, at.Y, i, j);
            foreach (Candidate spot in onVerticals.Concat(onHorizontals).Concat(turns).Concat(crossings))
                yield return spot;
        }
    }

    /// <summary>The box's two sides across an axis, and the zeros of the conditions that depend on it alone.</summary>
    private List<(Real At, int? Condition)> Lines(Axis axis)
    {
        (Real start, Real end) = _box.Along(axis);
        List<(Real, int?)> lines = start == end ? [(start, null)] : [(start, null), (end, null)];
        foreach ((int i, TimeForm condition) in _conditions.Index())
        {
            if (!(axis == Axis.X ? condition.HasY : condition.HasX))
                lines.AddRange(Attempt(() => Zeros(condition, axis)).Select(zero => (zero, (int?)i)));
        }
        return lines;
    }

    private IReadOnlyList<Real> Zeros(TimeForm? form, Axis axis) =>
        form is null ? [] : FormZeros.Along(form, axis, _box.Along(axis).Start, _box.Along(axis).End);

    /// <summary>A best point needs one way for each flow, so two ways of one flow need not be crossed.</summary>
    private bool MayBothBind(int first, int? other)
    {
        if (other is not { } second)
            return true;
        IEnumerable<(int Flow, int[] Way)> ways = _flows.SelectMany((flow, f) => flow.Ways.Select(way => (f, way)));
        return ways.Any(a =>
            a.Way.Contains(first) && ways.Any(b => b.Way.Contains(second) && (a.Flow != b.Flow || a.Way == b.Way))
        );
    }

    /// <summary>Decimal points between the best candidates, on vertical lines that are cut at every zero.</summary>
    private IEnumerable<Candidate> Between(IReadOnlyList<Judged> ties) =>
        from x in DecimalsAmong(ties.Select(tie => tie.X))
        let zeros = _conditions
            .Where(condition => condition.HasY)
            .SelectMany(condition => Zeros(condition.Holding(x, null), Axis.Y))
        from y in DecimalsAmong([_box.Y0, _box.Y1, .. zeros])
        select Free(x, y);

    /// <summary>
    /// Asks one question. Where the answer was needed and is past the limits, the whole box stays open.
    /// </summary>
    private IReadOnlyList<T> Attempt<T>(Func<IReadOnlyList<T>> question, bool isNeeded = true)
    {
        try
        {
            using WorkBudget work = WorkBudget.Begin(_token);
            return question();
        }
        catch (UndecidedException limit)
        {
            if (isNeeded)
                Leave(Bound, limit.Message);
            return [];
        }
    }

    private void Leave(Real bound, string reason)
    {
        Undecided = Real.Max(Undecided, bound);
        Reason = reason;
    }

    public Judged Judge(Candidate spot)
    {
        using WorkBudget work = WorkBudget.BeginUnlimited(_token);
        var verdicts = new Dictionary<int, Verdict>();
        Real sure = Real.Zero;
        Real possible = Real.Zero;
        Verdict least = IsDecimal(spot.X) && IsDecimal(spot.Y) ? Verdict.Wide : Verdict.Tight;
        string? doubt = null;
        var served = new List<int>();
        foreach ((int flow, (Real weight, List<int[]> ways)) in _flows.Index())
        {
            // A way that made the point is the likeliest to hold, and may spare a tie with its sister ways.
            Verdict best = Verdict.Fails;
            foreach (int[] way in ways.OrderByDescending(way => way.Count(spot.IsMadeBy)))
            {
                if (best < Verdict.Tight || (best < Verdict.Wide && least > Verdict.Tight))
                    best = (Verdict)Math.Max((int)best, (int)OfWay(way));
            }
            if (best >= Verdict.Unknown)
                possible += weight;
            if (best < Verdict.Tight)
                continue;
            sure += weight;
            served.Add(flow);
            least = best < least ? best : least;
        }
        if (possible > sure)
            Leave(possible, doubt!);
        return new Judged(spot.X, spot.Y, sure, (Firmness)(least - Verdict.Tight), served);

        Verdict OfWay(int[] way)
        {
            Verdict worst = Verdict.Wide;
            foreach (int condition in way.TakeWhile(_ => worst != Verdict.Fails))
            {
                if (!verdicts.TryGetValue(condition, out Verdict verdict))
                {
                    verdict = spot.IsMadeBy(condition) ? Verdict.Tight : Test(_conditions[condition], spot, ref doubt);
                    verdicts[condition] = verdict;
                }
                worst = verdict < worst ? verdict : worst;
            }
            return worst;
        }
    }

    private static Verdict Test(TimeForm condition, Candidate spot, ref string? doubt)
    {
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(AlgebraLimits.WorkSteps / SignsPerBudget);
            if (condition.At(spot.X, spot.Y) is not { Sign: <= 0 } excess)
                return Verdict.Fails;
            if (excess.Sign == 0)
                return Verdict.Tight;
            double size = Math.Abs(condition.Line.Constant.ToDouble()) + spot.X.ToDouble() + spot.Y.ToDouble();
            return -excess.ToDouble() > WideShare * size ? Verdict.Wide : Verdict.Thin;
        }
        catch (UndecidedException limit)
        {
            doubt = limit.Message;
            return Verdict.Unknown;
        }
    }

    /// <summary>A point, what it surely serves, and how well that survives writing it down.</summary>
    internal sealed record Judged(Real X, Real Y, Real Weight, Firmness Firmness, List<int> Flows);

    /// <summary>How a condition stands at a point, from worst to best. The last three match a firmness.</summary>
    private enum Verdict
    {
        Fails,
        Unknown,
        Tight,
        Thin,
        Wide,
    }
}
