namespace TransferPoints.Location;

/// <summary>Why a point is in the finite dominating set.</summary>
public enum CandidateKind
{
    /// <summary>It is a corner of the box, or of a part that a kink cuts off.</summary>
    Corner,

    /// <summary>A level curve crosses a side there. The ends of a shared arc are of this kind.</summary>
    Side,

    /// <summary>
    /// It is the smallest point, by x and then y, of one covering set; with stops, a curve turns there.
    /// </summary>
    Smallest,

    /// <summary>Two level curves meet there.</summary>
    Crossing,
}

/// <summary>A point of the finite dominating set of a cell.</summary>
public sealed class Candidate
{
    // The indexes of the sets that it lies on by construction.
    private readonly int? _firstSet;
    private readonly int? _secondSet;

    internal Candidate(CandidateKind kind, Real x, Real y, int? firstSet, int? secondSet)
    {
        Kind = kind;
        X = x;
        Y = y;
        _firstSet = firstSet;
        _secondSet = secondSet;
    }

    /// <summary>Why it is one.</summary>
    public CandidateKind Kind { get; }

    /// <summary>The exact offset on the first edge.</summary>
    public Real X { get; }

    /// <summary>The exact offset on the second edge.</summary>
    public Real Y { get; }

    /// <summary>The box or arrangement that numbers its sets, for a candidate that has left it.</summary>
    internal object? Part { get; private init; }

    /// <summary>
    /// Whether a set holds it by construction. Asking the numbers would be a tie that is hard to prove.
    /// </summary>
    internal bool IsMadeBy(int set) => set == _firstSet || set == _secondSet;

    internal Candidate In(object part) => new(Kind, X, Y, _firstSet, _secondSet) { Part = part };
}
