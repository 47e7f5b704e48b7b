namespace TransferPoints.Location;

/// <summary>The least and the greatest of a time over a region, in doubles.</summary>
internal readonly record struct TimeRange(double Least, double Most)
{
    public static TimeRange operator +(TimeRange a, TimeRange b) => new(a.Least + b.Least, a.Most + b.Most);

    public static TimeRange operator +(TimeRange range, double time) => new(range.Least + time, range.Most + time);
}
