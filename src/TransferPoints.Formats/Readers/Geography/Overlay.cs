namespace TransferPoints.Formats;

/// <summary>Lays a further file, such as one of stations or of areas to avoid, over a network.</summary>
/// <param name="Projection">From longitude and latitude to the network's plane, if it was projected.</param>
/// <param name="System">The system of the network's file, if that is known.</param>
internal sealed record Overlay(Projection? Projection, CoordinateSystem? System)
{
    /// <summary>Gives a position in the network's coordinates, or refuses it with an error for its place.</summary>
    public delegate Position Mapping(Position position, Func<string, InputException> error);

    /// <param name="source">The file.</param>
    /// <param name="frame">What it says of its coordinates.</param>
    /// <param name="isOnGlobe">Whether its numbers are all in the range of degrees.</param>
    /// <param name="context">The read.</param>
    public Mapping From(Source source, Frame frame, bool isOnGlobe, ReadContext context)
    {
        CoordinateSystem? target = Projection is null ? System : CoordinateSystem.Wgs84;
        if (target is null || (context.Options.Coordinates == CoordinateKind.Planar && Projection is null))
        {
            if (frame.System is { IsGeographic: false } own && context.Options.Coordinates is null)
                context.Note(
                    $"the network names no coordinate system, and is taken to be in that of {source.Name}, "
                        + $"{Quote(own.Name)}"
                );
            return (position, _) => position;
        }

        CoordinateSystem system = SystemOf(frame, isOnGlobe, target, context);
        Reprojection.CheckReconcilable(source, system, "the network", target, context);
        Reprojection? reprojection = Reprojection.Between(source, system, target, context);
        return (position, error) => Project(reprojection?.Convert(position, error) ?? position, error);
    }

    /// <summary>Moves a table of sites into the network's coordinates.</summary>
    public void Move(SiteTable sites, ReadContext context) =>
        sites.Move(From(sites.Source, sites.Frame, sites.Sites.TrueForAll(Coordinates.InRange), context));

    private CoordinateSystem SystemOf(Frame frame, bool isOnGlobe, CoordinateSystem target, ReadContext context)
    {
        bool isSaidToBeDegrees = context.Options.Coordinates == CoordinateKind.LonLat && isOnGlobe;
        if (frame.System is { } own && (own.IsGeographic || !isSaidToBeDegrees))
            return own;
        // GeoJSON claims degrees by default, also where it is drawn in the network's plane.
        if (isOnGlobe && (frame.Kind == CoordinateKind.LonLat || target.IsGeographic))
            return CoordinateSystem.Wgs84;
        return System ?? target;
    }

    private Position Project(Position position, Func<string, InputException> error)
    {
        if (Projection is null)
            return position;
        (double longitude, double latitude) = position.Approximate;
        double away = Math.Max(
            Math.Abs(Projection.Wrap(longitude - Projection.Longitude)),
            Math.Abs(latitude - Projection.Latitude)
        );
        if (!Projection.IsOnGlobe(longitude, latitude) || away > Coordinates.Farthest)
            throw error(
                $"it is not a longitude and latitude within {Coordinates.Farthest} degrees of the network's middle"
            );
        (double x, double y) = Projection.ToPlane(longitude, latitude);
        return new Position(Coordinates.ToMillimetres(x), Coordinates.ToMillimetres(y));
    }
}
