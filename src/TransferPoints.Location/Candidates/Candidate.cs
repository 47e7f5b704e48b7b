namespace TransferPoints.Location;

/// <summary>Why a point is in the finite dominating set.</summary>
public enum CandidateKind
{
    /// <summary>It is a corner of the box, or of a part that a kink cuts off.</summary>
    Corner,

    /// <summary>A level curve crosses a side there. The ends of a shared arc are of this kind.</summary>
    Side,

    /// <summary>It is the smallest point, by x and then y, of one covering set.</summary>
    Smallest,

    /// <summary>Two level curves meet there.</summary>
    Crossing,
}

/// <summary>A point of the finite dominating set of a cell.</summary>
public sealed class Candidate
{
    internal Candidate(CandidateKind kind, Real x, Real y, int first = -1, int second = -1) =>
        (Kind, X, Y, MadeBy) = (kind, x, y, (first, second));

    /// <summary>Why it is one.</summary>
    public CandidateKind Kind { get; }

    /// <summary>The exact offset on the first edge.</summary>
    public Real X { get; }

    /// <summary>The exact offset on the second edge.</summary>
    public Real Y { get; }

    /// <summary>The sets that hold it by construction, and so are never tested; -1 for none.</summary>
    internal (int First, int Second) MadeBy { get; }

    /// <summary>The box whose sets <see cref="MadeBy"/> numbers, for a candidate that has left it.</summary>
    internal SmoothBox? Part { get; private init; }

    internal Candidate In(SmoothBox part) => new(Kind, X, Y, MadeBy.First, MadeBy.Second) { Part = part };
}
