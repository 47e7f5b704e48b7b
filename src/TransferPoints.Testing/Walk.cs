namespace TransferPoints.Testing;

/// <summary>
/// The way from a point of the track to a place. Its length is whole, so the time of a trip through that point is as
/// simple as the ride.
/// </summary>
/// <param name="Heading">An index into the directions, which are measured from the edge; 0 and 1 run along it.</param>
/// <param name="Length">How far the place is.</param>
internal sealed record Walk(int Heading, int Length)
{
    // Pythagorean triples, so that the walk has no root of its own.
    private static readonly (int Along, int Across, int Norm)[] Headings =
    [
        (1, 0, 1),
        (-1, 0, 1),
        (0, 1, 1),
        (0, -1, 1),
        (3, 4, 5),
        (-3, -4, 5),
        (3, -4, 5),
        (-3, 4, 5),
        (4, 3, 5),
        (-4, -3, 5),
        (5, -12, 13),
        (-5, 12, 13),
    ];

    public static Gen<Walk> Generate() =>
        from heading in Gen.Choose(0, Headings.Length - 1)
            // Short walks are the likeliest to leave a trip a level below its straight distance.
        from length in Gen.Elements(0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 7, 10)
        select new Walk(heading, length);

    public Site Place(string id, Network network, NetworkPoint start)
    {
        Site from = network.Nodes[network.Edges[start.Edge].From];
        Site to = network.Nodes[network.Edges[start.Edge].To];
        (int along, int across, int norm) = Headings[Heading];
        Real scale = Length / (norm * from.DistanceTo(to));
        Real dx = scale * (to.X - from.X);
        Real dy = scale * (to.Y - from.Y);
        (Real x, Real y) = network.Position(start);
        return new Site(id, x + (along * dx) - (across * dy), y + (along * dy) + (across * dx));
    }

    public IEnumerable<Walk> Shrink() =>
        [
            .. Shrinks.Below(Length).Select(less => this with { Length = less }),
            .. Shrinks.Below(Heading).Select(less => this with { Heading = less }),
        ];
}
