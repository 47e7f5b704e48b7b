using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>Numbers as whole multiples of 2^-<paramref name="Bits"/>.</summary>
/// <param name="Bits">The number of binary places.</param>
internal readonly record struct FixedPoint(int Bits)
{
    /// <summary>A result of <see cref="Round"/> is off by less than this many units.</summary>
    public const int Error = 3;

    public BigInteger One => BigInteger.One << Bits;

    public BigInteger Round(Real value) => value.EncloseWithin(-Bits).At(-Bits).Mid;

    public Rational ValueOf(BigInteger units) => Rational.Dyadic(units, -Bits);
}
