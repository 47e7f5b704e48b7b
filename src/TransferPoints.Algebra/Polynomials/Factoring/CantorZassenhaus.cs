using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The irreducible factors of a monic polynomial without repeated roots, modulo an odd prime.</summary>
internal sealed class CantorZassenhaus
{
    private readonly ResiduePolynomials _ring;

    // For each degree that occurs, the product of the factors of that degree.
    private readonly List<(uint[] Product, int Degree)> _byDegree = [];

    // Any sequence of trial polynomials gives the same factors, and a fixed one the same cost.
    private ulong _state = 1;

    public CantorZassenhaus(ResiduePolynomials ring, uint[] polynomial)
    {
        _ring = ring;
        // Raising to the power p is linear, and these are its values at the powers of x.
        uint[] x = [0, 1];
        uint[] toThePrime = ring.Power(x, ring.Prime, polynomial);
        uint[][] frobenius = new uint[polynomial.Length - 1][];
        frobenius[0] = [1];
        for (int i = 1; i < frobenius.Length; i++)
            frobenius[i] = ring.DivRem(ring.Multiply(frobenius[i - 1], toThePrime), polynomial).Remainder;

        // The factors of x^(p^d) - x are the irreducible polynomials whose degree divides d.
        uint[] rest = polynomial;
        uint[] power = x;
        for (int degree = 1; 2 * degree < rest.Length; degree++)
        {
            power = ring.Combine(power, frobenius);
            uint[] product = ring.Gcd(rest, ring.Subtract(power, x));
            if (product.Length == 1)
                continue;
            _byDegree.Add((product, degree));
            rest = ring.DivRem(rest, product).Quotient;
        }

        if (rest.Length > 1)
            _byDegree.Add((rest, rest.Length - 1));
    }

    public ResiduePolynomials Ring => _ring;

    /// <summary>The degree of each factor.</summary>
    public IEnumerable<int> Degrees =>
        _byDegree.SelectMany(group => Enumerable.Repeat(group.Degree, (group.Product.Length - 1) / group.Degree));

    public uint[][] Factors() => [.. _byDegree.SelectMany(group => Split(group.Product, group.Degree))];

    /// <summary>A trial polynomial is a square modulo about half of the factors, and that splits them.</summary>
    private List<uint[]> Split(uint[] product, int degree)
    {
        while (product.Length - 1 > degree)
        {
            uint[] trial = _ring.Scale([.. product.Skip(1).Select(_ => NextResidue())], 1);
            uint[] character = _ring.Power(trial, (BigInteger.Pow(_ring.Prime, degree) - 1) / 2, product);
            uint[] squares = _ring.Gcd(product, _ring.Subtract(character, [1]));
            if (squares.Length > 1 && squares.Length < product.Length)
                return [.. Split(squares, degree), .. Split(_ring.DivRem(product, squares).Quotient, degree)];
        }

        return [product];
    }

    private uint NextResidue()
    {
        // Knuth's multiplier for a linear congruential sequence, whose high bits are the good ones.
        _state = unchecked((_state * 6364136223846793005) + 1);
        return (uint)(_state >> 40) % _ring.Prime;
    }
}
