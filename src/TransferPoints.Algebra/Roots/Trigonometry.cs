using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// Exact cosines and sines of rational multiples of pi, with square roots where those can write them simply.
/// </summary>
internal static class Trigonometry
{
    /// <summary>The greatest denominator of such a multiple.</summary>
    public const int DenominatorLimit = 720;

    public static Real SinPi(Rational multiple) => Cosine(new Rational(1, 2) - Checked(multiple));

    public static Real CosPi(Rational multiple) => Cosine(Checked(multiple));

    private static Rational Checked(Rational multiple) =>
        multiple.Denominator <= DenominatorLimit
            ? multiple
            : throw new UndecidedException($"the denominator of an angle is past the limit of {DenominatorLimit}");

    private static Real Cosine(Rational multiple)
    {
        // The angle is k/n of a turn, and by symmetry at most half a turn.
        Rational turns = (multiple / 2) - (multiple / 2).Floor();
        if (2 * turns > 1)
            turns = 1 - turns;
        int k = (int)turns.Numerator;
        int n = (int)turns.Denominator;
        if (n <= 2)
            return n == 1 ? 1 : -1;

        int twos = n & -n;
        int odd = n / twos;
        bool isQuadratic = n is 3 or 4 or 5 or 6 or 8 or 10 or 12;
        if (isQuadratic || 15 % odd != 0)
            return ByMinimalPolynomial(k, n);
        if (odd == 1)
            return (4 * k < n ? 1 : -1) * Real.Sqrt((1 + Cosine(4 * turns)) / 2);

        // Coprime parts of the denominator split the angle into a sum.
        int part = odd % 3 == 0 ? 3 : 5;
        var first = new Rational(Enumerable.Range(1, part).First(a => (k - (a * (n / part))) % part == 0), part);
        Rational second = turns - first;
        return (Cosine(2 * first) * Cosine(2 * second)) - (SineByCosine(first) * SineByCosine(second));
    }

    private static Real SineByCosine(Rational turns)
    {
        Real cosine = Cosine(2 * turns);
        return (2 * (turns - turns.Floor()) < 1 ? 1 : -1) * Real.Sqrt(1 - (cosine * cosine));
    }

    private static Real ByMinimalPolynomial(int k, int n)
    {
        // The roots are the cosines of the angles with this denominator, and they fall as the numerator rises.
        int larger = Enumerable.Range(1, k - 1).Count(other => BigInteger.GreatestCommonDivisor(other, n).IsOne);
        Real root = RealRoots.Of(OfDoubledCosines(n))[^(larger + 1)].Value;
        return root.IsRadical ? root / 2 : new(new CosineNode(root / 2, new Rational(2 * k, n)));
    }

    /// <summary>The minimal polynomial of 2 cos(2 pi / n), for n of at least 3.</summary>
    private static Polynomial OfDoubledCosines(int n)
    {
        // With t = 2 cos a, this recurrence gives sin(n a / 2) over its first value, whose roots are the multiples of 2
        // pi / n.
        var t = new Polynomial(0, 1);
        Polynomial previous = n % 2 == 0 ? Polynomial.Zero : new Polynomial(-1);
        Polynomial all = Polynomial.One;
        for (int degree = 0; degree < (n - 1) / 2; degree++)
            (previous, all) = (all, (t * all) - previous);
        return Enumerable
            .Range(3, n - 3)
            .Where(d => n % d == 0)
            .Aggregate(all, (rest, d) => rest.DivideExactly(OfDoubledCosines(d)));
    }

    /// <summary>A value that prints as the cosine that it is.</summary>
    private sealed class CosineNode(Real value, Rational multiple) : Node(value)
    {
        public override Ball Enclose(int precision) => value.Enclose(precision);

        public override Quotient Expand(bool opaque) => value.Expand(opaque: false);

        public override Printed Format(bool latex) =>
            Printed.Call("cos", ((Real)multiple).Format(latex).Text + (latex ? "\\pi" : "*pi"), latex);
    }
}
