namespace TransferPoints.Formats;

/// <summary>
/// A polygon with holes in the plane of the network. Doubles only skip sides; all decisions are exact.
/// </summary>
internal sealed class Area
{
    // A rounded coordinate is off by far less than this share of itself, or than this much.
    private const double Slack = 1e-12;

    private readonly Side[] _sides;
    private readonly Extent _extent;

    /// <summary>Takes rings of at least one corner, which need not repeat their first.</summary>
    public Area(IEnumerable<Position[]> rings)
    {
        _sides =
        [
            .. rings.SelectMany(ring => ring.Select((corner, i) => new Side(corner, ring[(i + 1) % ring.Length]))),
        ];
        _extent = _sides.Select(side => side.Extent).Aggregate((a, b) => a.Join(b));
    }

    /// <summary>The intervals of a segment that are inside or on the border, as rising shares of it.</summary>
    public IEnumerable<(Real Start, Real End)> PartsOf(Position from, Position to)
    {
        Extent segment = Extent.Of(from, to);
        if (!segment.Meets(_extent))
            return [];
        IEnumerable<Real> crossings = _sides
            .Where(side => side.Extent.Meets(segment))
            .SelectMany(side => side.Cuts(from, to));
        Real[] cuts =
        [
            Real.Zero,
            .. crossings.Where(share => share.Sign > 0 && share < 1).Distinct().Order(),
            Real.One,
        ];
        return cuts.Zip(cuts.Skip(1)).Where(part => Locate(Between(from, to, (part.First + part.Second) / 2)) >= 0);
    }

    /// <summary>1 for a point inside, 0 on the border and -1 outside.</summary>
    public int Locate(Position point)
    {
        // A ray to the right crosses the border an odd number of times from inside.
        Extent ray = Extent.Of(point, point) with { X1 = double.PositiveInfinity };
        bool isInside = false;
        foreach ((Position a, Position b) in _sides.Where(side => side.Extent.Meets(ray)))
        {
            int turn = Cross(a, b, point).Sign;
            if (turn == 0 && IsBetween(point.X, a.X, b.X) && IsBetween(point.Y, a.Y, b.Y))
                return 0;
            bool rises = b.Y > point.Y;
            if (a.Y > point.Y != rises && turn > 0 == rises)
                isInside = !isInside;
        }
        return isInside ? 1 : -1;
    }

    private static bool IsBetween(Real value, Real a, Real b) => value.CompareTo(a) * value.CompareTo(b) <= 0;

    private static Position Between(Position a, Position b, Real share) =>
        new(a.X + (share * (b.X - a.X)), a.Y + (share * (b.Y - a.Y)));

    /// <summary>Positive when a point is left of the line from a to b.</summary>
    private static Real Cross(Position a, Position b, Position point) =>
        ((b.X - a.X) * (point.Y - a.Y)) - ((b.Y - a.Y) * (point.X - a.X));

    private sealed record Side(Position A, Position B)
    {
        public Extent Extent { get; } = Extent.Of(A, B);

        /// <summary>
        /// The share at which a segment's line meets this side. A side along that line has neighbours that meet it.
        /// </summary>
        public IEnumerable<Real> Cuts(Position from, Position to)
        {
            Real before = Cross(A, B, from);
            Real after = Cross(A, B, to);
            if (before != after && Cross(from, to, A).Sign * Cross(from, to, B).Sign <= 0)
                yield return before / (before - after);
        }
    }

    private readonly record struct Extent(double X0, double X1, double Y0, double Y1)
    {
        public static Extent Of(Position a, Position b) => Around(a).Join(Around(b));

        public Extent Join(Extent other) =>
            new(Math.Min(X0, other.X0), Math.Max(X1, other.X1), Math.Min(Y0, other.Y0), Math.Max(Y1, other.Y1));

        public bool Meets(Extent other) => X0 <= other.X1 && other.X0 <= X1 && Y0 <= other.Y1 && other.Y0 <= Y1;

        private static Extent Around(Position point)
        {
            double x = point.X.ToDouble();
            double y = point.Y.ToDouble();
            double pad = Slack * (1 + Math.Abs(x) + Math.Abs(y));
            return new Extent(x - pad, x + pad, y - pad, y + pad);
        }
    }
}
