using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// The interval [Lower, Upper] · 2^Exponent round one simple root, with the polynomial's sign at its lower end.
/// </summary>
internal sealed record RootBracket(BigInteger Lower, BigInteger Upper, int Exponent, int LowerSign);

/// <summary>
/// Descartes' rule of signs on Bernstein coefficients in fixed point, with a bound on their error. An attempt either
/// proves its brackets or gives up. On a square-free polynomial some attempt succeeds, since each has twice the bits
/// and other cuts.
/// </summary>
internal static class RootIsolator
{
    // The search interval is (-left, right) / 2^EndBits times a bound on the roots.
    private const int EndBits = 8;

    // A first Bernstein coefficient is off by less than this many units.
    private const int FirstError = 3;

    // From this degree on, an integer polynomial is converted by additions alone, on each side of 0.
    private const int HighDegree = 16;

    public static List<RootBracket>? TryIsolate(Polynomial polynomial, int attempt)
    {
        int n = polynomial.Degree;
        int scale = RootBoundExponent(polynomial);
        // Odd ends keep 0 and most other short binary fractions off the cuts.
        int left = 257 + (2 * (attempt * 37 % 100));
        int right = 314 + (2 * (attempt * 11 % 90));
        var brackets = new List<RootBracket>();
        if (n < HighDegree || !polynomial.IsRational || polynomial[0].IsWrittenZero)
        {
            BigInteger[] whole = Bernstein(polynomial, scale, Precision(96 + (8L * n), attempt), left, right);
            return Search(whole, -left, left + right, scale, brackets) ? brackets : null;
        }

        BigInteger[] integers = polynomial.ToIntegers();
        int precision = Precision(64 + (2L * n), attempt);
        BigInteger[] negative = BernsteinFromZero(integers, scale, precision, -left);
        Array.Reverse(negative);
        bool isProved =
            Search(negative, -left, left, scale, brackets)
            && Search(BernsteinFromZero(integers, scale, precision, right), 0, right, scale, brackets);
        return isProved ? brackets : null;
    }

    private static int Precision(long first, int attempt) =>
        first << attempt <= AlgebraLimits.PrecisionBits
            ? (int)(first << attempt)
            : throw new UndecidedException(
                $"separating two roots needs more than the limit of {AlgebraLimits.PrecisionBits} bits of precision"
            );

    /// <summary>Adds the brackets in an interval, rising; false when a cut is too near a root to go on.</summary>
    private static bool Search(BigInteger[] coefficients, int start, int width, int scale, List<RootBracket> brackets)
    {
        var pending = new Stack<Piece>();
        pending.Push(new Piece(coefficients, Index: 0, Depth: 0));
        while (pending.TryPop(out Piece? piece))
        {
            (BigInteger[] b, BigInteger index, int depth) = piece;
            // Halving takes averages, which do not enlarge an error, and truncates once.
            int error = FirstError + depth;
            if (BigInteger.Abs(b[0]) <= error || BigInteger.Abs(b[^1]) <= error)
                return false;
            int changes = SignChanges(b, error);
            if (changes == 1)
            {
                BigInteger lower = (index * width) + ((BigInteger)start << depth);
                brackets.Add(new(lower, lower + width, scale - EndBits - depth, b[0].Sign));
            }
            else if (changes > 1)
            {
                BigInteger[] first = Halve(b);
                pending.Push(new Piece(b, (2 * index) + 1, depth + 1));
                pending.Push(new Piece(first, 2 * index, depth + 1));
            }
        }

        return true;
    }

    /// <summary>An exponent k with every root below 2^k in absolute value, by Fujiwara's bound.</summary>
    private static int RootBoundExponent(Polynomial polynomial)
    {
        int n = polynomial.Degree;
        // The leading coefficient is above 2^leading.
        int leading = polynomial.Leading.EncloseRelative(4).Magnitude - 2;
        int bound = -64;
        for (int i = 0; i < n; i++)
        {
            if (polynomial[i].IsWrittenZero)
                continue;
            Ball ball = polynomial[i].Enclose(Real.FirstPrecision);
            if (ball.CertainSign == 0)
                ball = polynomial[i].EncloseWithin(leading);
            // The (n - i)-th root of the ratio of the coefficients, rounded up.
            int excess = ball.Magnitude + 1 - leading;
            bound = Math.Max(bound, excess > 0 ? ((excess - 1) / (n - i)) + 1 : excess / (n - i));
        }

        return bound + 1;
    }

    /// <summary>
    /// The Bernstein coefficients on the search interval, scaled so that the leading term has about the given bits.
    /// </summary>
    private static BigInteger[] Bernstein(Polynomial polynomial, int scale, int precision, int left, int right)
    {
        int n = polynomial.Degree;
        // On (-2, 2) an error of 4 in each coefficient moves a Bernstein coefficient by less than 2^(n + 3).
        int guard = n + 3;
        int unit = polynomial.Leading.EncloseRelative(4).Magnitude - precision - guard;
        var sum = new BigInteger[n + 1];
        var binomials = new BigInteger[n + 1];
        binomials[0] = 1;
        // Horner's scheme, on Bernstein coefficients times binomials.
        for (int m = 0; m <= n; m++)
        {
            WorkBudget.Spend((m + 1) * WorkBudget.ProductCost(m + 96, precision + (9L * m)));
            int exponent = checked(unit + (scale * m));
            BigInteger next = polynomial[n - m].EncloseWithin(exponent).At(exponent).Mid << (EndBits * m);
            for (int j = m; j > 0; j--)
            {
                binomials[j] += binomials[j - 1];
                sum[j] = (sum[j] * -left) + (sum[j - 1] * right) + (next * binomials[j]);
            }

            sum[0] = (sum[0] * -left) + next;
        }

        for (int j = 0; j <= n; j++)
            sum[j] = (sum[j] >> ((EndBits * n) + guard)) / binomials[j];
        return sum;
    }

    /// <summary>
    /// The Bernstein coefficients from 0 to an end, scaled so that the constant term has about the given bits.
    /// </summary>
    private static BigInteger[] BernsteinFromZero(BigInteger[] polynomial, int scale, int precision, int end)
    {
        // Coefficient j is the sum of C(j, i) times term i over C(n, i). That magnifies the terms' truncation by at
        // most 2^n, so they get n more bits.
        int n = polynomial.Length - 1;
        int unit = polynomial[0].Bits() - precision - n;
        var terms = new BigInteger[n + 1];
        BigInteger power = 1;
        BigInteger binomial = 1;
        for (int i = 0; i <= n; i++)
        {
            long shift = ((long)(scale - EndBits) * i) - unit;
            long bits = polynomial[i].GetBitLength() + power.GetBitLength() + Math.Max(0, shift);
            WorkBudget.Spend(3 * WorkBudget.ProductCost(bits, power.GetBitLength()));
            if (!polynomial[i].IsZero)
                terms[i] = ((polynomial[i] * power) << checked((int)shift)) / binomial;
            power *= end;
            binomial = binomial * (n - i) / (i + 1);
        }

        return Array.ConvertAll(PascalSums.Take(terms), sum => sum >> (n + 1));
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

    /// <summary>
    /// De Casteljau's step: returns the first half's coefficients and leaves the second half's in place.
    /// </summary>
    private static BigInteger[] Halve(BigInteger[] b)
    {
        int n = b.Length - 1;
        BigInteger[] first = PascalSums.Take(b);
        for (int i = 0; i <= n; i++)
        {
            first[i] >>= i;
            b[i] >>= n - i;
        }

        return first;
    }

    /// <summary>The part numbered Index among the 2^Depth equal parts of the search interval.</summary>
    private sealed record Piece(BigInteger[] Coefficients, BigInteger Index, int Depth);
}
