using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// Factors an integer polynomial that is primitive, has no repeated root and has a positive leading coefficient. It is
/// factored modulo a prime, the factors are lifted past the size of any true coefficient, and their products are tried,
/// the smallest first.
/// </summary>
internal sealed class Zassenhaus
{
    // Each prime rules out some degrees, and the one with fewest factors is lifted.
    private const int PrimesCompared = 4;
    private const uint FirstPrime = 1009;

    // A true factor's sum of roots is small, which shows in this many leading bits of a sum of residues.
    private const int TraceBits = 64;

    private readonly BigInteger _modulus;
    private readonly BigInteger _leading;
    private readonly List<Piece> _pieces;
    private readonly List<BigInteger[]> _found = [];
    private BigInteger[] _rest;

    private Zassenhaus(BigInteger[] polynomial, CantorZassenhaus modular)
    {
        _rest = polynomial;
        _leading = polynomial[^1];
        // Mignotte: a factor, scaled to this leading coefficient, has coefficients below 2^degree times this one's
        // length.
        int lengthBits = polynomial.Max(c => c.Bits()) + ((BigInteger)polynomial.Length).Bits();
        int bits = lengthBits + Math.Max(polynomial.Length, TraceBits) + 2;
        var lifting = new HenselLifting(modular.Ring, (bits / BitOperations.Log2(modular.Ring.Prime)) + 1);
        _modulus = lifting.Modulus;
        _pieces = lifting
            .Lift(polynomial, modular.Factors())
            .ConvertAll(factor => new Piece(factor, Share(_leading * factor[^2])));
    }

    public static List<BigInteger[]> Factors(BigInteger[] polynomial)
    {
        int degree = polynomial.Length - 1;
        if (degree == 1)
            return [polynomial];
        var tried = new List<CantorZassenhaus>();
        // Bit d is set while a factor of degree d is possible.
        BigInteger possible = -1;
        for (uint prime = FirstPrime; tried.Count < PrimesCompared; prime += 2)
        {
            if (prime > ushort.MaxValue)
                throw new UndecidedException("no small prime keeps the roots of a polynomial apart");
            if (!IntegerMath.IsPrime(prime))
                continue;
            var ring = new ResiduePolynomials(prime);
            uint[] image = ring.Reduce(polynomial);
            if (image.Length < polynomial.Length || ring.Gcd(image, ring.Derivative(image)).Length > 1)
                continue;
            tried.Add(new(ring, ring.Monic(image)));
            possible &= tried[^1].Degrees.Aggregate(BigInteger.One, (sums, next) => sums | (sums << next));
            if (possible == (BigInteger.One << degree) + 1)
                return [polynomial];
        }

        return new Zassenhaus(polynomial, tried.MinBy(modular => modular.Degrees.Count())!).Recombine();
    }

    /// <summary>A residue as a share of the modulus, in fixed point, so that sums wrap round as residues do.</summary>
    private ulong Share(BigInteger value) =>
        (ulong)(((((value % _modulus) + _modulus) % _modulus) << TraceBits) / _modulus);

    private List<BigInteger[]> Recombine()
    {
        for (int size = 1; 2 * size <= _pieces.Count;)
        {
            if (!TryExtend(new int[size], chosen: 0, trace: 0))
                size++;
        }

        return [.. _found, _rest];
    }

    /// <summary>Tries all ways to complete a rising choice of pieces, until one is a factor.</summary>
    private bool TryExtend(int[] choice, int chosen, ulong trace)
    {
        // Each share is less than 1 too low, and the true sum is less than 1 from a whole turn.
        if (chosen == choice.Length)
            return unchecked(trace + (ulong)chosen + 1) <= (ulong)chosen + 2 && TryDivide(choice);
        WorkBudget.Spend(4L * _pieces.Count);
        for (
            int next = chosen == 0 ? 0 : choice[chosen - 1] + 1;
            next + choice.Length - chosen <= _pieces.Count;
            next++
        )
        {
            choice[chosen] = next;
            if (TryExtend(choice, chosen + 1, unchecked(trace + _pieces[next].Trace)))
                return true;
        }

        return false;
    }

    private bool TryDivide(int[] choice)
    {
        // The constant term alone rules out most of what is left.
        WorkBudget.Spend(2 * choice.Length * WorkBudget.ProductCost(_modulus.GetBitLength(), _modulus.GetBitLength()));
        BigInteger constant = Least(
            choice.Aggregate(_leading, (product, i) => product * _pieces[i].Factor[0] % _modulus)
        );
        if (!_rest[0].IsZero && (constant.IsZero || !(_leading * _rest[0] % constant).IsZero))
            return false;

        BigInteger[] scaled = choice.Aggregate(new[] { _leading }, (product, i) =>
            HenselLifting.Multiply(product, _pieces[i].Factor, _modulus)
        );
        BigInteger[] factor = IntegerMath.WithoutContent(Array.ConvertAll(scaled, Least));
        if (IntegerGcd.Quotient(_rest, factor) is not { } quotient)
            return false;
        _found.Add(factor);
        _rest = quotient;
        for (int i = choice.Length - 1; i >= 0; i--)
            _pieces.RemoveAt(choice[i]);
        return true;
    }

    /// <summary>The residue of least absolute value.</summary>
    private BigInteger Least(BigInteger residue) =>
        2 * BigInteger.Abs(residue) > _modulus ? residue - (residue.Sign * _modulus) : residue;

    private sealed record Piece(BigInteger[] Factor, ulong Trace);
}
