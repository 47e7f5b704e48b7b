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

/// <summary>The common real points of two curves. Immutable and thread-safe.</summary>
public sealed class Intersection
{
    internal Intersection(IntersectionStatus status, IReadOnlyList<AlgebraicPoint> points)
    {
        Status = status;
        Points = points;
    }

    /// <summary>Whether the points are finitely many.</summary>
    public IntersectionStatus Status { get; }

    /// <summary>The distinct points, sorted by x and then y. Empty unless the status is finite.</summary>
    public IReadOnlyList<AlgebraicPoint> Points { get; }

    /// <summary>The degree in x of the resultant of the two reduced polynomials, -1 if it vanishes. Given for exact calls only.</summary>
    public int? ResultantDegree { get; internal init; }

    /// <summary>The limit that was reached, when the status is undecided.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Whether the floating-point filter proved the answer, so that no resultant was needed.</summary>
    public bool IsFiltered { get; internal init; }
}
