namespace TransferPoints.Algebra;

/// <summary>A real root of a polynomial.</summary>
/// <param name="Value">The root, exactly.</param>
/// <param name="Multiplicity">How many times it is a root.</param>
public readonly record struct RealRoot(Real Value, int Multiplicity);

/// <summary>Finds the real roots of polynomials.</summary>
public static class RealRoots
{
    // Each attempt doubles the precision. A multiple root defeats them all.
    private const int AttemptsForSimpleRoots = 4;

    /// <summary>The distinct real roots, rising. The polynomial need not be square-free.</summary>
    /// <exception cref="ArgumentException">The polynomial is zero.</exception>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public static IReadOnlyList<RealRoot> Of(Polynomial polynomial, CancellationToken cancellationToken = default)
    {
        if (polynomial.IsZero)
            throw new ArgumentException("Every number is a root of the zero polynomial.", nameof(polynomial));
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        // With irrational coefficients a gcd is dear, and it is not needed when every real root is seen to be simple.
        if (!polynomial.IsRational && IfAllSimple(polynomial) is { } simple)
            return simple;

        var roots = new List<Found>();
        foreach ((Polynomial part, int multiplicity) in SquareFree.PartsOf(polynomial))
        {
            foreach (Real root in OfSquareFree(part))
                roots.Add(new(root, multiplicity));
        }

        Found[] rising = [.. ExactOrder.Sort(roots, (a, b) => a.Value.CompareTo(b.Value))];
        return Array.ConvertAll(rising, root => new RealRoot(root.Value, root.Multiplicity));
    }

    /// <summary>The real roots if moderate precision shows them all to be simple; otherwise null.</summary>
    internal static List<RealRoot>? IfAllSimple(Polynomial polynomial)
    {
        for (int attempt = 0; attempt < AttemptsForSimpleRoots; attempt++)
        {
            if (Isolate(polynomial, attempt) is { } roots)
                return roots.ConvertAll(root => new RealRoot(root, 1));
        }

        return null;
    }

    /// <summary>The real roots of a polynomial that has no repeated one, in any order.</summary>
    internal static List<Real> OfSquareFree(Polynomial polynomial)
    {
        if (polynomial.Degree > 1 && polynomial[0].IsWrittenZero)
        {
            return [Real.Zero, .. OfSquareFree(new Polynomial(polynomial.Coefficients.AsSpan()[1..]))];
        }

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
                ?.ConvertAll(bracket => RootNode.ToReal(polynomial, bracket)),
        };

    // A class, since the runtime would first compile its sort for a struct, which takes longer than most calls.
    private sealed record Found(Real Value, int Multiplicity);
}
