using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>A node of a tree.</summary>
/// <param name="Box">A region for each new station.</param>
/// <param name="Flows">The flows that may be covered in it.</param>
/// <param name="Weight">The sum of their weights in units, each less than 1 short.</param>
/// <param name="Without">The ways that conflicts have ruled out.</param>
/// <param name="Depth">How many nodes are above it.</param>
internal sealed record ProofNode(
    ProofRegion[] Box,
    ArraySegment<ProofFlow> Flows,
    long Weight,
    Way[] Without,
    int Depth
)
{
    public ProofNode With(int station, ProofRegion region)
    {
        ProofRegion[] box = [.. Box];
        box[station] = region;
        return this with { Box = box, Depth = Depth + 1 };
    }
}

/// <summary>The rules of a tree, for one instance and one value. proofs/coq/Certificate.v proves them sound.</summary>
internal sealed class ProofModel
{
    /// <summary>The checker recurses, so this keeps a file from overflowing its stack.</summary>
    public const int DepthLimit = 1000;

    // Flows are tested this many at a time, which keeps their spare times in the fastest cache.
    private const int Block = 128;

    private static readonly bool[] Directions = [false, true];

    private readonly ProofDemand _demand;
    private readonly ProofFlow[] _unserved;
    private readonly Real _existingValue;
    private readonly long _unservedWeight;

    // The weight that new stations may add, exactly and in units.
    private readonly Real _gain;
    private readonly long _gainUnits;
    private readonly long[] _spares = new long[Block];

    // A tree is walked depth first, so the flows of one node a depth are all that is needed at a time.
    private readonly ProofFlow[]?[] _flowsByDepth = new ProofFlow[DepthLimit + 1][];

    /// <param name="instance">The instance.</param>
    /// <param name="demand">Its flows.</param>
    /// <param name="track">Its track, cut at the existing stations.</param>
    /// <param name="order">The indexes of the track's open pieces, in the order that regions count them in.</param>
    /// <param name="value">The value to prove, which is at least what the existing stations cover.</param>
    public ProofModel(Instance instance, ProofDemand demand, CutTrack track, IEnumerable<int> order, Real value)
    {
        _demand = demand;
        Pieces = [.. order.Select(piece => track.Open[piece])];
        var existing = new StationRides(track, demand, instance.BoardingTime);
        Bounds = new RegionBounds(track, Pieces, demand, existing);
        Exact = new ExactTravel(instance, track, Pieces, demand, existing);
        Margin = existing.Margin;

        // A new station loses no trip, so those that are covered today are settled.
        List<ProofFlow> served = existing.Covered();
        _unserved = [.. demand.Flows.ExceptBy(served.Select(flow => flow.Trip), flow => flow.Trip)];
        _existingValue = demand.WeightOf(served);
        _unservedWeight = _unserved.Sum(flow => flow.Weight);
        _gain = value - _existingValue;
        _gainUnits = demand.UnitsOf(_gain);
    }

    public ProofPiece[] Pieces { get; }

    public RegionBounds Bounds { get; }

    public ExactTravel Exact { get; }

    /// <inheritdoc cref="StationRides.Margin"/>
    public long Margin { get; }

    public ProofNode Root(ProofRegion[] box) => new(box, _unserved, _unservedWeight, Without: [], Depth: 0);

    public bool IsLeaf(ProofNode node) =>
        node.Weight <= _gainUnits
        && (node.Weight + node.Flows.Count <= _gainUnits || _demand.WeightOf(node.Flows) <= _gain);

    public Real MayCover(ProofNode node) => _existingValue + _demand.WeightOf(node.Flows);

    /// <summary>The branch of a conflict in which one of its ways fails, and so every way that is no quicker.</summary>
    public ProofNode Except(ProofNode node, Way failing)
    {
        IEnumerable<Way> slower = failing.OnEveryRoute().Where(way => Exact.IsNoQuicker(node.Box, way, failing));
        return node with { Without = [.. node.Without, .. slower], Depth = node.Depth + 1 };
    }

    /// <summary>
    /// Drops the flows that no way serves in the box, and so in none of its parts. A box that turns out to need no more
    /// proof keeps no flow. The result holds until another node of the same depth is narrowed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProofNode Narrow(ProofNode node)
    {
        WorkBudget.Spend(node.Flows.Count);
        if (IsOutOfOrder(node.Box))
            return Settled(node);
        if (_flowsByDepth[node.Depth] is not { } open || open.Length < node.Flows.Count)
            _flowsByDepth[node.Depth] = open = new ProofFlow[Math.Min(2L * node.Flows.Count, _unserved.Length)];

        List<RouteBound> routes = Bounds.Routes(node.Box);
        long weight = node.Weight;
        int count = 0;
        for (int first = 0; first < node.Flows.Count; first += Block)
        {
            ReadOnlySpan<ProofFlow> flows = node.Flows.AsSpan(first, Math.Min(Block, node.Flows.Count - first));
            Span<long> spares = _spares.AsSpan(0, flows.Length);
            spares.Fill(-1);
            foreach (RouteBound route in routes)
                route.Raise(flows, spares);
            DropDoubtful(node, routes, flows, spares);
            count += Keep(flows, spares, open.AsSpan(count), ref weight);
            if (weight + node.Flows.Count <= _gainUnits)
                return Settled(node);
        }
        return node with { Flows = new ArraySegment<ProofFlow>(open, 0, count), Weight = weight };
    }

    /// <summary>The ways that may serve a flow in a box, each with at least the time that it has to spare.</summary>
    public IEnumerable<(Way Way, long Spare)> OpenWays(
        ProofNode node,
        IEnumerable<RouteBound> routes,
        ProofFlow flow
    ) =>
        from route in routes
        from boardsAtY in Directions
        let spare = route.Spare(flow, boardsAtY)
        where spare >= 0
        let way = route.Way.For(flow.Trip, boardsAtY)
        where !node.Without.Contains(way)
        where spare >= Margin || !way.IsOnParts(node.Box) || Exact.MayFit(node.Box, way)
        select (way, spare);

    private static ProofNode Settled(ProofNode node) => node with { Flows = ArraySegment<ProofFlow>.Empty, Weight = 0 };

    /// <summary>
    /// Copies the flows whose spare time is not negative, counts them, and takes the others' weight off.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Keep(
        ReadOnlySpan<ProofFlow> flows,
        ReadOnlySpan<long> spares,
        Span<ProofFlow> kept,
        ref long weight
    )
    {
        int count = 0;
        long dropped = 0;
        for (int i = 0; i < flows.Length; i++)
        {
            // A branch here would be guessed wrongly too often.
            long isDropped = RouteBound.IfNegative(spares[i]);
            kept[count] = flows[i];
            count += 1 + (int)isDropped;
            dropped += flows[i].Weight & isDropped;
        }
        weight -= dropped;
        return count;
    }

    /// <summary>New stations are interchangeable, so only those in the order of the pieces are considered.</summary>
    private static bool IsOutOfOrder(ProofRegion[] box)
    {
        for (int later = 1; later < box.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (box[earlier].IsWhollyAfter(box[later]))
                    return true;
            }
        }
        return false;
    }

    /// <summary>
    /// To keep a flow is always sound. One that is close to its level, or has lost a way, may yet be dropped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropDoubtful(ProofNode node, List<RouteBound> routes, ReadOnlySpan<ProofFlow> flows, Span<long> spares)
    {
        // Unsigned, a negative number is large.
        ulong doubtful = (ulong)(node.Without.Length == 0 ? Margin : long.MaxValue);
        for (int i = 0; i < spares.Length; i++)
        {
            if ((ulong)spares[i] < doubtful && !OpenWays(node, routes, flows[i]).Any())
                spares[i] = -1;
        }
    }
}
