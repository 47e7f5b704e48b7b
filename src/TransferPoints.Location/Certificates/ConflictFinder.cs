using System.Numerics;

namespace TransferPoints.Location;

/// <summary>
/// Finds tangents whose sum is positive on a box, by Kelley's cutting planes: the simplex method minimises the greatest of the
/// tangents so far, and a new one is added where that minimum lies. It works on rounded numbers; the model confirms the result.
/// </summary>
internal sealed class ConflictFinder
{
    private readonly ExactModel _model;
    private readonly Part _x,
        _y;
    private readonly int _bits;
    private readonly List<Row> _rows = [];

    private ConflictFinder(ExactModel model, Part x, Part y, int bits) => (_model, _x, _y, _bits) = (model, x, y, bits);

    /// <summary>A conflict among the ways, or null when none was found.</summary>
    public static IReadOnlyList<Tangent>? Find(ExactModel model, Part x, Part y, List<int> ways)
    {
        for (int bits = 64; bits <= 1024; bits *= 2)
        {
            (List<Tangent>? conflict, bool isHopeless) = new ConflictFinder(model, x, y, bits).Search(ways);
            if (conflict is not null && model.IsConflict(x, y, conflict))
                return conflict;
            if (isHopeless)
                break;
        }
        return null;
    }

    private static BigInteger[] Cross(BigInteger[] a, BigInteger[] b) =>
        [(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]), (a[0] * b[1]) - (a[1] * b[0])];

    private static BigInteger Dot(BigInteger[] a, BigInteger[] b) => (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);

    /// <summary>The unknowns are the position (s, t) in the unit square of the box and a height h. A row asks Normal · (s, t, h) &gt;= Bound.</summary>
    private (List<Tangent>? Conflict, bool IsHopeless) Search(List<int> ways)
    {
        BigInteger one = BigInteger.One << _bits;
        _rows.AddRange(
            new Row([one, 0, 0], 0, null),
            new Row([-one, 0, 0], -one, null),
            new Row([0, one, 0], 0, null),
            new Row([0, -one, 0], -one, null)
        );
        Row first = Worst(ways, new(1, 2), new(1, 2)).Row;
        Row[] basis = [first, _rows[first.Normal[0] <= 0 ? 0 : 1], _rows[first.Normal[1] <= 0 ? 2 : 3]];
        for (int step = 0; step < 12 * _bits; step++)
        {
            // Cramer's rule: the inverse's columns are cross products over the determinant.
            BigInteger[][] inverse =
            [
                Cross(basis[1].Normal, basis[2].Normal),
                Cross(basis[2].Normal, basis[0].Normal),
                Cross(basis[0].Normal, basis[1].Normal),
            ];
            BigInteger determinant = Dot(basis[0].Normal, inverse[0]);
            if (determinant < 0)
            {
                (inverse, determinant) = (
                    Array.ConvertAll(inverse, column => Array.ConvertAll(column, BigInteger.Negate)),
                    -determinant
                );
            }

            BigInteger[] point =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(k =>
                        (
                            (
                                (basis[0].Bound * inverse[0][k])
                                + (basis[1].Bound * inverse[1][k])
                                + (basis[2].Bound * inverse[2][k])
                            ) << _bits
                        ) / determinant
                    ),
            ];
            if (point[2] > 256)
            {
                return (
                    [
                        .. Enumerable
                            .Range(0, 3)
                            .Where(i => basis[i].Tangent is not null && inverse[i][2] > 0)
                            .Select(i =>
                                basis[i].Tangent! with
                                {
                                    Multiplier = (inverse[i][2] << (_bits + 32)) * one / determinant,
                                }
                            ),
                    ],
                    false
                );
            }

            Row entering = _rows.MaxBy(row => Violation(row))!;
            if (Violation(entering) <= 4 * entering.Size)
            {
                (entering, BigInteger height) = Worst(
                    ways,
                    Rational.Dyadic(point[0], -_bits),
                    Rational.Dyadic(point[1], -_bits)
                );
                if (height < -one >> (_bits / 2))
                    return (null, true);
                if (Violation(entering) <= 4 * entering.Size)
                    break;
            }
            int leaving = -1;
            for (int i = 0; i < 3; i++)
            {
                BigInteger share = Dot(entering.Normal, inverse[i]);
                if (
                    share > 0
                    && (
                        leaving < 0
                        || inverse[i][2] * Dot(entering.Normal, inverse[leaving]) < inverse[leaving][2] * share
                    )
                )
                {
                    leaving = i;
                }
            }
            if (leaving < 0)
                break;
            basis[leaving] = entering;

            BigInteger Violation(Row row) => (row.Bound << _bits) - Dot(row.Normal, point);
        }
        return (null, false);
    }

    /// <summary>Adds the tangent of the way that is furthest over its level at a point, and gives its height there.</summary>
    private (Row Row, BigInteger Height) Worst(List<int> ways, Rational s, Rational t)
    {
        Rational x = _x.Start + (s * (_x.End - _x.Start)),
            y = _y.Start + (t * (_y.End - _y.Start));
        (Tangent tangent, BigInteger height) = ways.Select(way =>
            {
                ((Real X, Real Y) first, (Real X, Real Y) second) = _model.Walks(_x.Edge, _y.Edge, way, x, y);
                var touching = new Tangent(way, 1, [.. Direction(first), .. Direction(second)]);
                return (Tangent: touching, Height: Height(touching, x, y));
            })
            .MaxBy(found => found.Height);
        BigInteger corner = Height(tangent, _x.Start, _y.Start);
        _rows.Add(
            new(
                [
                    corner - Height(tangent, _x.End, _y.Start),
                    corner - Height(tangent, _x.Start, _y.End),
                    BigInteger.One << _bits,
                ],
                corner,
                tangent
            )
        );
        return (_rows[^1], height);
    }

    private BigInteger Height(Tangent tangent, Rational x, Rational y) =>
        Fixed(_model.Below(_x.Edge, _y.Edge, tangent, x, y) / _model.Extent);

    private BigInteger Fixed(Real value) => value.EncloseWithin(-_bits).At(-_bits).Mid;

    /// <summary>A walk's direction in fractions, rounded so that it is no longer than 1.</summary>
    private Rational[] Direction((Real X, Real Y) walk)
    {
        Real length = Real.Sqrt((walk.X * walk.X) + (walk.Y * walk.Y));
        return length.Sign == 0 ? [0, 0] : [Inward(Fixed(walk.X / length)), Inward(Fixed(walk.Y / length))];

        Rational Inward(BigInteger part) =>
            Rational.Dyadic(part.Sign * BigInteger.Max(0, BigInteger.Abs(part) - 3), -_bits);
    }

    private sealed record Row(BigInteger[] Normal, BigInteger Bound, Tangent? Tangent)
    {
        /// <summary>How much rounding the point by one unit can change the row's value.</summary>
        public BigInteger Size { get; } = BigInteger.Abs(Normal[0]) + BigInteger.Abs(Normal[1]) + Normal[2];
    }
}
