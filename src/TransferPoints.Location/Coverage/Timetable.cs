using System.Collections.Concurrent;

namespace TransferPoints.Location;

/// <summary>
/// The runs between the stations of a <see cref="StopGraph"/>, in doubles and exactly. A run takes the shortest way
/// that passes no other station. Thread-safe.
/// </summary>
internal sealed class Timetable
{
    private readonly int[] _blocked;
    private readonly Timetable? _whole;
    private readonly Access[]?[] _runs;
    private readonly ConcurrentDictionary<int, Dictionary<int, double>> _lengths = new();
    private readonly ConcurrentDictionary<(int, int), Real> _exactLengths = new();

    public Timetable(StopGraph graph)
        : this(graph, [], null) { }

    private Timetable(StopGraph graph, int[] blocked, Timetable? whole)
    {
        Graph = graph;
        _blocked = blocked;
        _whole = whole;
        _runs = new Access[]?[graph.Stations.Count];
    }

    public StopGraph Graph { get; }

    /// <summary>The runs that use none of some sections, and so pass no new station on them.</summary>
    public Timetable Without(int[] sections) => sections.Length == 0 ? this : new Timetable(Graph, sections, this);

    /// <summary>The length of a run from a vertex to each that it reaches, up to the next stations.</summary>
    public Dictionary<int, double> LengthsFrom(int vertex) => _lengths.GetOrAdd(vertex, FindLengths);

    /// <summary>The stations that one run reaches from a station, and its time.</summary>
    public Access[] RunsFrom(int station) => _runs[station] ??= FindRuns(station);

    /// <summary>The exact length of a run to a vertex that <see cref="LengthsFrom"/> lists.</summary>
    public Real ExactLength(int from, int to) =>
        // Both directions share one number, so that it cancels at sight.
        _exactLengths.GetOrAdd((Math.Min(from, to), Math.Max(from, to)), FindExactLength);

    public Real ExactRun(int from, int to) => Graph.Model.Run(ExactLength(Graph.VertexOf(from), Graph.VertexOf(to)));

    /// <summary>The nodes that a run between two stations passes or ends at, in order.</summary>
    public IEnumerable<int> NodesOfRun(int from, int to)
    {
        // The search starts at the far end, so that following it back gives the nodes in order.
        var next = new Dictionary<int, int>();
        int end = Graph.VertexOf(to);
        Search(end, next);
        for (int vertex = Graph.VertexOf(from); vertex != end;)
        {
            vertex = next[vertex];
            if (vertex < Graph.Instance.Network.Nodes.Count)
                yield return vertex;
        }
    }

    private bool IsBlocked(int section) => Array.IndexOf(_blocked, section) >= 0;

    /// <summary>
    /// Whether the runs from a vertex come near no blocked section, and are those of the whole track.
    /// </summary>
    private bool IsUntouched(int vertex)
    {
        if (_whole is null)
            return false;
        Dictionary<int, double> reached = _whole.LengthsFrom(vertex);
        return !_blocked.Any(s =>
            reached.ContainsKey(Graph.Sections[s].From) || reached.ContainsKey(Graph.Sections[s].To)
        );
    }

    private Access[] FindRuns(int station)
    {
        int start = Graph.VertexOf(station);
        if (IsUntouched(start))
            return _whole!.RunsFrom(station);
        return
        [
            .. from reached in LengthsFrom(start)
            where reached.Key != start && Graph.IsStop(reached.Key)
            select new Access(Graph.StationAt(reached.Key), Graph.Model.Run(reached.Value)),
        ];
    }

    private Dictionary<int, double> FindLengths(int start) => Search(start, previous: null);

    /// <summary>Dijkstra's algorithm, with tables as small as the part of the track that it sees.</summary>
    private Dictionary<int, double> Search(int start, Dictionary<int, int>? previous)
    {
        var lengths = new Dictionary<int, double> { [start] = 0 };
        var queue = new NodeHeap(Graph.VertexCount);
        queue.Add(start, 0);
        while (queue.TryTake(out int vertex, out double length))
        {
            if (length > lengths[vertex] || (vertex != start && Graph.IsStop(vertex)))
                continue;
            foreach (int index in Graph.SectionsAt(vertex))
            {
                Section section = Graph.Sections[index];
                int head = section.Beyond(vertex);
                double next = length + section.Length;
                if (IsBlocked(index) || (lengths.TryGetValue(head, out double known) && known <= next))
                    continue;
                lengths[head] = next;
                previous?[head] = vertex;
                queue.Add(head, next);
            }
        }
        return lengths;
    }

    private Real FindExactLength((int Start, int End) run)
    {
        Dictionary<int, double> lengths = LengthsFrom(run.Start);
        return TightPaths.Least(run.End, StepsInto);

        IEnumerable<Step> StepsInto(int head)
        {
            if (head == run.Start)
            {
                yield return new Step(null, () => Real.Zero);
                yield break;
            }
            foreach (int index in Graph.SectionsAt(head).Where(index => !IsBlocked(index)))
            {
                Section section = Graph.Sections[index];
                int tail = section.Beyond(head);
                bool mayPass = tail == run.Start || !Graph.IsStop(tail);
                if (!mayPass || !lengths.TryGetValue(tail, out double before))
                    continue;
                if (Graph.Stations.Margin.MayBeAtMost(before + section.Length, lengths[head]))
                    yield return new Step(tail, () => section.End - section.Start);
            }
        }
    }
}
