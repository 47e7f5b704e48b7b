using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// Finds tangents whose sum is positive on a box, by Kelley's cutting planes: the simplex method minimises the greatest
/// of the tangents so far, and a new one is added where that minimum lies. It works on rounded numbers; the model
/// confirms the result.
/// </summary>
/// <remarks>The unknowns are the position (S, T) in the box, as a unit square, and a height H.</remarks>
internal sealed class ConflictFinder
{
    private const int FewestBits = 64;
    private const int MostBits = 1024;
    private const int StepsPerBit = 12;

    // A least height of this many units is well clear of the rounding.
    private const int ClearHeight = 256;

    // A row that is violated by no more than this many roundings of the point counts as met.
    private const int Slack = 4;

    // Multipliers are rounded down to whole numbers, with this many more bits than the heights have.
    private const int MultiplierBits = 32;

    private readonly ExactModel _model;
    private readonly ProofBox _box;
    private readonly List<Way> _ways;
    private readonly FixedPoint _fixed;
    private readonly List<Row> _rows = [];

    // Set when the ways all seem to fit at some point, so that more bits would not help.
    private bool _isHopeless;

    private ConflictFinder(ExactModel model, ProofBox box, List<Way> ways, int bits)
    {
        _model = model;
        _box = box;
        _ways = ways;
        _fixed = new FixedPoint(bits);
    }

    /// <summary>A conflict among the ways, or null when none was found.</summary>
    public static IReadOnlyList<Tangent>? Find(ExactModel model, ProofBox box, List<Way> ways)
    {
        // A narrower miss needs more bits, and most need few.
        for (int bits = FewestBits; bits <= MostBits; bits *= 2)
        {
            var finder = new ConflictFinder(model, box, ways, bits);
            if (finder.Search() is { } conflict && model.IsConflict(box, conflict))
                return conflict;
            if (finder._isHopeless)
                break;
        }
        return null;
    }

    /// <summary>The dual simplex method. Its vertex is where the three rows of the basis hold with equality.</summary>
    private List<Tangent>? Search()
    {
        Row[] basis = FirstBasis();
        for (int step = 0; step < StepsPerBit * _fixed.Bits; step++)
        {
            var inverse = Inverse.Of(basis);
            Triple vertex = Vertex(basis, inverse);
            if (vertex.H > ClearHeight)
                return Multiplied(basis, inverse);
            if (Entering(vertex) is not { } entering || Leaving(entering, inverse) is not { } leaving)
                return null;
            basis[leaving] = entering;
        }
        return null;
    }

    /// <summary>The tangent at the centre, with the two sides of the box towards which it falls.</summary>
    private Row[] FirstBasis()
    {
        BigInteger one = _fixed.One;
        var left = new Row(new Triple(one, 0, 0), 0, null);
        var right = new Row(new Triple(-one, 0, 0), -one, null);
        var bottom = new Row(new Triple(0, one, 0), 0, null);
        var top = new Row(new Triple(0, -one, 0), -one, null);
        _rows.AddRange(left, right, bottom, top);

        var half = new Rational(1, 2);
        Row first = AddWorstTangent(half, half).Row;
        Row inS = first.Normal.S <= 0 ? left : right;
        Row inT = first.Normal.T <= 0 ? bottom : top;
        return [first, inS, inT];
    }

    private Triple Vertex(Row[] basis, Inverse inverse)
    {
        var bounds = new Triple(basis[0].Bound, basis[1].Bound, basis[2].Bound);
        return new Triple(Solve(column => column.S), Solve(column => column.T), Solve(column => column.H));

        BigInteger Solve(Func<Triple, BigInteger> part)
        {
            var row = new Triple(part(inverse.Columns[0]), part(inverse.Columns[1]), part(inverse.Columns[2]));
            return (bounds.Dot(row) << _fixed.Bits) / inverse.Determinant;
        }
    }

    /// <summary>The tangents of the basis, each weighted by how much the least height depends on it.</summary>
    private List<Tangent> Multiplied(Row[] basis, Inverse inverse)
    {
        var tangents = new List<Tangent>();
        for (int i = 0; i < basis.Length; i++)
        {
            BigInteger share = inverse.Columns[i].H;
            if (basis[i].Tangent is not { } tangent || share <= 0)
                continue;
            BigInteger multiplier = (share << (_fixed.Bits + MultiplierBits)) * _fixed.One / inverse.Determinant;
            tangents.Add(tangent with { Multiplier = multiplier });
        }
        return tangents;
    }

    /// <summary>A row that the vertex violates: a known one, or else a new tangent. Null when there is none.</summary>
    private Row? Entering(Triple vertex)
    {
        Row known = _rows.MaxBy(Violation)!;
        if (IsViolated(known))
            return known;

        (Row added, BigInteger height) = AddWorstTangent(_fixed.ValueOf(vertex.S), _fixed.ValueOf(vertex.T));
        _isHopeless = height < -_fixed.One >> (_fixed.Bits / 2);
        return !_isHopeless && IsViolated(added) ? added : null;

        BigInteger Violation(Row row) => (row.Bound << _fixed.Bits) - row.Normal.Dot(vertex);

        bool IsViolated(Row row) => Violation(row) > Slack * row.Size;
    }

    /// <summary>The ratio test: the row of the basis whose multiplier reaches 0 first as another enters.</summary>
    private static int? Leaving(Row entering, Inverse inverse)
    {
        Triple[] columns = inverse.Columns;
        BigInteger[] shares = Array.ConvertAll(columns, entering.Normal.Dot);
        int? leaving = null;
        for (int i = 0; i < columns.Length; i++)
        {
            if (shares[i] <= 0)
                continue;
            if (leaving is not { } best || columns[i].H * shares[best] < columns[best].H * shares[i])
                leaving = i;
        }
        return leaving;
    }

    /// <summary>
    /// Adds the tangent of the way that is furthest over its level at a point, and gives its height there.
    /// </summary>
    private (Row Row, BigInteger Height) AddWorstTangent(Rational s, Rational t)
    {
        Rational x = _box.X.Start + (s * _box.X.Width);
        Rational y = _box.Y.Start + (t * _box.Y.Width);
        (Tangent tangent, BigInteger height) = _ways
            .Select(way => Touching(way, x, y))
            .Select(touching => (Tangent: touching, Height: Height(touching, x, y)))
            .MaxBy(found => found.Height);

        // A tangent is linear, so three corners give its row.
        BigInteger corner = Height(tangent, _box.X.Start, _box.Y.Start);
        BigInteger fallInS = corner - Height(tangent, _box.X.End, _box.Y.Start);
        BigInteger fallInT = corner - Height(tangent, _box.X.Start, _box.Y.End);
        var row = new Row(new Triple(fallInS, fallInT, _fixed.One), corner, tangent);
        _rows.Add(row);
        return (row, height);
    }

    private Tangent Touching(Way way, Rational x, Rational y)
    {
        (ExactVector toX, ExactVector toY) = _model.Walks(_box, way, x, y);
        return new Tangent(way.Number, 1, [.. Direction(toX), .. Direction(toY)]);
    }

    private BigInteger Height(Tangent tangent, Rational x, Rational y) =>
        _fixed.Round(_model.ValueOf(_box, tangent, x, y) / _model.Extent);

    /// <summary>A walk's direction in fractions, rounded so that it is no longer than 1.</summary>
    private Rational[] Direction(ExactVector walk)
    {
        Real length = walk.Length;
        return length.Sign == 0 ? [0, 0] : [TowardsZero(walk.X / length), TowardsZero(walk.Y / length)];
    }

    private Rational TowardsZero(Real value)
    {
        BigInteger units = _fixed.Round(value);
        return _fixed.ValueOf(units.Sign * BigInteger.Max(0, BigInteger.Abs(units) - FixedPoint.Error));
    }

    private sealed record Triple(BigInteger S, BigInteger T, BigInteger H)
    {
        public Triple Negated => new(-S, -T, -H);

        public BigInteger Dot(Triple other) => (S * other.S) + (T * other.T) + (H * other.H);

        public Triple Cross(Triple other) =>
            new((T * other.H) - (H * other.T), (H * other.S) - (S * other.H), (S * other.T) - (T * other.S));
    }

    /// <summary>Asks that Normal · (S, T, H) is at least Bound. A side of the box has no tangent.</summary>
    private sealed record Row(Triple Normal, BigInteger Bound, Tangent? Tangent)
    {
        /// <summary>How much rounding the point by one unit can change the row's value.</summary>
        public BigInteger Size { get; } = BigInteger.Abs(Normal.S) + BigInteger.Abs(Normal.T) + Normal.H;
    }

    /// <summary>The inverse of a basis: its columns over a positive determinant.</summary>
    private sealed record Inverse(Triple[] Columns, BigInteger Determinant)
    {
        public static Inverse Of(Row[] basis)
        {
            // Cramer's rule: the columns are cross products of the rows.
            Triple a = basis[0].Normal;
            Triple b = basis[1].Normal;
            Triple c = basis[2].Normal;
            Triple[] columns = [b.Cross(c), c.Cross(a), a.Cross(b)];
            BigInteger determinant = a.Dot(columns[0]);
            if (determinant < 0)
                return new Inverse(Array.ConvertAll(columns, column => column.Negated), -determinant);
            return new Inverse(columns, determinant);
        }
    }
}
