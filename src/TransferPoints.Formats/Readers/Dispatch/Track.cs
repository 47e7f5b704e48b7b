namespace TransferPoints.Formats;

/// <summary>The nodes and edges of a draft, after coincident ends and repeated links are merged.</summary>
internal sealed class Track
{
    private readonly Draft _draft;
    private readonly List<Site> _nodes = [];
    private readonly List<int> _nodeAt = [];
    private readonly List<Link> _links;

    /// <summary>Each node's place in the draft's order of ids; null to keep the order of the file.</summary>
    private readonly int[]? _rank;

    public Track(Draft draft, ReadContext context)
    {
        _draft = draft;
        // An instance file is taken as it is, so that its edges keep their numbers.
        if (draft.Settings is not null)
        {
            _nodes = draft.Nodes.Sites;
            _nodeAt = draft.Nodes.At;
            _links = draft.Links;
            return;
        }
        if (draft.NodeOrder is not null)
            _rank = Ranks(Sites, draft.NodeOrder);
        DisjointSets same = MergeCoincidentEnds(context);
        _links = MergeRepeats(same, context);
        KeepNodes(same, context);
        RecordMerged(same);
    }

    /// <summary>The ids that name no node any more, each with the id of the node that took its place.</summary>
    public Dictionary<string, string> MergedNodes { get; } = [];

    private List<Site> Sites => _draft.Nodes.Sites;

    public Network ToNetwork()
    {
        var edges = new Edge[_links.Count];
        for (int e = 0; e < edges.Length; e++)
            edges[e] = new Edge(_links[e].From, _links[e].To, _links[e].Length);
        try
        {
            return new Network(_nodes, edges);
        }
        catch (InvalidInstanceException fault)
        {
            bool isInNodes = fault.Part == "nodes";
            Source source = isInNodes ? _draft.Nodes.Source : _draft.LinkSource;
            if (fault.Index is not { } index)
                throw source.Error(fault.Message);
            throw source.Error(isInNodes ? _nodeAt[index] : _links[index].At, fault.Reason);
        }
    }

    private static int[] Ranks(List<Site> sites, Comparison<string> order)
    {
        var indexes = new Dictionary<string, int>(sites.Count);
        string[] ids = new string[sites.Count];
        for (int v = 0; v < ids.Length; v++)
        {
            ids[v] = sites[v].Id;
            indexes[ids[v]] = v;
        }
        Array.Sort(ids, order);
        int[] rank = new int[ids.Length];
        for (int i = 0; i < ids.Length; i++)
            rank[indexes[ids[i]]] = i;
        return rank;
    }

    private static Link? Between(List<Link> links, int u, int w)
    {
        foreach (Link link in links)
        {
            if ((link.From == u && link.To == w) || (link.From == w && link.To == u))
                return link;
        }
        return null;
    }

    private DisjointSets MergeCoincidentEnds(ReadContext context)
    {
        var same = new DisjointSets(Sites.Count);
        int merged = 0;
        int loops = 0;
        foreach (Link link in _draft.Links)
        {
            if (link.From == link.To)
                loops++;
            // Nodes at one position that no link joins stay apart: they may be on two levels.
            if (Sites[link.From].X != Sites[link.To].X || Sites[link.From].Y != Sites[link.To].Y)
                continue;
            int u = same.Find(link.From);
            int w = same.Find(link.To);
            bool wereApart = Outlives(u, w) ? same.Join(u, w) : same.Join(w, u);
            if (wereApart)
                merged++;
        }
        context.Count(loops, "links from a node to itself left out");
        context.Count(merged, "nodes merged with a linked node at the same position");
        return same;
    }

    /// <summary>
    /// Whether the first of two merged nodes is the one to keep: a stop before a bend, and else the earlier.
    /// </summary>
    private bool Outlives(int u, int w)
    {
        if (Sites[u].IsBend != Sites[w].IsBend)
            return Sites[w].IsBend;
        return _rank is null ? u < w : _rank[u] < _rank[w];
    }

    private List<Link> MergeRepeats(DisjointSets same, ReadContext context)
    {
        var kept = new List<Link>();
        var linksAt = new List<Link>?[Sites.Count];
        int repeats = 0;
        int differing = 0;
        foreach (Link link in _draft.Links)
        {
            int u = same.Find(link.From);
            int w = same.Find(link.To);
            if (u == w)
                continue;
            // With an order of ids, an edge's direction does not depend on which of its links came first.
            bool isReversed = _rank is not null && _rank[w] < _rank[u];
            link.From = isReversed ? w : u;
            link.To = isReversed ? u : w;

            List<Link> atU = linksAt[u] ??= [];
            List<Link> atW = linksAt[w] ??= [];
            // Searching the shorter list keeps a hub of great degree from costing its square.
            if (Between(atU.Count <= atW.Count ? atU : atW, u, w) is not { } first)
            {
                atU.Add(link);
                atW.Add(link);
                kept.Add(link);
                continue;
            }
            repeats++;
            if (link.Length is null)
                continue;
            if (first.Length is not null && first.Length != link.Length)
                differing++;
            // A ride would take the shorter of two parallel links.
            if (first.Length is null || link.Length < first.Length)
                first.Length = link.Length;
        }
        if (_rank is { } rank)
            kept.Sort((a, b) => a.From != b.From ? rank[a.From] - rank[b.From] : rank[a.To] - rank[b.To]);
        context.Count(repeats, "reverse or repeated links merged into one edge");
        context.Count(differing, "merged links whose stated lengths differ, the shortest being kept");
        return kept;
    }

    /// <summary>Lists the nodes that remain, and renumbers the ends of the links to match.</summary>
    private void KeepNodes(DisjointSets same, ReadContext context)
    {
        bool[] isLinked = new bool[Sites.Count];
        var connected = new DisjointSets(Sites.Count);
        int joins = 0;
        foreach (Link link in _links)
        {
            isLinked[link.From] = true;
            isLinked[link.To] = true;
            if (connected.Join(link.From, link.To))
                joins++;
        }

        int[] index = new int[Sites.Count];
        int linked = 0;
        int unlinked = 0;
        for (int v = 0; v < Sites.Count; v++)
        {
            if (same.Find(v) != v)
                continue;
            if (isLinked[v])
                linked++;
            else
                unlinked++;
            if (!isLinked[v] && _draft.DropsUnlinkedNodes)
                continue;
            index[v] = _nodes.Count;
            _nodes.Add(Sites[v]);
            _nodeAt.Add(_draft.Nodes.At[v]);
        }
        foreach (Link link in _links)
        {
            link.From = index[link.From];
            link.To = index[link.To];
        }

        string fate = _draft.DropsUnlinkedNodes ? " left out of the network" : "";
        context.Count(unlinked, "nodes without track" + fate);
        // Each linked node starts as a piece of its own, and each join makes one piece of two.
        int pieces = linked - joins;
        if (pieces > 1)
            context.Count(pieces, "separate pieces of the network, with no ride between them");
    }

    private void RecordMerged(DisjointSets same)
    {
        foreach ((string id, int v) in _draft.Nodes.Indexes)
        {
            string kept = Sites[same.Find(v)].Id;
            if (kept != id)
                MergedNodes[id] = kept;
        }
    }
}
