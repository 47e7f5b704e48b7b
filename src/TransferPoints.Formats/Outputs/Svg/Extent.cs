namespace TransferPoints.Formats;

/// <summary>A rectangle in doubles, of the plane or of a picture.</summary>
internal readonly record struct Extent(Xy Min, Xy Max)
{
    public Xy Size => Max - Min;

    public Xy Centre => Min.Towards(Max, 0.5);

    public static Extent Of(IEnumerable<Xy> points) =>
        points
            .Select(point => new Extent(point, point))
            .Aggregate(
                (a, b) =>
                    new(
                        new(Math.Min(a.Min.X, b.Min.X), Math.Min(a.Min.Y, b.Min.Y)),
                        new(Math.Max(a.Max.X, b.Max.X), Math.Max(a.Max.Y, b.Max.Y))
                    )
            );

    public static Extent Of(Box box) =>
        new(new(box.X0.ToDouble(), box.Y0.ToDouble()), new(box.X1.ToDouble(), box.Y1.ToDouble()));

    public static Extent Around(Xy centre, Xy size) => new(centre - (0.5 * size), centre + (0.5 * size));

    public static Extent Around(Xy centre, double radius) => Around(centre, new Xy(2 * radius, 2 * radius));

    public bool Contains(Xy point) => point.X >= Min.X && point.X <= Max.X && point.Y >= Min.Y && point.Y <= Max.Y;

    public bool Meets(Extent other) =>
        other.Max.X >= Min.X && other.Min.X <= Max.X && other.Max.Y >= Min.Y && other.Min.Y <= Max.Y;
}
