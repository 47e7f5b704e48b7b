namespace TransferPoints.Algebra;

/// <summary>What is known about the common real points of two curves.</summary>
public enum IntersectionStatus
{
    /// <summary>There are finitely many, perhaps none, and all are listed.</summary>
    Finite,

    /// <summary>The curves share an arc or a region.</summary>
    Infinite,

    /// <summary>A limit was reached first.</summary>
    Undecided,
}

/// <summary>What proved an answer.</summary>
internal enum Method
{
    Exact,
    ConvexFilter,
    PolynomialFilter,
    Intervals,

    /// <summary>Intervals, and the exact method on what they left.</summary>
    Pieces,
    Projections,
    Factors,
    Translation,
}

/// <summary>The common real points of two curves. Immutable and thread-safe.</summary>
public sealed class Intersection
{
    private Overlap? _overlap;

    private Intersection(IntersectionStatus status, IReadOnlyList<AlgebraicPoint> points, Method method)
    {
        Status = status;
        Points = points;
        Method = method;
    }

    /// <summary>Whether the points are finitely many.</summary>
    public IntersectionStatus Status { get; }

    /// <summary>The distinct points, sorted by x and then y. Empty unless the status is finite.</summary>
    public IReadOnlyList<AlgebraicPoint> Points { get; }

    /// <summary>
    /// The degree in x of the resultant of the two reduced polynomials, -1 if it vanishes. Given for exact calls only.
    /// </summary>
    public int? ResultantDegree { get; private set; }

    /// <summary>
    /// The limit that was reached, when the status is undecided. A finite answer has a reason only if the order of some
    /// points, whose x agree to 300 digits, is not proved.
    /// </summary>
    public string? Reason { get; private init; }

    /// <summary>Whether a floating-point filter proved the answer, so that no resultant was needed.</summary>
    public bool IsFiltered => Method is Method.ConvexFilter or Method.PolynomialFilter or Method.Intervals;

    internal Method Method { get; }

    private Func<Overlap>? Describe { get; init; }

    /// <summary>
    /// The shared curve and the isolated points, or null unless the status is infinite. This may take long.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public Overlap? FindOverlap(CancellationToken cancellationToken = default)
    {
        if (Describe is null)
            return null;
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        // The parts of the problem remember what they have found, and are not thread-safe.
        lock (Describe)
            return _overlap ??= Describe();
    }

    internal static Intersection Of(
        List<AlgebraicPoint> sorted,
        CurveProblem problem,
        Method method,
        string? doubt = null
    )
    {
        for (int i = 0; i < sorted.Count; i++)
            sorted[i] = sorted[i].On(problem.F, problem.G);
        return new(IntersectionStatus.Finite, sorted.AsReadOnly(), method) { Reason = doubt };
    }

    internal static Intersection Infinite(
        CurveProblem problem,
        ExactIntersector[] parts,
        List<AlgebraicPoint> crossings,
        Method method
    ) => new(IntersectionStatus.Infinite, [], method) { Describe = () => Overlap.Of(problem, parts, crossings) };

    internal static Intersection Undecided(string reason) =>
        new(IntersectionStatus.Undecided, [], Method.Exact) { Reason = reason };

    internal Intersection WithDegree(int? degree)
    {
        ResultantDegree = degree;
        return this;
    }

    /// <summary>The answer to a problem that is this one's, moved.</summary>
    internal Intersection Moved(Real dx, Real dy, CurveProblem problem) =>
        new(Status, [.. Points.Select(point => point.Moved(dx, dy).On(problem.F, problem.G))], Method.Translation)
        {
            Describe = Describe is null ? null : () => Describe().Moved(dx, dy, problem),
        };
}
