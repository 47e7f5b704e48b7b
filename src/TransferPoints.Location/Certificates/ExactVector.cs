namespace TransferPoints.Location;

/// <summary>A point or a vector of the plane.</summary>
internal readonly record struct ExactVector(Real X, Real Y)
{
    public Real Length => Real.Sqrt(Dot(this));

    public static ExactVector operator +(ExactVector a, ExactVector b) => new(a.X + b.X, a.Y + b.Y);

    public static ExactVector operator -(ExactVector a, ExactVector b) => new(a.X - b.X, a.Y - b.Y);

    public static ExactVector operator *(Real factor, ExactVector a) => new(factor * a.X, factor * a.Y);

    public static ExactVector Of(Site site) => new(site.X, site.Y);

    public Real Dot(ExactVector other) => (X * other.X) + (Y * other.Y);

    public Real Cross(ExactVector other) => (X * other.Y) - (Y * other.X);
}
