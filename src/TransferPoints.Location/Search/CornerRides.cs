namespace TransferPoints.Location;

/// <summary>
/// The quickest rides between new stations when trains stop: with each at a corner of its berth, and at worst.
/// </summary>
internal sealed class CornerRides
{
    private readonly StopModel _model;
    private readonly Layout _layout;

    // By station and corner, and by station.
    private readonly double[,] _least;
    private readonly double[,] _most;

    public CornerRides(Berths berths, Layout layout, Berth[] all, Port[][] ports)
    {
        _model = berths.Graph.Model;
        _layout = layout;
        _least = Unreached(all.Length * Berth.Corners);
        _most = Unreached(all.Length);
        for (int a = 0; a < all.Length; a++)
        {
            for (int b = 0; b < all.Length; b++)
            {
                if (berths.Follows(all, a, b))
                    AddNeighbours(berths, all, a, b);
                if (a >= b)
                    continue;
                foreach (Port first in ports[a])
                {
                    foreach (Port second in ports[b])
                        AddThroughPorts(a, first, b, second);
                }
            }
        }
        if (all.Length > 2)
        {
            Passed = PassThrough(_least, Berth.Corners);
            PassThrough(_most, 1);
        }
    }

    /// <inheritdoc cref="BoxRides.Passed"/>
    public int Passed { get; }

    public double Least(int a, int cornerOfA, int b, int cornerOfB) =>
        _least[(a * Berth.Corners) + cornerOfA, (b * Berth.Corners) + cornerOfB];

    public double Most(int a, int b) => _most[a, b];

    private static double[,] Unreached(int size)
    {
        double[,] times = new double[size, size];
        for (int i = 0; i < size * size; i++)
            times[i / size, i % size] = double.PositiveInfinity;
        return times;
    }

    private static void Lower(double[,] times, int i, int j, double time)
    {
        times[i, j] = Math.Min(times[i, j], time);
        times[j, i] = times[i, j];
    }

    private void AddNeighbours(Berths berths, Berth[] all, int lower, int upper)
    {
        for (int corners = 0; corners < Berth.Corners * Berth.Corners; corners++)
        {
            (int from, int to) = Math.DivRem(corners, Berth.Corners);
            double gap = berths.Gap(all[lower], from, all[upper], to);
            Lower(_least, (lower * Berth.Corners) + from, (upper * Berth.Corners) + to, _model.Run(gap));
        }
        Lower(_most, lower, upper, _model.Run(berths.Gap(all[lower], 0, all[upper], 1)));
    }

    private void AddThroughPorts(int a, Port first, int b, Port second)
    {
        for (int corners = 0; corners < Berth.Corners * Berth.Corners; corners++)
        {
            (int from, int to) = Math.DivRem(corners, Berth.Corners);
            double time = Ride(first.Vertex, first.At(from), second.Vertex, second.At(to));
            Lower(_least, (a * Berth.Corners) + from, (b * Berth.Corners) + to, time);
        }
        Lower(_most, a, b, Ride(first.Vertex, first.Longest, second.Vertex, second.Longest));
    }

    /// <summary>
    /// The quickest ride between stations that are some way from two vertices, by one run or with stops.
    /// </summary>
    private double Ride(int from, double before, int to, double after)
    {
        double least = _model.Run(before + _layout.Through(from, to) + after);
        foreach (NextStop first in _layout.NextStops(from))
        {
            double start = _model.Run(before + first.Length) + _model.RoughDwell;
            Itineraries rides = _layout.From(first.Station);
            foreach (NextStop last in _layout.NextStops(to))
                least = Math.Min(least, start + rides.Departure(last.Station) + _model.Run(last.Length + after));
        }
        return least;
    }

    /// <summary>Floyd and Warshall's algorithm. Returns a bit for each station that made a ride quicker.</summary>
    private int PassThrough(double[,] times, int perStation)
    {
        int passed = 0;
        int size = times.GetLength(0);
        for (int k = 0; k < size; k++)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = i + 1; j < size; j++)
                {
                    double time = times[i, k] + _model.RoughDwell + times[k, j];
                    if (time >= times[i, j] || i / perStation == j / perStation)
                        continue;
                    Lower(times, i, j, time);
                    passed |= 1 << (k / perStation);
                }
            }
        }
        return passed;
    }
}
