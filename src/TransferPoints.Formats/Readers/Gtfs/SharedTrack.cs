namespace TransferPoints.Formats;

/// <summary>
/// Finds the hops that run along one another between stations, as two branches do up to their junction. Joining them
/// would allow rides that no train makes, so they stay apart, and the user is told.
/// </summary>
internal sealed class SharedTrack
{
    // Courses are sampled at this step, on a grid of this width. Those in neighbouring cells are on one track bed.
    private const double StepMetres = 10;

    // A crossing, or the throat of a station, is shorter than this.
    private const double LeastMetres = 250;

    // A course in an unknown unit may be of any length.
    private const int MostSamples = 100_000;

    private readonly Dictionary<(long X, long Y), Hop> _firstAt = [];

    /// <summary>Each hop that runs along an earlier one, with that one.</summary>
    public List<(Hop First, Hop Second)> Pairs { get; } = [];

    public void Add(Hop hop, PlanePoint[] course)
    {
        (long X, long Y)[] cells = [.. Samples(course).Select(CellOf)];
        IEnumerable<Hop> others = cells
            .SelectMany(cell => Around(cell).Select(_firstAt.GetValueOrDefault).OfType<Hop>().Distinct())
            .CountBy(other => other)
            .Where(count => count.Value * StepMetres >= LeastMetres)
            .Select(count => count.Key);
        Pairs.AddRange(others.Select(other => (other, hop)));
        foreach ((long X, long Y) cell in cells)
            _firstAt.TryAdd(cell, hop);
    }

    private static (long X, long Y) CellOf(PlanePoint at) =>
        ((long)Math.Floor(at.X / StepMetres), (long)Math.Floor(at.Y / StepMetres));

    private static IEnumerable<(long X, long Y)> Around((long X, long Y) cell)
    {
        for (int east = -1; east <= 1; east++)
        {
            for (int north = -1; north <= 1; north++)
                yield return (cell.X + east, cell.Y + north);
        }
    }

    private static IEnumerable<PlanePoint> Samples(PlanePoint[] course)
    {
        double step = Math.Max(StepMetres, Polyline.Length(course) / MostSamples);
        double next = 0;
        foreach ((PlanePoint a, PlanePoint b) in course.Zip(course.Skip(1)))
        {
            double length = a.DistanceTo(b);
            for (; next < length; next += step)
                yield return new PlanePoint(double.Lerp(a.X, b.X, next / length), double.Lerp(a.Y, b.Y, next / length));
            next -= length;
        }
    }
}
