namespace TransferPoints.Formats;

/// <summary>A GeoJSON position, exactly as written.</summary>
internal sealed record Position(Real X, Real Y)
{
    public PlanePoint Approximate => PlanePoint.Of(X, Y);

    /// <summary>The first two numbers of an array; a height is ignored.</summary>
    public static Position Of(JsonValue position) =>
        position.Items().Take(2).ToArray() is [var x, var y]
            ? new Position(x.Number(), y.Number())
            : throw position.Error("a position needs two numbers");

    public static Position Of(Site site) => new(site.X, site.Y);
}
