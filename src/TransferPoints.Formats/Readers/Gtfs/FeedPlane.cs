namespace TransferPoints.Formats;

/// <summary>The plane, in metres, in which the hops and shapes of a feed are judged.</summary>
internal sealed class FeedPlane
{
    /// <summary>Null for a feed that holds plane coordinates under the headings of degrees.</summary>
    private readonly Projection? _projection;
    private readonly bool _hasStopAtZero;

    public FeedPlane(SiteTable stations, ReadContext context)
    {
        if (context.Options.Coordinates != CoordinateKind.Planar || stations.Sites.TrueForAll(Coordinates.InRange))
            _projection = Coordinates.Centre(stations, context.Names);
        _hasStopAtZero = stations.Sites.Exists(site => site is { X.Sign: 0, Y.Sign: 0 });
    }

    public PlanePoint Of(Site station) => Project(Position.Of(station).Approximate);

    /// <summary>A vertex of a shape; null for one that only stands for none.</summary>
    public PlanePoint? Locate(PlanePoint degrees)
    {
        if (_projection is null)
            return degrees;
        bool isFar =
            Math.Abs(Projection.Wrap(degrees.X - _projection.Longitude)) > Coordinates.Farthest
            || Math.Abs(degrees.Y - _projection.Latitude) > Coordinates.Farthest;
        return isFar || Math.Abs(degrees.Y) >= 90 || (degrees == default && !_hasStopAtZero) ? null : Project(degrees);
    }

    /// <summary>A point in the coordinates of the feed.</summary>
    public Position Back(PlanePoint point)
    {
        (double x, double y) = _projection?.ToLonLat(point.X, point.Y) ?? (point.X, point.Y);
        return Position.Rounded(x, y);
    }

    private PlanePoint Project(PlanePoint degrees)
    {
        (double x, double y) = _projection?.ToPlane(degrees.X, degrees.Y) ?? (degrees.X, degrees.Y);
        return new PlanePoint(x, y);
    }
}
