using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Decides whether coordinates are degrees, and if so projects them.</summary>
internal static class Coordinates
{
    private const double EarthRadius = 6_371_000;

    // In degrees from the network's middle: past the first the numbers may be no degrees, and past the second no plane
    // will do.
    private const double Wide = 5;
    public const double Farthest = 30;

    // The share by which the projection may stretch distances without a warning.
    private const double TolerableStretch = 0.005;

    /// <summary>
    /// Leaves the nodes and facilities in one plane, and returns the projection to it, if there is one.
    /// </summary>
    public static Projection? Settle(Draft draft, SiteTable facilities, ReadContext context)
    {
        SiteTable nodes = draft.Nodes;
        if (draft.Settings?.Projection is { } earlier)
        {
            JoinProjected(nodes, facilities, earlier, context);
            return earlier;
        }
        CoordinateKind? given = context.Options.Coordinates;
        if (given is null)
            CheckAlike(nodes, facilities, context.Names);
        if ((given ?? nodes.Kind) == CoordinateKind.LonLat)
            return Project(nodes, facilities, context);

        // Whoever names a unit for the coordinates knows them to be planar.
        bool isOpen = given is null && nodes.Kind is null && context.Options.CoordinateUnit is null;
        if (isOpen && CouldBeDegrees(nodes) && CouldBeDegrees(facilities))
            WarnOfDegrees(nodes, context);
        return null;
    }

    public static bool InRange(Site site) => Projection.IsOnGlobe(site.X.ToDouble(), site.Y.ToDouble());

    // Latitude often comes first.
    public static bool CouldBeDegrees(SiteTable table) =>
        table.Sites.TrueForAll(InRange)
        || table.Sites.TrueForAll(site => InRange(site with { X = site.Y, Y = site.X }));

    /// <summary>The diagonal of the box round some sites, of which there is at least one.</summary>
    public static double Diagonal(IEnumerable<Site> sites)
    {
        PlanePoint[] points = [.. sites.Select(site => PlanePoint.Of(site.X, site.Y))];
        return double.Hypot(
            points.Max(point => point.X) - points.Min(point => point.X),
            points.Max(point => point.Y) - points.Min(point => point.Y)
        );
    }

    public static void Move(this SiteTable table, Overlay.Mapping mapping)
    {
        for (int i = 0; i < table.Sites.Count; i++)
        {
            int at = table.At[i];
            Position moved = mapping(Position.Of(table.Sites[i]), cause => table.Source.Error(at, cause));
            table.Sites[i] = table.Sites[i] with { X = moved.X, Y = moved.Y };
        }
    }

    /// <summary>The projection about the middle of some longitudes and latitudes.</summary>
    public static Projection Centre(SiteTable nodes, OptionNames names)
    {
        // Short numbers for the origin keep the instance file readable.
        const int Decimals = 2;
        if (nodes.Sites.Count == 0)
            throw nodes.Source.Error("there are no nodes");
        CheckRange(nodes, names);
        // Longitudes are taken from one of the nodes, since the network may straddle the 180th meridian.
        double anchor = nodes.Sites[0].X.ToDouble();
        double[] east = [.. nodes.Sites.Select(site => Projection.Wrap(site.X.ToDouble() - anchor))];
        double[] north = [.. nodes.Sites.Select(site => site.Y.ToDouble())];
        double longitude = Projection.Wrap(anchor + ((east.Min() + east.Max()) / 2));
        double latitude = (north.Min() + north.Max()) / 2;
        // Adding 0 turns a rounded -0 into 0.
        return new Projection(Math.Round(longitude, Decimals) + 0, Math.Round(latitude, Decimals) + 0);
    }

    // Short decimals keep exact arithmetic cheap, and hide the last bits in which platforms' sines differ.
    public static Real ToMillimetres(double metres) => new Rational((long)Math.Round(metres * 1000), 1000);

    /// <summary>
    /// Brings the places of another file into the plane of an instance file that was projected before.
    /// </summary>
    private static void JoinProjected(SiteTable nodes, SiteTable facilities, Projection projection, ReadContext context)
    {
        CoordinateKind? given = context.Options.Coordinates;
        if ((given ?? facilities.Kind) == CoordinateKind.LonLat && facilities.Source.File != nodes.Source.File)
            Project(facilities, projection, context.Names);
        else if (given == CoordinateKind.LonLat)
            throw nodes.Source.Error($"its coordinates are already projected; leave out {context.Names.LonLat}");
        else if (given is null && facilities.Kind is null && CouldBeDegrees(facilities))
            WarnOfDegrees(facilities, context);
    }

    private static void CheckAlike(SiteTable nodes, SiteTable facilities, OptionNames names)
    {
        bool nodesAreDegrees = nodes.Kind == CoordinateKind.LonLat;
        if (nodesAreDegrees == (facilities.Kind == CoordinateKind.LonLat))
            return;
        SiteTable degrees = nodesAreDegrees ? nodes : facilities;
        SiteTable other = nodesAreDegrees ? facilities : nodes;
        throw other.Source.Error(
            $"its coordinates are not marked as longitude and latitude, but those of {degrees.Source.Name} are; "
                + $"give both in one system, and name it with {names.LonLat} or {names.Planar}"
        );
    }

    private static void WarnOfDegrees(SiteTable table, ReadContext context) =>
        context.Warn(
            $"the coordinates in {table.Source.Name} are taken as planar, but could be degrees; "
                + $"say which with {context.Names.Planar} or {context.Names.LonLat}"
        );

    private static Projection Project(SiteTable nodes, SiteTable facilities, ReadContext context)
    {
        Projection projection = Centre(nodes, context.Names);
        if (context.Options.Coordinates is null)
            WarnOfPlane(nodes, facilities, projection, context);
        Project(nodes, projection, context.Names);
        Project(facilities, projection, context.Names);
        string origin = Invariant($"{projection.Longitude}, {projection.Latitude}");
        context.Note($"longitude and latitude were projected to metres (transverse Mercator about {origin})");

        // At x from its meridian, the projection's scale is about 1 + (x / R)^2 / 2.
        double farthestEast = nodes.Sites.Concat(facilities.Sites).Max(site => Math.Abs(site.X.ToDouble()));
        double stretch = Math.Pow(farthestEast / EarthRadius, 2) / 2;
        if (stretch > TolerableStretch)
        {
            string percent = Invariant($"{100 * stretch:F1}%");
            context.Warn($"the area is so wide that the projection stretches distances by up to {percent}");
        }
        return projection;
    }

    /// <summary>Textbook networks are often saved under headings, or in a format, that claim degrees.</summary>
    private static void WarnOfPlane(SiteTable nodes, SiteTable facilities, Projection projection, ReadContext context)
    {
        if (nodes.Sites.Concat(facilities.Sites).All(site => IsOnGrid(site.X) && IsOnGrid(site.Y)))
        {
            context.Warn(
                $"the coordinates in {nodes.Source.Name} are taken as longitude and latitude, "
                    + $"but look like a plane grid; if they are, pass {context.Names.Planar}"
            );
        }
        else if (nodes.Sites.Exists(site => DegreesFrom(projection, site) > Wide))
        {
            context.Warn(
                $"as longitude and latitude, the nodes in {nodes.Source.Name} span more than {2 * Wide} degrees; "
                    + $"if they are plane coordinates, pass {context.Names.Planar}"
            );
        }
    }

    private static double DegreesFrom(Projection origin, Site site) =>
        Math.Max(
            Math.Abs(Projection.Wrap(site.X.ToDouble() - origin.Longitude)),
            Math.Abs(site.Y.ToDouble() - origin.Latitude)
        );

    /// <summary>Whether a coordinate is whole or a half.</summary>
    private static bool IsOnGrid(Real value) => (value * 2).TryGetRational(out Rational twice) && twice.IsInteger;

    private static string InWords(Site site) =>
        Invariant($"longitude {site.X.ToDouble()} and latitude {site.Y.ToDouble()}");

    private static void CheckRange(SiteTable table, OptionNames names)
    {
        int stray = table.Sites.FindIndex(site => !InRange(site));
        if (stray < 0)
            return;
        throw table.Source.Error(
            table.At[stray],
            $"{InWords(table.Sites[stray])} are not on the globe; check their order, or pass {names.Planar}"
        );
    }

    private static void Project(SiteTable table, Projection projection, OptionNames names)
    {
        CheckRange(table, names);
        for (int i = 0; i < table.Sites.Count; i++)
        {
            Site site = table.Sites[i];
            if (DegreesFrom(projection, site) > Farthest)
            {
                throw table.Source.Error(
                    table.At[i],
                    $"{InWords(site)} are over {Farthest} degrees from the network's middle, too far for one plane; "
                        + $"check them and their order, or pass {names.Planar}"
                );
            }
            (double x, double y) = projection.ToPlane(site.X.ToDouble(), site.Y.ToDouble());
            table.Sites[i] = site with { X = ToMillimetres(x), Y = ToMillimetres(y) };
        }
    }
}
