namespace TransferPoints.Location;

/// <summary>
/// Directs the <see cref="CoverWorker"/>s. They test boxes far faster than a queue could keep them, so the search goes
/// in passes: each cuts all boxes down to a floor, and keeps only the large ones with their new bounds. The floor falls
/// so that each pass takes several times the work of the last, which keeps the repeated work small.
/// </summary>
internal sealed class CoverSearch
{
    // A dive may cost this many vectors of a cover, and test at least so many boxes.
    private const long VectorsPerDive = 300_000;
    private const long LeastBoxesPerDive = 50;

    // A pass should take this many times the work of the last.
    private const double WorkGrowth = 5;

    // The first step is this share of the gap, and no step is more than twice or less than half the one before.
    private const double FirstStep = 1.0 / 8;
    private const double StepChange = 2;

    // A floor that would stop less than this share of a step short of the target is not worth a pass.
    private const double LeastLastStep = 0.75;

    // The floor of the pairs' bounds starts at this multiple of an average pair's share of the target, which is quick.
    // Each refinement lowers it by a factor, down to where bounds add too little to any sum: to this over the square of
    // the number of stations.
    private const double FirstPairFloor = 2.8;
    private const double PairFloorFactor = 0.6;
    private const double LastPairFloor = 6;

    // A refinement is due when the search has taken as long as the last one did. One of its tests of a block costs as
    // much as this many vectors of a cover.
    private const double VectorsPerTest = 0.1;

    private readonly SearchContext _context;
    private readonly CoverTables _tables;
    private readonly CoverWorker?[] _workers;
    private readonly Shakes _shakes;

    private int _floor = int.MaxValue;
    private double _step;
    private long _workAtFloor;
    private long _lastPassWork;

    private double _pairFloor = FirstPairFloor;
    private long _workAtNextRefinement;

    public CoverSearch(SearchContext context, SearchTables tables, int threads)
    {
        _context = context;
        _tables = new CoverTables(tables);
        _workers = new CoverWorker?[threads];
        _shakes = new Shakes(context, _tables);
    }

    /// <summary>The work so far, in vectors of a cover.</summary>
    public long Work => _workers.Sum(worker => worker?.Work ?? 0);

    public static bool Suits(SearchContext context, ClusterTree clusters) =>
        context.Options is { Points: > 2, UsesCovers: true }
        && context.Demand.Timetable is null
        && clusters.Count <= CoverTables.MostClusters;

    /// <summary>A small box that may beat the incumbent, from time to time.</summary>
    public Region[]? Propose()
    {
        try
        {
            return _shakes.ProposeIfDue(Work, _tables.Bits.Vectors + CoverWorker.Overhead);
        }
        catch (Exception stop) when (stop is UndecidedException or OperationCanceledException)
        {
            // The search needs no proposal.
            return null;
        }
    }

    /// <summary>
    /// Prepares a round, given the greatest bound that waits. Returns the bound above which boxes are due.
    /// </summary>
    public int StartRound(int top, int target)
    {
        if (top <= _floor)
            StartPass(Math.Min(top, _tables.Search.Flows.TotalUnits), target);
        if (Work >= _workAtNextRefinement)
            RefinePairs(target);
        return Math.Max(_floor, target);
    }

    public DiveResult Dive(int thread, OpenBox box, Target target) =>
        WorkerOf(thread).Dive(box, target, _floor, Math.Max(VectorsPerDive, LeastBoxesPerDive * _tables.Bits.Vectors));

    /// <summary>Cuts a box once and keeps every part that may gain anything.</summary>
    public DiveResult Cut(OpenBox box) => WorkerOf(0).Dive(box, new Target(Real.Zero, 0), floor: 0, budget: 0);

    private CoverWorker WorkerOf(int thread) =>
        _workers[thread] ??= new CoverWorker(_tables, _context.Options.Points, _context.Deadline);

    private void StartPass(int top, int target)
    {
        long work = Work - _workAtFloor;
        // When the pairs' bounds have taken the top far below the floor, the last step says nothing about the next.
        if (_floor == int.MaxValue || top < _floor - _step)
            _step = FirstStep * (top - target);
        else
            _step *= StepFactor(work);
        _step = Math.Max(_step, 1);
        bool isLast = top - ((1 + LeastLastStep) * _step) <= target;
        _floor = isLast ? target : (int)(top - _step);
        _workAtFloor = Work;
        _lastPassWork = work;
    }

    /// <summary>
    /// What the last step should have been multiplied by, if work grows exponentially as the floor falls.
    /// </summary>
    private double StepFactor(long work)
    {
        if (_lastPassWork == 0 || work <= _lastPassWork)
            return 1;

        // Roots round alike on every system and logarithms need not, and the step reaches the answer.
        double growth = work / (double)_lastPassWork;
        double factor = RoughLog(WorkGrowth) / RoughLog(growth);
        return Math.Clamp(factor, 1 / StepChange, StepChange);

        static double RoughLog(double x) => Math.Sqrt(Math.Sqrt(Math.Sqrt(x))) - 1;
    }

    private void RefinePairs(int target)
    {
        int stations = _context.Options.Points;
        double averagePair = target / (stations * (stations - 1) / 2.0);
        try
        {
            long work = _tables.Pairs.Refine((int)Math.Min(_pairFloor * averagePair, int.MaxValue), _context.Threads);
            bool isLast = _pairFloor * stations * stations <= LastPairFloor;
            _workAtNextRefinement = isLast ? long.MaxValue : Work + (long)(work * VectorsPerTest);
            _pairFloor *= PairFloorFactor;
        }
        catch (OperationCanceledException)
        {
            // The search is about to end, with the bounds that it has.
        }
    }
}
