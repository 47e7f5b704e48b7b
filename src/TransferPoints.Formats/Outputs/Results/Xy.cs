namespace TransferPoints.Formats;

/// <summary>A point or vector in doubles, for drawing.</summary>
internal readonly record struct Xy(double X, double Y)
{
    public double Length => double.Hypot(X, Y);

    public static Xy Of(Site site) => new(site.X.ToDouble(), site.Y.ToDouble());

    public static Xy operator +(Xy a, Xy b) => new(a.X + b.X, a.Y + b.Y);

    public static Xy operator -(Xy a, Xy b) => new(a.X - b.X, a.Y - b.Y);

    public static Xy operator *(double factor, Xy a) => new(factor * a.X, factor * a.Y);

    public Xy Towards(Xy other, double share) => this + (share * (other - this));
}
