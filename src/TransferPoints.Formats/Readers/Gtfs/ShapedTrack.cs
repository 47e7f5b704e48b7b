namespace TransferPoints.Formats;

/// <summary>Draws the hops of a feed along their shapes.</summary>
internal sealed class ShapedTrack(Draft draft, FeedPlane plane)
{
    // Shapes have a vertex every few metres, and each would be an edge to search.
    private const double ToleranceMetres = 2;

    // The shapes of two hops pass a station on different tracks, up to this far apart.
    private const double SameSpotMetres = 25;

    /// <summary>The stations that were moved onto a shape, with their new positions.</summary>
    private readonly Dictionary<int, PlanePoint> _moved = [];

    private SiteTable Nodes => draft.Nodes;

    /// <summary>The nodes along a piece of a shape, from a hop's first station to its second.</summary>
    public int[] Along(Hop hop, PlanePoint[] piece)
    {
        PlanePoint[] line = Polyline.Simplify(piece, ToleranceMetres);
        int start = Settle(hop.From, line[0]) ? 1 : 0;
        int end = Settle(hop.To, line[^1]) ? line.Length - 1 : line.Length;
        // The ids sort the edges, and these keep a hop's together and in order.
        string name = $"{Nodes.Sites[hop.From].Id}-{Nodes.Sites[hop.To].Id}";
        return
        [
            hop.From,
            .. line[start..end].Select((at, i) => Bend($"{name}.{i + 1:D4}", at, Nodes.At[hop.From])),
            hop.To,
        ];
    }

    /// <summary>
    /// Moves a station onto the first shape that reaches it, so that a ride through it makes no detour to its entrance.
    /// Returns whether it is then at this end of a piece.
    /// </summary>
    private bool Settle(int station, PlanePoint end)
    {
        if (!_moved.TryAdd(station, end))
            return _moved[station].DistanceTo(end) <= SameSpotMetres;
        if (plane.Of(Nodes.Sites[station]).DistanceTo(end) > ToleranceMetres)
        {
            Position at = plane.Back(end);
            Nodes.Sites[station] = Nodes.Sites[station] with { X = at.X, Y = at.Y };
        }
        return true;
    }

    private int Bend(string id, PlanePoint point, int line)
    {
        while (Nodes.Find(id) != SiteTable.None)
            id += "+";
        Position at = plane.Back(point);
        return Nodes.Add(new Site(id, at.X, at.Y) { IsBend = true }, line);
    }
}
