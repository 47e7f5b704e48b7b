namespace TransferPoints.Formats;

/// <summary>A point in doubles, for the judgements of nearness that building a network takes.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public static PlanePoint Of(Real x, Real y) => new(x.ToDouble(), y.ToDouble());

    public double DistanceTo(PlanePoint other) =>
        Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));

    /// <summary>How far the nearest point of a segment is, and at what fraction of it.</summary>
    public (double Distance, double Fraction) NearestOn(PlanePoint a, PlanePoint b)
    {
        double dx = b.X - a.X;
        double dy = b.Y - a.Y;
        double square = (dx * dx) + (dy * dy);
        double along = ((X - a.X) * dx) + ((Y - a.Y) * dy);
        double fraction = square == 0 ? 0 : Math.Clamp(along / square, 0, 1);
        return (DistanceTo(new PlanePoint(a.X + (fraction * dx), a.Y + (fraction * dy))), fraction);
    }

    /// <summary>
    /// Metres east and north of a point nearby: good enough to tell near from far, and never part of an instance.
    /// </summary>
    public static PlanePoint Around(PlanePoint origin, double longitude, double latitude)
    {
        const double MetresPerDegree = 111_195;
        return new PlanePoint(
            Projection.Wrap(longitude - origin.X) * MetresPerDegree * Math.Cos(double.DegreesToRadians(origin.Y)),
            (latitude - origin.Y) * MetresPerDegree
        );
    }
}
