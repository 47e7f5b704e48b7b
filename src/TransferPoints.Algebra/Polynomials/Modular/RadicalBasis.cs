using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// The products of a few independent square roots, in which all coefficients of two polynomials have whole coordinates
/// once they are multiplied by <see cref="Denominator"/>. Element s is the product of the roots whose bits are set in
/// s.
/// </summary>
internal sealed class RadicalBasis
{
    private const int RootLimit = 3;

    private readonly List<BigInteger> _radicands = [];
    private readonly List<Surd> _elements = [Surd.Of(1)];

    public int Size => _elements.Count;

    public BigInteger Denominator { get; private set; } = 1;

    /// <summary>The basis, or null when the coefficients are not sums over at most three independent roots.</summary>
    public static RadicalBasis? TryFind(BivariatePolynomial f, BivariatePolynomial g)
    {
        var basis = new RadicalBasis();
        foreach (Real coefficient in f.Rows.Concat(g.Rows).SelectMany(row => row.Coefficients))
        {
            if (coefficient.AsSurd is not { } surd || !Array.TrueForAll(surd.Terms, basis.Include))
                return null;
        }

        return basis;
    }

    /// <summary>The coordinates of each coefficient times the denominator, by power of y and of x.</summary>
    public BigInteger[][][] Coordinates(BivariatePolynomial p) =>
        Array.ConvertAll(p.Rows, row => row.Coefficients.Select(Coordinates).ToArray());

    /// <summary>
    /// The size of a 1-norm that weighs each element by a bound on its value, and so is at most multiplicative.
    /// </summary>
    public int NormBits(BigInteger[][][] coordinates)
    {
        BigInteger[] weights = [1];
        foreach (BigInteger radicand in _radicands)
            weights = [.. weights, .. weights.Select(w => w * (IntegerMath.FloorSqrt(radicand) + 1))];
        return coordinates
            .SelectMany(row => row)
            .SelectMany(c => c.Zip(weights, (value, weight) => BigInteger.Abs(value) * weight))
            .Aggregate(BigInteger.Zero, BigInteger.Add)
            .Bits();
    }

    /// <summary>
    /// The elements modulo a prime for each choice of the roots' signs, or null when a radicand has no root there.
    /// </summary>
    public uint[][]? Embeddings(PrimeField field)
    {
        uint[][] all =
        [
            [1],
        ];
        foreach (BigInteger radicand in _radicands)
        {
            uint root = field.Sqrt(field.Reduce(radicand));
            if (root == 0)
                return null;
            all =
            [
                .. from known in all
                from signed in new[] { root, field.Prime - root }
                select known.Concat(known.Select(e => field.Multiply(e, signed))).ToArray(),
            ];
        }
        return all;
    }

    public Real Combine(Func<int, BigInteger> coordinate) =>
        Real.Of(
            Enumerable.Range(0, Size).Aggregate(Surd.Zero, (sum, s) => sum + (Surd.Of(coordinate(s)) * _elements[s]))
        );

    private BigInteger[] Coordinates(Real coefficient)
    {
        var coordinates = new BigInteger[Size];
        foreach (Surd.Term term in coefficient.AsSurd!.Terms)
        {
            (int element, Rational multiple) = Locate(term)!.Value;
            coordinates[element] += (multiple * Denominator).Numerator;
        }

        return coordinates;
    }

    private bool Include(Surd.Term term)
    {
        if (!_elements.Exists(element => element.Terms[0].Fingerprint == term.Fingerprint))
        {
            if (_radicands.Count == RootLimit)
                return false;
            _radicands.Add(term.Radicand);
            _elements.AddRange(_elements.ConvertAll(element => element * Surd.Sqrt(term.Radicand)));
        }
        if (Locate(term) is not var (_, multiple))
            return false;
        Denominator = IntegerMath.Lcm(Denominator, multiple.Denominator);
        return true;
    }

    private (int Element, Rational Multiple)? Locate(Surd.Term term)
    {
        int element = _elements.FindIndex(e => e.Terms[0].Fingerprint == term.Fingerprint);
        Surd.Term unit = _elements[element].Terms[0];
        return IntegerMath.ExactSqrt(term.Radicand * unit.Radicand) is { } root
            ? (element, term.Coefficient * new Rational(root, unit.Radicand) / unit.Coefficient)
            : null;
    }
}
