namespace TransferPoints.Formats;

/// <summary>Lines of several vertices.</summary>
internal static class Polyline
{
    public static double Length(PlanePoint[] line) => line.Zip(line.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    public static double Distance(PlanePoint point, PlanePoint[] line) =>
        line.Zip(line.Skip(1), (a, b) => point.NearestOn(a, b).Distance).Min();

    /// <summary>The parts of a line end to end, each turned to follow the one before.</summary>
    public static Position[] Chain(Position[][] parts, Func<Position, PlanePoint> locate)
    {
        double Between(Position a, Position b) => locate(a).DistanceTo(locate(b));
        double Gap(Position at, Position[] part) => Math.Min(Between(at, part[0]), Between(at, part[^1]));

        List<Position> chain = [.. parts[0]];
        if (parts.Length > 1 && Gap(chain[0], parts[1]) < Gap(chain[^1], parts[1]))
            chain.Reverse();
        foreach (Position[] part in parts.Skip(1))
        {
            bool followsOn = Between(chain[^1], part[0]) <= Gap(chain[^1], part);
            chain.AddRange(followsOn ? part : Enumerable.Reverse(part));
        }
        return [.. chain];
    }

    /// <summary>
    /// The bends of a line between two nodes, from the first. An end within reach of its node gives way to it, and one
    /// that is farther stays as a bend.
    /// </summary>
    public static Position[] Bends(
        Position[] vertices,
        PlanePoint from,
        PlanePoint to,
        double reach,
        Func<Position, PlanePoint> locate
    )
    {
        double Gap(PlanePoint node, Index end) => node.DistanceTo(locate(vertices[end]));

        // The line may be drawn against the direction that its ids give.
        if (Gap(from, ^1) + Gap(to, 0) < Gap(from, 0) + Gap(to, ^1))
            vertices = [.. Enumerable.Reverse(vertices)];
        int start = Gap(from, 0) > reach ? 0 : 1;
        int end = Gap(to, ^1) > reach ? vertices.Length : vertices.Length - 1;
        return vertices[start..end];
    }

    /// <summary>The vertices that keep a line within a distance of itself, by Douglas and Peucker's method.</summary>
    public static PlanePoint[] Simplify(PlanePoint[] line, double tolerance)
    {
        bool[] isKept = new bool[line.Length];
        isKept[0] = true;
        isKept[^1] = true;
        var open = new Stack<(int First, int Last)>([(0, line.Length - 1)]);
        while (open.TryPop(out (int First, int Last) span))
        {
            double Off(int i) => line[i].NearestOn(line[span.First], line[span.Last]).Distance;

            if (span.Last - span.First < 2)
                continue;
            int farthest = Enumerable.Range(span.First + 1, span.Last - span.First - 1).MaxBy(Off);
            if (Off(farthest) <= tolerance)
                continue;
            isKept[farthest] = true;
            open.Push((span.First, farthest));
            open.Push((farthest, span.Last));
        }
        return [.. line.Where((_, i) => isKept[i])];
    }
}
