using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// Proves that two integer polynomials with constant leading coefficients in y have only one complex common point above
/// each of some roots of their resultant. That is so wherever the first subresultant's leading coefficient is not zero.
/// </summary>
internal sealed class SingleFibres(BivariatePolynomial f, BivariatePolynomial g, int threads)
{
    // A value that still looks like zero at this precision is treated as if it were. The test that follows is exact.
    private const int PatientPrecision = 8 * Real.FirstPrecision;

    private readonly ModularResultant _first = new(f.IntegerRows(), g.IntegerRows(), index: 1);

    /// <summary>Takes the multiple parts of the resultant, and their real roots.</summary>
    public bool HoldFor(List<PolynomialFactor<Polynomial>> parts, List<Real> roots)
    {
        // Mostly one prime shows that the coefficient vanishes at no root, real or not.
        Polynomial multiple = parts.Aggregate(Polynomial.One, (product, part) => product * part.Factor);
        int unexplained = _first.SharedRootsAtMost(multiple.ToIntegers());
        if (unexplained == 0)
            return true;

        // Points at which both curves are singular are mostly rational, and their fibres are cheap.
        foreach (Real t in roots.FindAll(t => t.IsRational))
        {
            Polynomial common = Fibre(t);
            if (common.Degree == 1)
                continue;
            if (!IsOnePoint(common))
                return false;
            unexplained--;
            if (unexplained == 0)
                return true;
        }

        List<Real> rest = roots.FindAll(t => !t.IsRational);
        if (rest.Count == 0)
            return true;
        BigInteger[] integers = _first.Compute(threads);
        var coefficient = Polynomial.FromIntegers(integers);
        // On |t| <= r the derivative is at most this polynomial's value at r.
        Polynomial steepest = Polynomial.FromIntegers(Array.ConvertAll(integers, BigInteger.Abs)).Derivative();
        return rest.TrueForAll(t =>
            IsCertainlyNotZero(coefficient, steepest, t) || IsOnePoint(Fibre(RootNode.InClosedForm(t) ?? t))
        );
    }

    private static bool IsCertainlyNotZero(Polynomial polynomial, Polynomial steepest, Real t)
    {
        if (polynomial.Degree < 1)
            return !polynomial.IsZero;
        for (int bits = 2 * Real.FirstPrecision; bits <= PatientPrecision + (2 * polynomial.Degree); bits *= 2)
        {
            Ball root = t.Enclose(bits);
            Ball atCentre = polynomial.Enclose(root.Mid, root.Exponent, bits);
            Ball slope = steepest.Enclose(BigInteger.Abs(root.Mid) + root.Radius, root.Exponent, Real.FirstPrecision);
            Ball change = Ball.Multiply(slope, root with { Mid = 0 }, bits);
            if (Ball.Add(atCentre, change, bits).CertainSign != 0)
                return true;
        }

        return false;
    }

    /// <summary>Whether a polynomial is a power of a linear one.</summary>
    private static bool IsOnePoint(Polynomial common) =>
        Polynomial.Gcd(common, common.Derivative()).Degree == common.Degree - 1;

    private Polynomial Fibre(Real t) => Polynomial.Gcd(f.AtX(t), g.AtX(t));
}
