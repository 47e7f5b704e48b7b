using System.Text;

namespace TransferPoints.Location;

/// <summary>
/// Builds trees. It asks the checker's own model, so the checker accepts every node. Its doubles only choose what to
/// try next.
/// </summary>
internal sealed class TreeWriter(
    ProofModel model,
    CutTrack track,
    Ruler ruler,
    string halvings,
    IProgress<double>? progress
)
{
    private const int SymbolLimit = 1 << 27;
    private const int SymbolsPerReport = 1 << 10;

    // After this many cuts a station that rule out no flow, the sets are taken to miss each other narrowly, and a
    // conflict is sought. That costs as much as thousands of cuts, so it must not be tried early.
    private const int FruitlessCutsPerStation = 12;

    // The boxes along a narrow miss come one after another, and one conflict often holds in many of them.
    private const int RecentConflicts = 4;

    private readonly Dictionary<ProofRegion, double> _clusterSizes = [];
    private readonly StringBuilder _symbols = new();
    private readonly List<IReadOnlyList<Tangent>> _conflicts = [];
    private double _done;

    /// <summary>Proves that no points of a box cover more than the model's value.</summary>
    /// <exception cref="UndecidedException">The tree would be too deep or too large.</exception>
    public ProofTree Prove(ProofRegion[] box)
    {
        _symbols.Clear();
        _conflicts.Clear();
        Prove(model.Root(box), fruitless: 0, share: 1);
        return new ProofTree(_symbols.ToString(), [.. _conflicts], halvings);
    }

    /// <summary>Writes a subtree, and tells whether it needed a conflict before any flow was ruled out.</summary>
    private bool Prove(ProofNode wider, int fruitless, double share)
    {
        if (_symbols.Length % SymbolsPerReport == 0)
            progress?.Report(_done);
        ProofNode node = model.Narrow(wider);
        if (model.IsLeaf(node))
        {
            _symbols.Append(ProofTree.Leaf);
            _done += share;
            return false;
        }

        if (node.Depth == ProofModel.DepthLimit || _symbols.Length > SymbolLimit)
            throw new UndecidedException("the proof is past the limits of a certificate's depth or size");

        bool isFruitless = node.Flows.Count == wider.Flows.Count;
        bool neededConflict = Branch(node, isFruitless ? fruitless : 0, share);
        return neededConflict && isFruitless;
    }

    private bool Branch(ProofNode node, int fruitless, double share)
    {
        double[] sizes = Array.ConvertAll(node.Box, Size);
        int patience = FruitlessCutsPerStation * node.Box.Length;
        if (fruitless >= patience && FindConflict(node, sizes) is { } conflict)
        {
            _symbols.Append(ProofTree.Conflict);
            _conflicts.Add(conflict);
            Way[] ways = [.. Way.AllIn(conflict)];
            foreach (Way failing in ways)
                Prove(model.Except(node, failing), fruitless, share / ways.Length);
            return true;
        }

        int station = StationToHalve(node, sizes);
        _symbols.Append(halvings[station]);
        (ProofRegion lower, ProofRegion upper) = model.Bounds.Halves(node.Box[station]);

        // After a search for a conflict has failed, the count starts again.
        int next = (fruitless % patience) + 1;
        bool inLower = Prove(node.With(station, lower), next, share / 2);

        // A narrow miss in one half is likely to go on in the other, so there it is not waited for.
        bool inUpper = Prove(node.With(station, upper), inLower ? patience : next, share / 2);
        return inLower || inUpper;
    }

    /// <summary>Roughly how many units a time varies by over a region. Over a part it varies by no more.</summary>
    private double Size(ProofRegion region)
    {
        ProofPiece piece = model.Pieces[region.First];
        if (!region.IsCluster)
        {
            double span = Ruler.DistanceAbove(track.Measured[piece.From], track.Measured[piece.To]);
            double width = region.IsWhole ? 1 : (region.End - region.Start).ToDouble();
            return piece.Ride.Sign == 0 ? 0 : width * (span + piece.RideBelow + Ruler.Shortfall);
        }

        if (!_clusterSizes.TryGetValue(region, out double size))
        {
            ProofPiece[] pieces = model.Pieces[region.First..(region.Last + 1)];
            WholeVector[] ends =
            [
                .. pieces.SelectMany(one => new[] { track.Measured[one.From], track.Measured[one.To] }),
            ];
            var low = new WholeVector(ends.Min(end => end.X), ends.Min(end => end.Y));
            var high = new WholeVector(ends.Max(end => end.X), ends.Max(end => end.Y));
            size = (2.0 * Ruler.DistanceAbove(low, high)) + pieces.Max(one => one.RideBelow);
            _clusterSizes.Add(region, size);
        }
        return size;
    }

    /// <summary>Whether a way with this much to spare at best fits everywhere in the box.</summary>
    private bool IsSure(ProofNode node, double[] sizes, Way way, long spare)
    {
        double variation = sizes[way.X] + (way.Y == Way.Existing ? 0 : sizes[way.Y]);
        return spare >= variation + model.Margin && way.IsOnParts(node.Box);
    }

    /// <summary>The bound gains most from a large region that many undecided flows depend on.</summary>
    private int StationToHalve(ProofNode node, double[] sizes)
    {
        // With no other stations, every ride depends on both of two.
        bool allMatter = node.Box.Length == 1 || (node.Box.Length == 2 && track.Stations.Length == 0);
        double[] stakes = allMatter ? Array.ConvertAll(sizes, _ => 1.0) : Stakes(node, sizes);
        int best = 0;
        for (int station = 1; station < sizes.Length; station++)
        {
            if (
                (sizes[station] * stakes[station], sizes[station]).CompareTo((sizes[best] * stakes[best], sizes[best]))
                > 0
            )
            {
                best = station;
            }
        }
        return best;
    }

    /// <summary>For each station, how many undecided flows have an open way through it.</summary>
    private double[] Stakes(ProofNode node, double[] sizes)
    {
        double[] stakes = new double[sizes.Length];
        RouteBound[] routes = [.. model.Bounds.Routes(node.Box)];
        Span<bool> isUsed = stackalloc bool[sizes.Length];
        foreach (ProofFlow flow in node.Flows)
        {
            isUsed.Clear();
            bool isSure = false;
            foreach (ref readonly RouteBound route in routes.AsSpan())
            {
                long spare = Math.Max(route.Spare(flow, boardsAtY: false), route.Spare(flow, boardsAtY: true));
                if (spare < 0)
                    continue;
                isSure |= IsSure(node, sizes, route.Way, spare);
                isUsed[route.Way.X] = true;
                if (route.Way.Y != Way.Existing)
                    isUsed[route.Way.Y] = true;
            }

            for (int station = 0; station < stakes.Length && !isSure; station++)
                stakes[station] += isUsed[station] ? 1 : 0;
        }
        return stakes;
    }

    /// <summary>
    /// Takes the most promising way of each undecided flow. If all of those fitted at one point, it would cover more
    /// than the value, so they are in conflict.
    /// </summary>
    private IReadOnlyList<Tangent>? FindConflict(ProofNode node, double[] sizes)
    {
        List<RouteBound> routes = model.Bounds.Routes(node.Box);
        var ways = new List<Way>();
        foreach (ProofFlow flow in node.Flows)
        {
            (Way Way, long Spare)[] open =
            [
                .. model.OpenWays(node, routes, flow).Where(one => one.Way.IsOnParts(node.Box)),
            ];
            if (open.Length > 0 && !Array.Exists(open, one => IsSure(node, sizes, one.Way, one.Spare)))
                ways.Add(open.MaxBy(one => one.Spare).Way);
        }

        if (ways.Count == 0)
            return null;
        IReadOnlyList<Tangent>? known = _conflicts
            .TakeLast(RecentConflicts)
            .LastOrDefault(conflict =>
                Way.AllIn(conflict).All(ways.Contains) && model.Exact.IsConflict(node.Box, conflict)
            );
        return known ?? ConflictFinder.Find(model.Exact, ruler.Extent, node.Box, ways);
    }
}
