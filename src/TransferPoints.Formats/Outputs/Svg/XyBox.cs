namespace TransferPoints.Formats;

/// <summary>A rectangle in doubles, of the plane or of a picture.</summary>
internal readonly record struct XyBox(Xy Min, Xy Max)
{
    public Xy Size => Max - Min;

    public Xy Centre => Min.Towards(Max, 0.5);

    public static XyBox Of(IEnumerable<Xy> points) => points.Select(point => new XyBox(point, point)).Aggregate(Union);

    public static XyBox Of(Box box) =>
        new(new Xy(box.X0.ToDouble(), box.Y0.ToDouble()), new Xy(box.X1.ToDouble(), box.Y1.ToDouble()));

    public static XyBox Around(Xy centre, Xy size) => new(centre - (0.5 * size), centre + (0.5 * size));

    public static XyBox Around(Xy centre, double radius) => Around(centre, new Xy(2 * radius, 2 * radius));

    public bool Contains(Xy point) => point.X >= Min.X && point.X <= Max.X && point.Y >= Min.Y && point.Y <= Max.Y;

    public bool Meets(XyBox other) =>
        other.Max.X >= Min.X && other.Min.X <= Max.X && other.Max.Y >= Min.Y && other.Min.Y <= Max.Y;

    private static XyBox Union(XyBox a, XyBox b) =>
        new(
            new Xy(Math.Min(a.Min.X, b.Min.X), Math.Min(a.Min.Y, b.Min.Y)),
            new Xy(Math.Max(a.Max.X, b.Max.X), Math.Max(a.Max.Y, b.Max.Y))
        );
}
