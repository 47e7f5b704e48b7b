using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The interval [Lower, Upper] · 2^Exponent round one simple root, with the polynomial's sign at its lower end.</summary>
internal sealed record RootBracket(BigInteger Lower, BigInteger Upper, int Exponent, int LowerSign);

/// <summary>
/// Descartes' rule of signs on Bernstein coefficients in fixed point, with a bound on their error. An attempt either proves
/// its brackets or gives up; on a square-free polynomial some attempt succeeds, since each has twice the bits and other cuts.
/// </summary>
internal static class RootIsolator
{
    // The search interval is (-left, right) / 2^EndBits times a bound on the roots.
    private const int EndBits = 8;

    public static List<RootBracket>? TryIsolate(Polynomial polynomial, int attempt)
    {
        int n = polynomial.Degree;
        int scale = RootBoundExponent(polynomial);
        long precision = (96 + (8L * n)) << attempt;
        if (precision > AlgebraLimits.PrecisionBits)
        {
            throw new UndecidedException(
                $"separating two roots needs more than the limit of {AlgebraLimits.PrecisionBits} bits of precision"
            );
        }
        // An odd width keeps 0 and most other short binary fractions off the cuts.
        int left = 257 + (2 * (attempt * 37 % 100));
        int right = 314 + (2 * (attempt * 11 % 90));

        var brackets = new List<RootBracket>();
        var pending = new Stack<(BigInteger[] Coefficients, BigInteger Index, int Depth)>();
        pending.Push((Bernstein(polynomial, scale, (int)precision, left, right), 0, 0));
        while (pending.TryPop(out (BigInteger[] Coefficients, BigInteger Index, int Depth) piece))
        {
            (BigInteger[] b, BigInteger index, int depth) = piece;
            // Halving takes averages, which do not enlarge an error, and truncates once.
            int error = 3 + depth;
            if (BigInteger.Abs(b[0]) <= error || BigInteger.Abs(b[n]) <= error)
                return null;
            int changes = SignChanges(b, error);
            if (changes == 1)
            {
                BigInteger lower = (index * (left + right)) - ((BigInteger)left << depth);
                brackets.Add(new(lower, lower + left + right, scale - EndBits - depth, b[0].Sign));
            }
            else if (changes > 1)
            {
                BigInteger[] first = Halve(b);
                pending.Push((b, (2 * index) + 1, depth + 1));
                pending.Push((first, 2 * index, depth + 1));
            }
        }
        return brackets;
    }

    /// <summary>An exponent k with every root below 2^k in absolute value, by Fujiwara's bound.</summary>
    private static int RootBoundExponent(Polynomial polynomial)
    {
        int n = polynomial.Degree;
        int leading = polynomial.Leading.EncloseRelative(4).Magnitude - 2;
        int bound = -64;
        for (int i = 0; i < n; i++)
        {
            if (polynomial[i].IsWrittenZero)
                continue;
            Ball ball = polynomial[i].Enclose(Real.FirstPrecision);
            if (ball.CertainSign == 0)
                ball = polynomial[i].EncloseWithin(leading);
            int excess = ball.Magnitude + 1 - leading;
            bound = Math.Max(bound, excess > 0 ? ((excess - 1) / (n - i)) + 1 : excess / (n - i));
        }
        return bound + 1;
    }

    /// <summary>The Bernstein coefficients on the search interval, scaled so that the leading term has about the given bits; each is off by less than 3.</summary>
    private static BigInteger[] Bernstein(Polynomial polynomial, int scale, int precision, int left, int right)
    {
        // On (-2, 2) an error of 4 in each coefficient moves a Bernstein coefficient by less than 2^(n + 3).
        int n = polynomial.Degree;
        int guard = n + 3;
        int unit = polynomial.Leading.EncloseRelative(4).Magnitude - precision - guard;
        BigInteger[] sum = new BigInteger[n + 1];
        BigInteger[] binomials = new BigInteger[n + 1];
        binomials[0] = 1;
        for (int m = 0; m <= n; m++)
        {
            WorkBudget.Spend((m + 1) * WorkBudget.ProductCost(m + 96, precision + (9L * m)));
            int exponent = checked(unit + (scale * m));
            BigInteger next = polynomial[n - m].EncloseWithin(exponent).At(exponent).Mid << (EndBits * m);
            for (int j = m; j >= 0; j--)
            {
                if (j > 0)
                    binomials[j] += binomials[j - 1];
                sum[j] = (sum[j] * -left) + (j > 0 ? sum[j - 1] * right : 0) + (next * binomials[j]);
            }
        }
        for (int j = 0; j <= n; j++)
            sum[j] = (sum[j] >> ((EndBits * n) + guard)) / binomials[j];
        return sum;
    }

    /// <summary>The number of sign changes, or 2 when a sign is uncertain.</summary>
    private static int SignChanges(BigInteger[] b, int error)
    {
        int changes = 0;
        for (int i = 1; i < b.Length; i++)
        {
            if (BigInteger.Abs(b[i]) <= error)
                return 2;
            if (b[i].Sign != b[i - 1].Sign)
                changes++;
        }
        return changes;
    }

    /// <summary>De Casteljau's step: returns the first half's coefficients and leaves the second half's in place.</summary>
    private static BigInteger[] Halve(BigInteger[] b)
    {
        int n = b.Length - 1;
        WorkBudget.Spend((long)n * n * (20 + ((b[0].GetBitLength() + b[n].GetBitLength()) >> 7)));
        var first = new BigInteger[n + 1];
        first[0] = b[0];
        for (int level = 1; level <= n; level++)
        {
            for (int i = 0; i <= n - level; i++)
                b[i] += b[i + 1];
            first[level] = b[0] >> level;
        }
        for (int i = 0; i < n; i++)
            b[i] >>= n - i;
        return first;
    }
}
