namespace TransferPoints.Location.Tests;

/// <summary>
/// The problem by its definition, in doubles, sharing no code with the library: Floyd-Warshall and plain loops.
/// </summary>
internal sealed class Oracle
{
    private readonly (double X, double Y)[] _nodes,
        _places;
    private readonly (int U, int W, double Length)[] _edges;
    private readonly (int From, int To, double Weight, double Level)[] _trips;
    private readonly double[,] _distance;
    private readonly double _alpha,
        _boarding;
    private readonly (int Edge, double Offset)[] _existing;

    public Oracle(Instance instance)
    {
        Site origin = instance.Network.Nodes[0];
        _nodes = [.. instance.Network.Nodes.Select(Relative)];
        _places = [.. instance.Facilities.Select(Relative)];
        _edges =
        [
            .. instance.Network.Edges.Select(e =>
                (e.From, e.To, e.Length?.ToDouble() ?? Straight(_nodes[e.From], _nodes[e.To]))
            ),
        ];
        _trips =
        [
            .. instance.Trips.Select(t =>
                (
                    t.From,
                    t.To,
                    t.Weight.ToDouble(),
                    Straight(_places[t.From], _places[t.To]) is > 0 and var d
                        ? t.Acceptance?.ToDouble() ?? instance.AcceptanceRatio.ToDouble() * d
                        : -1
                )
            ),
        ];
        (_alpha, _boarding, _existing) = (
            instance.Alpha.ToDouble(),
            instance.BoardingTime.ToDouble(),
            Rough(instance.Stations)
        );
        int n = _nodes.Length;
        _distance = new double[n, n];
        for (int i = 0; i < n * n; i++)
            _distance[i / n, i % n] = i / n == i % n ? 0 : double.PositiveInfinity;
        foreach ((int u, int w, double length) in _edges)
            _distance[u, w] = _distance[w, u] = Math.Min(_distance[u, w], length);
        for (int k = 0; k < n; k++)
        {
            for (int i = 0; i < n * n; i++)
                _distance[i / n, i % n] = Math.Min(_distance[i / n, i % n], _distance[i / n, k] + _distance[k, i % n]);
        }

        (double, double) Relative(Site site) => ((site.X - origin.X).ToDouble(), (site.Y - origin.Y).ToDouble());
    }

    public static (int Edge, double Offset)[] Rough(IEnumerable<NetworkPoint> points) =>
        [.. points.Select(p => (p.Edge, p.Offset.ToDouble()))];

    public double Ride((int Edge, double Offset) a, (int Edge, double Offset) b)
    {
        (int U, int W, double Length) p = _edges[a.Edge],
            q = _edges[b.Edge];
        return Math.Min(
            a.Edge == b.Edge ? Math.Abs(a.Offset - b.Offset) : double.PositiveInfinity,
            Math.Min(a.Offset + From(p.U), p.Length - a.Offset + From(p.W))
        );

        double From(int node) => Math.Min(_distance[node, q.U] + b.Offset, _distance[node, q.W] + q.Length - b.Offset);
    }

    /// <summary>The weight covered when every level is widened by <paramref name="slack"/>.</summary>
    public double Covered((int Edge, double Offset)[] points, double slack)
    {
        (int Edge, double Offset)[] all = [.. points, .. _existing];
        (double X, double Y)[] at = Array.ConvertAll(all, Position);
        bool[] covered = new bool[_trips.Length];
        for (int a = 0; a < all.Length; a++)
        {
            for (int b = 0; b < all.Length; b++)
            {
                double ride = a == b ? double.PositiveInfinity : _boarding + (_alpha * Ride(all[a], all[b]));
                for (int t = 0; t < _trips.Length; t++)
                {
                    covered[t] |=
                        _trips[t].Level >= 0
                        && Straight(_places[_trips[t].From], at[a]) + ride + Straight(at[b], _places[_trips[t].To])
                            <= _trips[t].Level + slack;
                }
            }
        }
        return _trips.Where((_, t) => covered[t]).Sum(trip => trip.Weight);
    }

    /// <summary>
    /// The best of all choices from a grid on every edge, counting only what is covered with room to spare.
    /// </summary>
    public double GridOptimum(int count, int steps)
    {
        (int, double)[] grid =
        [
            .. _edges.SelectMany(
                (e, index) => Enumerable.Range(0, steps + 1).Select(i => (index, e.Length * i / steps))
            ),
        ];
        return Best([], 0);

        double Best((int, double)[] chosen, int first) =>
            chosen.Length == count
                ? Covered(chosen, -1e-9)
                : Enumerable.Range(first, grid.Length - first).Max(i => Best([.. chosen, grid[i]], i));
    }

    private static double Straight((double X, double Y) a, (double X, double Y) b) =>
        Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)));

    private (double X, double Y) Position((int Edge, double Offset) point)
    {
        (int u, int w, double length) = _edges[point.Edge];
        double share = point.Offset / length;
        return (
            _nodes[u].X + (share * (_nodes[w].X - _nodes[u].X)),
            _nodes[u].Y + (share * (_nodes[w].Y - _nodes[u].Y))
        );
    }
}
