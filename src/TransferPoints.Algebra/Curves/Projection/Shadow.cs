using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>The real roots of the resultant in y of two integer polynomials: every x at which they can meet.</summary>
internal sealed class Shadow
{
    // Up to this product of degrees the subresultant chain is faster than starting the modular method.
    private const int DirectLimit = 16;

    private Shadow(Polynomial resultant, int power)
    {
        IReadOnlyList<RealRoot> roots = RealRoots.Of(resultant);
        Roots = new RealRoot[roots.Count];
        Estimates = new Estimate[roots.Count];
        for (int i = 0; i < roots.Count; i++)
        {
            Roots[i] = roots[i] with { Multiplicity = roots[i].Multiplicity * power };
            Estimates[i] = Estimate.Of(roots[i].Value);
        }
    }

    /// <summary>The roots, rising. A root's multiplicity is at least the sum of those of the points above it.</summary>
    public RealRoot[] Roots { get; }

    public Estimate[] Estimates { get; }

    /// <summary>The shadow, or null when the resultant vanishes or neither polynomial has a y.</summary>
    public static Shadow? Of(BivariatePolynomial f, BivariatePolynomial g, int threads)
    {
        if (f.DegreeInY < g.DegreeInY)
            (f, g) = (g, f);
        if (g.DegreeInY == 0)
            return f.DegreeInY == 0 ? null : new(g.Rows[0], f.DegreeInY);

        // If only powers of y^step occur, the resultant is that power of the one in y^step.
        int step = (int)IntegerMath.Gcd(StepInY(f), StepInY(g));
        Polynomial resultant = Resultant(Thinned(f, step), Thinned(g, step), threads);
        return resultant.IsZero ? null : new(resultant, step);
    }

    public static Polynomial Resultant(BivariatePolynomial f, BivariatePolynomial g, int threads)
    {
        if (f.Degree * g.Degree <= DirectLimit)
            return BivariatePolynomial.Resultant(f, g);
        BigInteger[] coefficients = new ModularResultant(f.IntegerRows(), g.IntegerRows()).Compute(threads);
        return Polynomial.FromIntegers(coefficients);
    }

    /// <summary>Whether no other root can lie within a distance of a root's estimate.</summary>
    public bool IsAlone(int index, double distance)
    {
        var around = new Estimate(Estimates[index].Value, distance);
        return (index == 0 || (around - Estimates[index - 1]).CertainSign > 0)
            && (index + 1 == Roots.Length || (Estimates[index + 1] - around).CertainSign > 0);
    }

    /// <summary>Whether no other root lies in a ball that holds this one.</summary>
    public bool IsAlone(int index, Ball around) =>
        (index == 0 || Roots[index - 1].Value < around.Lower)
        && (index + 1 == Roots.Length || Roots[index + 1].Value > around.Upper);

    private static ulong StepInY(BivariatePolynomial p)
    {
        ulong step = 0;
        for (uint j = 1; j < p.Rows.Length; j++)
        {
            if (!p.Rows[j].IsZero)
                step = IntegerMath.Gcd(step, j);
        }

        return step;
    }

    private static BivariatePolynomial Thinned(BivariatePolynomial p, int step) =>
        new([.. p.Rows.Where((_, j) => j % step == 0)]);
}
