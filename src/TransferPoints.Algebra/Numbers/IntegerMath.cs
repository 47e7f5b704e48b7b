using System.Numerics;

namespace TransferPoints.Algebra;

internal static class IntegerMath
{
    /// <summary>The number of bits of the absolute value; 0 for 0.</summary>
    public static int Bits(this BigInteger value) => (int)BigInteger.Abs(value).GetBitLength();

    /// <summary>The bits of the largest of some integers.</summary>
    public static int Height(BigInteger[] values)
    {
        int height = 0;
        foreach (BigInteger value in values)
            height = Math.Max(height, value.Bits());
        return height;
    }

    /// <summary>The greatest integer whose square does not exceed <paramref name="value"/>.</summary>
    public static BigInteger FloorSqrt(BigInteger value)
    {
        int bits = value.Bits();
        if (bits <= 1)
            return value;
        int shift = bits / 4;
        // Newton's iteration falls monotonically from any start above the root.
        BigInteger root =
            shift < 4 ? BigInteger.One << ((bits + 1) / 2) : (FloorSqrt(value >> (2 * shift)) + 1) << shift;
        while (true)
        {
            root = (root + (value / root)) >> 1;
            if (root * root <= value)
                return root;
        }
    }

    /// <summary>The greatest integer whose power of some degree does not exceed a value that is not negative.</summary>
    public static BigInteger FloorRoot(BigInteger value, int degree)
    {
        int rootBits = (value.Bits() + degree - 1) / degree;
        if (rootBits <= 1)
            return value.Sign;
        WorkBudget.Spend(8 * WorkBudget.ProductCost(value.GetBitLength(), value.GetBitLength()));
        // Newton's iteration falls monotonically from any start above the root, and the root of the high half is near.
        int shift = rootBits / 2;
        BigInteger root = (FloorRoot(value >> (shift * degree), degree) + 1) << shift;
        while (true)
        {
            BigInteger next = (((degree - 1) * root) + (value / BigInteger.Pow(root, degree - 1))) / degree;
            if (next >= root)
                return root;
            root = next;
        }
    }

    public static BigInteger? ExactSqrt(BigInteger value)
    {
        BigInteger root = FloorSqrt(value);
        return root * root == value ? root : null;
    }

    public static BigInteger Lcm(BigInteger a, BigInteger b) =>
        b.IsOne ? a : a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>Some integers, not all zero, divided by their greatest common divisor.</summary>
    public static BigInteger[] WithoutContent(BigInteger[] values)
    {
        BigInteger content = 0;
        foreach (BigInteger value in values)
        {
            WorkBudget.Spend(5 * WorkBudget.ProductCost(content.GetBitLength(), value.GetBitLength()));
            content = BigInteger.GreatestCommonDivisor(content, value);
            if (content.IsOne)
                return values;
        }

        return Array.ConvertAll(values, value => value / content);
    }

    public static bool IsPrime(uint value)
    {
        for (ulong divisor = 2; divisor * divisor <= value; divisor += 1 + (divisor & 1))
        {
            if (value % divisor == 0)
                return false;
        }

        return value > 1;
    }

    public static ulong Gcd(ulong a, ulong b)
    {
        // Stein's method, which needs no division.
        if (a == 0 || b == 0)
            return a | b;
        int twos = BitOperations.TrailingZeroCount(a | b);
        a >>= BitOperations.TrailingZeroCount(a);
        while (b != 0)
        {
            b >>= BitOperations.TrailingZeroCount(b);
            (a, b) = (Math.Min(a, b), Math.Max(a, b) - Math.Min(a, b));
        }
        return a << twos;
    }
}
