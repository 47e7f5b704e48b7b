namespace TransferPoints.Formats;

/// <summary>The nodes and edges of a draft, after coincident ends and repeated links are merged.</summary>
internal sealed class Track
{
    private readonly Draft _draft;
    private readonly List<Site> _nodes = [];
    private readonly List<int> _nodeAt = [];
    private readonly List<Link> _links;

    public Track(Draft draft, ReadContext context)
    {
        _draft = draft;
        if (draft.Settings is not null)
        {
            (_nodes, _nodeAt, _links) = (draft.Nodes.Sites, draft.Nodes.At, draft.Links);
            return;
        }
        int[]? rank = draft.NodeOrder is null ? null : Ranks(draft.Nodes.Sites, draft.NodeOrder);
        DisjointSets same = MergeCoincidentEnds(rank, context);
        _links = MergeRepeats(same, rank, context);
        KeepNodes(same, context);
    }

    public Dictionary<string, string> MergedNodes { get; } = [];

    public Network ToNetwork()
    {
        var edges = new Edge[_links.Count];
        for (int e = 0; e < edges.Length; e++)
            edges[e] = new(_links[e].From, _links[e].To, _links[e].Length);
        try
        {
            return new(_nodes, edges);
        }
        catch (InvalidInstanceException fault)
        {
            Source source = fault.Part == "nodes" ? _draft.Nodes.Source : _draft.LinkSource;
            throw fault.Index is { } i
                ? source.Error(fault.Part == "nodes" ? _nodeAt[i] : _links[i].At, fault.Reason)
                : source.Error(fault.Message);
        }
    }

    private static int[] Ranks(List<Site> sites, Comparison<string> order)
    {
        var indexes = new Dictionary<string, int>(sites.Count);
        string[] ids = new string[sites.Count];
        for (int v = 0; v < ids.Length; v++)
            indexes[ids[v] = sites[v].Id] = v;
        Array.Sort(ids, order);
        int[] rank = new int[ids.Length];
        for (int i = 0; i < ids.Length; i++)
            rank[indexes[ids[i]]] = i;
        return rank;
    }

    private DisjointSets MergeCoincidentEnds(int[]? rank, ReadContext context)
    {
        List<Site> sites = _draft.Nodes.Sites;
        var same = new DisjointSets(sites.Count);
        int merged = 0,
            loops = 0;
        foreach (Link link in _draft.Links)
        {
            if (link.From == link.To)
                loops++;
            if (sites[link.From].X != sites[link.To].X || sites[link.From].Y != sites[link.To].Y)
                continue;
            int u = same.Find(link.From),
                w = same.Find(link.To);
            bool keepFirst =
                sites[u].IsBend != sites[w].IsBend ? sites[w].IsBend
                : rank is null ? u < w
                : rank[u] < rank[w];
            if (keepFirst ? same.Join(u, w) : same.Join(w, u))
                merged++;
        }
        context.Count(loops, "links from a node to itself left out");
        context.Count(merged, "nodes merged with a linked node at the same position");
        return same;
    }

    private List<Link> MergeRepeats(DisjointSets same, int[]? rank, ReadContext context)
    {
        var kept = new List<Link>();
        var linksAt = new List<Link>?[_draft.Nodes.Sites.Count];
        int repeats = 0,
            differing = 0;
        foreach (Link link in _draft.Links)
        {
            int u = same.Find(link.From),
                w = same.Find(link.To);
            if (u == w)
                continue;
            (link.From, link.To) = rank is not null && rank[w] < rank[u] ? (w, u) : (u, w);
            List<Link> atU = linksAt[u] ??= [],
                atW = linksAt[w] ??= [];
            // Searching the shorter list keeps a hub of great degree from costing its square.
            if (Between(atU.Count <= atW.Count ? atU : atW, u, w) is not { } first)
            {
                atU.Add(link);
                atW.Add(link);
                kept.Add(link);
                continue;
            }
            repeats++;
            if (first.Length is not null && link.Length is not null && first.Length != link.Length)
                differing++;
            if (first.Length is null || (link.Length is not null && link.Length < first.Length))
                first.Length = link.Length;
        }
        if (rank is not null)
            kept.Sort((a, b) => a.From != b.From ? rank[a.From] - rank[b.From] : rank[a.To] - rank[b.To]);
        context.Count(repeats, "reverse or repeated links merged into one edge");
        context.Count(differing, "merged links whose stated lengths differ, the shortest being kept");
        return kept;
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

    private void KeepNodes(DisjointSets same, ReadContext context)
    {
        List<Site> sites = _draft.Nodes.Sites;
        bool[] isLinked = new bool[sites.Count];
        var connected = new DisjointSets(sites.Count);
        int pieces = 0,
            unlinked = 0;
        foreach (Link link in _links)
        {
            isLinked[link.From] = isLinked[link.To] = true;
            if (connected.Join(link.From, link.To))
                pieces--;
        }
        int[] index = new int[sites.Count];
        for (int v = 0; v < sites.Count; v++)
        {
            if (same.Find(v) != v)
                continue;
            if (isLinked[v])
                pieces++;
            else
                unlinked++;
            if (!isLinked[v] && _draft.DropsUnlinkedNodes)
                continue;
            index[v] = _nodes.Count;
            _nodes.Add(sites[v]);
            _nodeAt.Add(_draft.Nodes.At[v]);
        }
        foreach (Link link in _links)
            (link.From, link.To) = (index[link.From], index[link.To]);
        foreach ((string id, int v) in _draft.Nodes.Indexes)
        {
            if (sites[same.Find(v)].Id != id)
                MergedNodes[id] = sites[same.Find(v)].Id;
        }

        context.Count(
            unlinked,
            _draft.DropsUnlinkedNodes ? "nodes without track left out of the network" : "nodes without track"
        );
        if (pieces > 1)
            context.Count(pieces, "separate pieces of the network, with no ride between them");
    }
}
