using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Decides whether coordinates are degrees, and if so projects them.</summary>
internal static class Coordinates
{
    private const double EarthRadius = 6_371_000,
        Farthest = 30;

    public static Projection? Settle(Draft draft, SiteTable facilities, ReadContext context)
    {
        SiteTable nodes = draft.Nodes;
        CoordinateKind? given = context.Options.Coordinates;
        if (draft.Settings?.Projection is { } earlier)
        {
            if ((given ?? facilities.Kind) == CoordinateKind.LonLat && facilities.Source.File != nodes.Source.File)
                Project(facilities, earlier);
            else if (given == CoordinateKind.LonLat)
                throw nodes.Source.Error("its coordinates are already projected; leave out --coordinates lonlat");
            else if (given is null && facilities.Kind is null && CouldBeDegrees(facilities))
                WarnOfDegrees(facilities, context);
            return earlier;
        }
        if (given is null && (nodes.Kind == CoordinateKind.LonLat) != (facilities.Kind == CoordinateKind.LonLat))
        {
            (SiteTable degrees, SiteTable other) =
                nodes.Kind == CoordinateKind.LonLat ? (nodes, facilities) : (facilities, nodes);
            throw other.Source.Error(
                $"its coordinates are not marked as longitude and latitude, but those of {degrees.Source.Name} are; give both in one system, and name it with --coordinates lonlat or --coordinates planar"
            );
        }
        if ((given ?? nodes.Kind) == CoordinateKind.LonLat)
            return Project(nodes, facilities, context);
        if (
            given is null
            && nodes.Kind is null
            && context.Options.CoordinateUnit is null
            && CouldBeDegrees(nodes)
            && CouldBeDegrees(facilities)
        )
        {
            WarnOfDegrees(nodes, context);
        }

        return null;
    }

    private static void WarnOfDegrees(SiteTable table, ReadContext context) =>
        context.Warn(
            $"the coordinates in {table.Source.Name} are taken as planar, but could be degrees; say which with --coordinates planar or --coordinates lonlat"
        );

    public static bool InRange(Site site) => Math.Abs(site.X.ToDouble()) <= 180 && Math.Abs(site.Y.ToDouble()) <= 90;

    private static bool CouldBeDegrees(SiteTable table) =>
        table.Sites.TrueForAll(InRange)
        || table.Sites.TrueForAll(site => InRange(site with { X = site.Y, Y = site.X }));

    /// <summary>The projection about the middle of some longitudes and latitudes.</summary>
    public static Projection Centre(SiteTable nodes)
    {
        if (nodes.Sites.Count == 0)
            throw nodes.Source.Error("there are no nodes");
        CheckRange(nodes);
        double anchor = nodes.Sites[0].X.ToDouble();
        double[] east = [.. nodes.Sites.Select(site => Projection.Wrap(site.X.ToDouble() - anchor))],
            north = [.. nodes.Sites.Select(site => site.Y.ToDouble())];
        // Adding 0 turns a rounded -0 into 0.
        return new(
            Math.Round(Projection.Wrap(anchor + ((east.Min() + east.Max()) / 2)), 2) + 0,
            Math.Round((north.Min() + north.Max()) / 2, 2) + 0
        );
    }

    private static Projection Project(SiteTable nodes, SiteTable facilities, ReadContext context)
    {
        Projection projection = Centre(nodes);
        if (
            context.Options.Coordinates is null
            && nodes.Sites.Concat(facilities.Sites).All(site => IsOnGrid(site.X) && IsOnGrid(site.Y))
        )
        {
            context.Warn(
                $"the coordinates in {nodes.Source.Name} are taken as longitude and latitude, but look like a plane grid; if they are, pass --coordinates planar"
            );
        }
        else if (context.Options.Coordinates is null && nodes.Sites.Exists(site => DegreesFrom(projection, site) > 5))
        {
            context.Warn(
                $"as longitude and latitude, the nodes in {nodes.Source.Name} span more than 10 degrees; if they are plane coordinates, pass --coordinates planar"
            );
        }

        Project(nodes, projection);
        Project(facilities, projection);
        context.Note(
            Invariant(
                $"longitude and latitude were projected to metres (transverse Mercator about {projection.Longitude}, {projection.Latitude})"
            )
        );
        double stretch =
            Math.Pow(nodes.Sites.Concat(facilities.Sites).Max(site => Math.Abs(site.X.ToDouble())) / EarthRadius, 2)
            / 2;
        if (stretch > 0.005)
        {
            context.Warn(
                Invariant($"the area is so wide that the projection stretches distances by up to {100 * stretch:F1}%")
            );
        }

        return projection;
    }

    private static double DegreesFrom(Projection origin, Site site) =>
        Math.Max(
            Math.Abs(Projection.Wrap(site.X.ToDouble() - origin.Longitude)),
            Math.Abs(site.Y.ToDouble() - origin.Latitude)
        );

    private static bool IsOnGrid(Real value) => (value * 2).TryGetRational(out Rational twice) && twice.IsInteger;

    private static void CheckRange(SiteTable table)
    {
        if (table.Sites.FindIndex(site => !InRange(site)) is not (>= 0 and var i))
            return;
        throw table.Source.Error(
            table.At[i],
            Invariant(
                $"longitude {table.Sites[i].X.ToDouble()} and latitude {table.Sites[i].Y.ToDouble()} are not on the globe; check their order, or pass --coordinates planar"
            )
        );
    }

    private static void Project(SiteTable table, Projection projection)
    {
        CheckRange(table);
        for (int i = 0; i < table.Sites.Count; i++)
        {
            Site site = table.Sites[i];
            double longitude = site.X.ToDouble(),
                latitude = site.Y.ToDouble();
            if (DegreesFrom(projection, site) > Farthest)
            {
                throw table.Source.Error(
                    table.At[i],
                    Invariant(
                        $"longitude {longitude} and latitude {latitude} are over {Farthest} degrees from the network's middle, too far for one plane; check them and their order, or pass --coordinates planar"
                    )
                );
            }
            (double x, double y) = projection.ToPlane(longitude, latitude);
            table.Sites[i] = site with { X = ToMillimetres(x), Y = ToMillimetres(y) };
        }
    }

    // Short decimals keep exact arithmetic cheap, and hide the last bits in which platforms' sines differ.
    public static Real ToMillimetres(double metres) => new Rational((long)Math.Round(metres * 1000), 1000);
}
