using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>What names an algebraic number exactly.</summary>
/// <param name="MinimalPolynomial">
/// Its irreducible polynomial, with coprime whole coefficients, the last one positive.
/// </param>
/// <param name="ClosedForm">
/// The number in radicals if that polynomial has degree 1 or 2, has two terms, or is a quadratic in x²; otherwise null.
/// </param>
public sealed record AlgebraicForm(Polynomial MinimalPolynomial, Expression? ClosedForm)
{
    // Confirming a guess is a courtesy, and must not hold up an answer for long.
    private const long StepsToConfirm = AlgebraLimits.Steps / 40;

    // The points of one system share their polynomials.
    private static readonly ConditionalWeakTable<Polynomial, Polynomial[]> KnownFactors = [];

    /// <summary>Finds the minimal polynomial of a number. Thread-safe.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static AlgebraicForm Of(Real value, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        value = Quadratic(value, cancellationToken) ?? value;
        List<Polynomial> factors = [.. KnownFactors.GetValue(Norms.Defining(value), IrreducibleFactors)];
        // The number is a root of exactly one factor.
        for (int bits = Real.FirstPrecision; factors.Count > 1; bits *= 2)
        {
            if (bits > AlgebraLimits.PrecisionBits)
                throw Real.PrecisionLimit();
            factors.RemoveAll(factor => factor.Evaluate(value).Enclose(bits).CertainSign != 0);
        }

        return factors is [var minimal]
            ? new(minimal, InRadicals(minimal, value))
            : throw new DefectException("a number is no root of its own polynomial");
    }

    /// <summary>
    /// The number as a fraction, or as a fraction plus a multiple of one square root, if a quick guess finds and proves
    /// that. Null does not prove that there is no such form. Thread-safe.
    /// </summary>
    public static Real? Quadratic(Real value, CancellationToken cancellationToken = default)
    {
        if (value.AsSurd is { } surd)
            return surd.IrrationalPart.Terms.Length <= 1 ? value : null;
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        try
        {
            using WorkBudget attempt = WorkBudget.BeginAttempt(StepsToConfirm);
            if (QuadraticGuess.Of(value) is not { } guess)
                return null;
            // For a root, the polynomial's value at the guess is much cheaper than a comparison.
            Real exact = value.Unwrapped;
            if (exact.Node is RootNode root)
                return root.IfItIs(guess);
            return exact == guess ? guess : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    /// <summary>The same number as one root of its minimal polynomial, however it was calculated.</summary>
    internal static Real Plainest(Real value) =>
        ExactOrder.OnlyMatch(
            RealRoots.OfSquareFree(Of(value).MinimalPolynomial),
            (root, bits) => root.DiffersFrom(value, bits),
            "a number is no root of its own polynomial"
        );

    private static Polynomial[] IrreducibleFactors(Polynomial polynomial) =>
        [.. Norms.Rationalised(polynomial).Factor().Factors.Select(part => part.Factor)];

    private static Expression? InRadicals(Polynomial minimal, Real value)
    {
        if (minimal.Degree <= 2)
            return Nearest(RealRoots.OfSquareFree(minimal), value);
        int[] powers = [.. Enumerable.Range(1, minimal.Degree).Where(power => !minimal[power].IsWrittenZero)];
        if (powers is [var only])
            return value.Sign * Expression.Root(Real.Abs(minimal[0] / minimal[only]), only);
        if (powers is not [2, 4])
            return null;
        Real square = Nearest(
            RealRoots.OfSquareFree(new Polynomial(minimal[0], minimal[2], minimal[4])),
            value * value
        );
        return value.Sign * Real.Sqrt(square);
    }

    /// <summary>The one of at most two different numbers that a value is known to equal.</summary>
    private static Real Nearest(List<Real> roots, Real value) =>
        roots.Count == 1 || value < (roots[0] + roots[1]) / 2 ? roots.Min()! : roots.Max()!;
}
