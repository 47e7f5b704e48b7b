using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// Finds tangents whose sum is positive on a box, by Kelley's cutting planes: the simplex method minimises the greatest
/// of the tangents so far, and a new one is added where that minimum lies. It works on rounded numbers; the model
/// confirms the result.
/// </summary>
/// <remarks>The unknowns are each station's position in its region, from 0 to 1, and last a height.</remarks>
internal sealed class ConflictFinder
{
    private const int FewestBits = 64;
    private const int MostBits = 1024;
    private const int StepsPerBitAndStation = 6;

    // A least height of this many units is well clear of the rounding.
    private const int ClearHeight = 256;

    // A row that is violated by no more than this many roundings of the point counts as met.
    private const int Slack = 4;

    // Multipliers are rounded down to whole numbers, with this many more bits than the heights have.
    private const int MultiplierBits = 32;

    private readonly ExactTravel _travel;
    private readonly Real _extent;
    private readonly ProofRegion[] _box;
    private readonly List<Way> _ways;
    private readonly FixedPoint _fixed;
    private readonly List<Row> _rows = [];

    // The rows that hold with equality at the vertex, and their inverse: its columns over a positive determinant.
    private readonly Row[] _basis;
    private readonly BigInteger[][] _columns;
    private BigInteger _determinant = 1;

    // Set when the ways all seem to fit at some point, so that more bits would not help.
    private bool _isHopeless;

    private ConflictFinder(ExactTravel travel, Real extent, ProofRegion[] box, List<Way> ways, int bits)
    {
        _travel = travel;
        _extent = extent;
        _box = box;
        _ways = ways;
        _fixed = new FixedPoint(bits);
        _basis = new Row[box.Length + 1];
        _columns = [.. _basis.Select((_, unknown) => Axis(unknown, 1))];
    }

    /// <summary>A conflict among the ways, or null when none was found. Heights are shares of the extent.</summary>
    public static IReadOnlyList<Tangent>? Find(ExactTravel travel, Real extent, ProofRegion[] box, List<Way> ways)
    {
        // A narrower miss needs more bits, and most need few.
        for (int bits = FewestBits; bits <= MostBits; bits *= 2)
        {
            var finder = new ConflictFinder(travel, extent, box, ways, bits);
            if (finder.Search() is { } conflict && travel.IsConflict(box, conflict))
                return conflict;
            if (finder._isHopeless)
                break;
        }
        return null;
    }

    private static BigInteger Dot(BigInteger[] a, BigInteger[] b)
    {
        BigInteger sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private BigInteger[] Axis(int unknown, BigInteger length)
    {
        var vector = new BigInteger[_basis.Length];
        vector[unknown] = length;
        return vector;
    }

    /// <summary>The dual simplex method.</summary>
    private List<Tangent>? Search()
    {
        StartBasis();
        for (int step = 0; step < StepsPerBitAndStation * _box.Length * _fixed.Bits; step++)
        {
            BigInteger[] vertex = Vertex();
            if (vertex[^1] > ClearHeight)
                return Multiplied();
            if (Entering(vertex) is not { } entering || Leaving(entering) is not { } leaving)
                return null;
            Exchange(leaving, entering);
        }
        return null;
    }

    /// <summary>The tangent at the centre, with the sides of the box towards which it falls.</summary>
    private void StartBasis()
    {
        Row first = AddWorstTangent([.. _box.Select(_ => _fixed.One / 2)]).Row;
        for (int station = 0; station < _box.Length; station++)
        {
            var lower = new Row(Axis(station, _fixed.One), 0, null);
            var upper = new Row(Axis(station, -_fixed.One), -_fixed.One, null);
            _rows.AddRange(lower, upper);
            Exchange(station, first.Normal[station] <= 0 ? lower : upper);
        }
        Exchange(_box.Length, first);
    }

    /// <summary>Puts a row into the basis. By Bareiss's identity, the division leaves no remainder.</summary>
    private void Exchange(int leaving, Row entering)
    {
        BigInteger[] pivot = _columns[leaving];
        BigInteger share = Dot(entering.Normal, pivot);
        BigInteger divisor = share.Sign * _determinant;
        for (int i = 0; i < _columns.Length; i++)
        {
            BigInteger own = Dot(entering.Normal, _columns[i]);
            _columns[i] =
                i == leaving
                    ? Array.ConvertAll(pivot, entry => share.Sign * entry)
                    : [.. _columns[i].Zip(pivot, (entry, other) => ((share * entry) - (own * other)) / divisor)];
        }
        _determinant = BigInteger.Abs(share);
        _basis[leaving] = entering;
    }

    private BigInteger[] Vertex()
    {
        BigInteger[] bounds = Array.ConvertAll(_basis, row => row.Bound << _fixed.Bits);
        return
        [
            .. _basis.Select(
                (_, unknown) => Dot(bounds, Array.ConvertAll(_columns, column => column[unknown])) / _determinant
            ),
        ];
    }

    /// <summary>The tangents of the basis, each weighted by how much the least height depends on it.</summary>
    private List<Tangent> Multiplied()
    {
        var tangents = new List<Tangent>();
        for (int i = 0; i < _basis.Length; i++)
        {
            BigInteger share = _columns[i][^1];
            if (_basis[i].Tangent is not { } tangent || share <= 0)
                continue;
            BigInteger multiplier = (share << (_fixed.Bits + MultiplierBits)) * _fixed.One / _determinant;
            tangents.Add(tangent with { Multiplier = multiplier });
        }
        return tangents;
    }

    /// <summary>A row that the vertex violates: a known one, or else a new tangent. Null when there is none.</summary>
    private Row? Entering(BigInteger[] vertex)
    {
        Row known = _rows.MaxBy(Violation)!;
        if (IsViolated(known))
            return known;

        (Row added, BigInteger height) = AddWorstTangent(vertex);
        _isHopeless = height < -_fixed.One >> (_fixed.Bits / 2);
        return !_isHopeless && IsViolated(added) ? added : null;

        BigInteger Violation(Row row) => (row.Bound << _fixed.Bits) - Dot(row.Normal, vertex);

        bool IsViolated(Row row) => Violation(row) > Slack * row.Size;
    }

    /// <summary>The ratio test: the row of the basis whose multiplier reaches 0 first as another enters.</summary>
    private int? Leaving(Row entering)
    {
        BigInteger[] shares = Array.ConvertAll(_columns, column => Dot(entering.Normal, column));
        int? leaving = null;
        for (int i = 0; i < _columns.Length; i++)
        {
            if (shares[i] <= 0)
                continue;
            if (leaving is not { } best || _columns[i][^1] * shares[best] < _columns[best][^1] * shares[i])
                leaving = i;
        }
        return leaving;
    }

    /// <summary>
    /// Adds the tangent of the way that is furthest over its level at a position, and gives its height there.
    /// </summary>
    private (Row Row, BigInteger Height) AddWorstTangent(BigInteger[] position)
    {
        Rational[] at =
        [
            .. _box.Select((part, i) => part.Start + (_fixed.ValueOf(position[i]) * (part.End - part.Start))),
        ];
        (Tangent tangent, BigInteger height) = _ways
            .Select(way => Touching(way, at))
            .Select(touching => (Tangent: touching, Height: Height(touching, at)))
            .MaxBy(found => found.Height);

        // A tangent is linear, so one corner and its neighbours give its row.
        Rational[] corner = Array.ConvertAll(_box, part => part.Start);
        BigInteger atCorner = Height(tangent, corner);
        BigInteger[] normal = Axis(_box.Length, _fixed.One);
        foreach (int station in new[] { tangent.StationX, tangent.StationY }.Where(station => station != Way.Existing))
        {
            Rational[] neighbour = [.. corner];
            neighbour[station] = _box[station].End;
            normal[station] = atCorner - Height(tangent, neighbour);
        }

        var row = new Row(normal, atCorner, tangent);
        _rows.Add(row);
        return (row, height);
    }

    private Tangent Touching(Way way, Rational[] at)
    {
        (ExactVector toX, ExactVector toY) = _travel.Walks(_box, way, at);
        return new Tangent(way.Number, 1, [.. Direction(toX), .. Direction(toY)])
        {
            StationX = way.X,
            StationY = way.Y,
        };
    }

    private BigInteger Height(Tangent tangent, Rational[] at) =>
        _fixed.Round(_travel.ValueOf(_box, tangent, at) / _extent);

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

    /// <summary>Asks that Normal times the unknowns is at least Bound. A side of the box has no tangent.</summary>
    private sealed record Row(BigInteger[] Normal, BigInteger Bound, Tangent? Tangent)
    {
        /// <summary>How much rounding the point by one unit can change the row's value.</summary>
        public BigInteger Size { get; } = Normal.Select(BigInteger.Abs).Aggregate(BigInteger.Add);
    }
}
