namespace TransferPoints.Formats;

/// <summary>
/// The path that a vehicle drives, in metres. A spot on it is the index of a segment plus a fraction of that.
/// </summary>
/// <param name="points">Its vertices, at least two.</param>
/// <param name="distances">For each its <c>shape_dist_traveled</c>, or NaN.</param>
internal sealed class GtfsShape(PlanePoint[] points, double[] distances)
{
    /// <summary>
    /// A shape that stays farther than this from a station does not reach it, and says nothing about its hops.
    /// </summary>
    private const double ReachMetres = 300;

    /// <summary>A trip may be this many metres longer for each metre that it comes nearer to its stations.</summary>
    private const double MissWeight = 200;

    /// <summary>What it costs to match a call to no spot. That is more than any match can.</summary>
    private const double Unmatched = 1e9;

    private readonly Dictionary<PlanePoint, List<double>> _passes = [];

    /// <summary>The length up to each vertex.</summary>
    private double[] Along => field ??= Lengths();

    /// <summary>The spot of each call of a trip; NaN where the shape misses the station.</summary>
    /// <param name="stations">The stations in the order of the calls.</param>
    /// <param name="stated">How far along the shape the calls say that they are, or NaN.</param>
    public double[] Match(PlanePoint[] stations, double[] stated)
    {
        List<double>[] choices = Choices(stations, stated);
        // Some feeds have one shape for both directions.
        (double forward, double[] spots) = InOrder(stations, choices, direction: 1);
        (double backward, double[] reversed) = InOrder(stations, choices, direction: -1);
        return backward < forward ? reversed : spots;
    }

    /// <summary>The piece from one spot to another.</summary>
    public PlanePoint[] Cut(double start, double end)
    {
        if (end < start)
            return [.. Enumerable.Reverse(Cut(end, start))];
        // The vertices strictly between the two spots, of which there may be none.
        int first = (int)start + 1;
        int count = Math.Max(0, (int)Math.Ceiling(end) - first);
        return [At(start), .. points.AsSpan(Math.Min(first, points.Length), count), At(end)];
    }

    /// <summary>
    /// The piece between two stations that were not matched in turn, as on a ring whose shape begins elsewhere than the
    /// trip: the shortest between any passes. Null when the shape misses one.
    /// </summary>
    public PlanePoint[]? Shortest(PlanePoint a, PlanePoint b) =>
        Passes(a).SelectMany(first => Passes(b).Select(second => Cut(first, second))).MinBy(Polyline.Length);

    /// <summary>For each call, the spot at its stated distance if that is credible, else all passes.</summary>
    private List<double>[] Choices(PlanePoint[] stations, double[] stated)
    {
        const double SameSpotMetres = 25;
        double?[] spots = Array.ConvertAll(stated, SpotAt);
        double Miss(int call, double spot) => At(spot).DistanceTo(stations[call]);

        // Feeds mix up the units of the two tables. Then some distances lead astray, and others near by chance.
        bool areAllNear = Enumerable
            .Range(0, stations.Length)
            .All(call => double.IsNaN(stated[call]) || (spots[call] is { } spot && Miss(call, spot) <= ReachMetres));
        bool IsCredible(int call, double spot) => areAllNear || Miss(call, spot) <= SameSpotMetres;

        return
        [
            .. stations.Select((at, call) => spots[call] is { } spot && IsCredible(call, spot) ? [spot] : Passes(at)),
        ];
    }

    private double[] Lengths()
    {
        double[] along = new double[points.Length];
        for (int i = 1; i < along.Length; i++)
            along[i] = along[i - 1] + points[i - 1].DistanceTo(points[i]);
        return along;
    }

    private PlanePoint At(double spot)
    {
        int i = Math.Min((int)spot, points.Length - 2);
        return new PlanePoint(
            double.Lerp(points[i].X, points[i + 1].X, spot - i),
            double.Lerp(points[i].Y, points[i + 1].Y, spot - i)
        );
    }

    private double LengthTo(double spot)
    {
        int i = Math.Min((int)spot, points.Length - 2);
        return double.Lerp(Along[i], Along[i + 1], spot - i);
    }

    private double? SpotAt(double distance)
    {
        // The last call is often a rounding error past the end.
        const double Rounding = 1e-3;
        if (double.IsNaN(distance))
            return null;
        for (int i = 0; i + 1 < distances.Length; i++)
        {
            if (distances[i] <= distance && distance <= distances[i + 1] && distances[i] < distances[i + 1])
                return i + ((distance - distances[i]) / (distances[i + 1] - distances[i]));
        }
        return distance > 0 && Math.Abs(distance - distances[^1]) <= Rounding * distance ? distances.Length - 1 : null;
    }

    /// <summary>The cheapest choice of spots that never goes back along the shape, by dynamic programming.</summary>
    private (double Cost, double[] Spots) InOrder(PlanePoint[] stations, List<double>[] choices, int direction)
    {
        // Each match extends the best of those before it. Costs count down from that of matching nothing.
        var start = new Step(Call: -1, Spot: double.NaN, Cost: 0, Before: null);
        List<Step> steps = [];
        for (int call = 0; call < stations.Length; call++)
        {
            int earlier = steps.Count;
            foreach (double spot in choices[call])
            {
                Step best = start;
                double least = 0;
                foreach (Step before in steps.Take(earlier).Where(before => direction * (spot - before.Spot) >= 0))
                {
                    double cost = before.Cost + (Math.Abs(LengthTo(spot) - LengthTo(before.Spot)) / MissWeight);
                    if (cost >= least)
                        continue;
                    least = cost;
                    best = before;
                }
                steps.Add(new Step(call, spot, least + At(spot).DistanceTo(stations[call]) - Unmatched, best));
            }
        }

        double[] spots = Array.ConvertAll(stations, _ => double.NaN);
        Step last = steps.MinBy(step => step.Cost) ?? start;
        for (Step step = last; step.Before is not null; step = step.Before)
            spots[step.Call] = step.Spot;
        return (last.Cost, spots);
    }

    /// <summary>The nearest spot of each pass by a station.</summary>
    private List<double> Passes(PlanePoint station)
    {
        if (_passes.TryGetValue(station, out List<double>? passes))
            return passes;
        _passes[station] = passes = [];
        double least = double.PositiveInfinity;
        for (int i = 0; i + 1 < points.Length; i++)
        {
            (double distance, double fraction) = station.NearestOn(points[i], points[i + 1]);
            if (distance <= ReachMetres && distance < least)
            {
                // Within one pass, a nearer spot replaces the last.
                if (double.IsFinite(least))
                    passes[^1] = i + fraction;
                else
                    passes.Add(i + fraction);
                least = distance;
            }
            // The pass ends when the shape leaves the station's reach.
            if (station.DistanceTo(points[i + 1]) > ReachMetres)
                least = double.PositiveInfinity;
        }
        return passes;
    }

    /// <summary>A call matched to a spot, with the cost of the best matching that ends so.</summary>
    private sealed record Step(int Call, double Spot, double Cost, Step? Before);
}
