using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>A real root of a polynomial.</summary>
/// <param name="Value">The root, exactly.</param>
/// <param name="Multiplicity">How many times it is a root.</param>
public readonly record struct RealRoot(Real Value, int Multiplicity);

/// <summary>Finds the real roots of polynomials.</summary>
public static class RealRoots
{
    /// <summary>The distinct real roots, rising. The polynomial need not be square-free.</summary>
    /// <exception cref="ArgumentException">The polynomial is zero.</exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static IReadOnlyList<RealRoot> Of(Polynomial polynomial, CancellationToken cancellationToken = default)
    {
        if (polynomial.IsZero)
            throw new ArgumentException("Every number is a root of the zero polynomial.", nameof(polynomial));
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        // With irrational coefficients a gcd is dear, and it is not needed when approximations show every real root to be simple.
        if (!polynomial.IsRational && IfAllSimple(polynomial) is { } simple)
            return simple;

        var roots = new List<RealRoot>();
        polynomial = polynomial.Primitive();
        Polynomial repeated = Polynomial.Gcd(polynomial, polynomial.Derivative(), cancellationToken);
        Polynomial distinct = polynomial.DivideExactly(repeated);
        for (int multiplicity = 1; distinct.Degree > 0; multiplicity++)
        {
            Polynomial higher = Polynomial.Gcd(distinct, repeated, cancellationToken);
            roots.AddRange(
                OfSquareFree(distinct.DivideExactly(higher).Primitive())
                    .Select(root => new RealRoot(root, multiplicity))
            );
            distinct = higher;
            repeated = repeated.DivideExactly(higher);
        }
        return ExactOrder.Sort(roots, (a, b) => a.Value.CompareTo(b.Value));
    }

    /// <summary>The real roots if moderate precision shows them all to be simple; otherwise null.</summary>
    internal static List<RealRoot>? IfAllSimple(Polynomial polynomial)
    {
        for (int attempt = 0; attempt < 4; attempt++)
        {
            if (Isolate(polynomial, attempt) is { } roots)
                return roots.ConvertAll(root => new RealRoot(root, 1));
        }

        return null;
    }

    private static List<Real> OfSquareFree(Polynomial polynomial)
    {
        if (polynomial.Degree == 2)
        {
            Real centre = -polynomial[1] / (2 * polynomial[2]);
            Real square = (centre * centre) - (polynomial[0] / polynomial[2]);
            return square.Sign < 0 ? [] : [centre - Real.Sqrt(square), centre + Real.Sqrt(square)];
        }
        for (int attempt = 0; ; attempt++)
        {
            if (Isolate(polynomial, attempt) is { } roots)
                return roots;
        }
    }

    private static List<Real>? Isolate(Polynomial polynomial, int attempt) =>
        polynomial.Degree switch
        {
            0 => [],
            1 => [-polynomial[0] / polynomial[1]],
            _ => RootIsolator
                .TryIsolate(polynomial, attempt)
                ?.ConvertAll(bracket => ToReal(new RootNode(polynomial, bracket), polynomial)),
        };

    /// <summary>The root, as a fraction if it is one and that costs no extra precision to see.</summary>
    private static Real ToReal(RootNode root, Polynomial polynomial) =>
        polynomial.Leading.IsRational
        && BigInteger.Abs(polynomial.Leading.Rational.Numerator) < ulong.MaxValue
        && root.AsRational() is { } rational
            ? rational
            : new Real(root);
}
