namespace TransferPoints.Location;

/// <summary>
/// A box that waits: one region a station, with equal regions side by side, so that no permutation is ever formed.
/// </summary>
/// <param name="Regions">The regions. Any two are equal or do not overlap.</param>
/// <param name="Bound">The most units of weight that it may gain.</param>
/// <param name="Fan">
/// How many cuts in a row left its bound to two parts or more: the mark of an arc along which sets touch.
/// </param>
internal sealed record OpenBox(Region[] Regions, int Bound, int Fan)
{
    /// <summary>Whether cutting it further would tell floats nothing.</summary>
    public bool IsSmallest { get; init; }

    /// <summary>Whether it is for a <see cref="CoverWorker"/>.</summary>
    public bool IsCoarse { get; init; }
}

/// <summary>A gain to beat, exactly and in units: a bound of at most <paramref name="Units"/> cannot beat it.</summary>
internal readonly record struct Target(Real Gain, int Units)
{
    /// <summary>Whether it is just below the best gain, so that equal boxes are searched too.</summary>
    public bool IsJustBelow { get; init; }
}

/// <summary>
/// What a dive leaves: a better box if it found one, the boxes it did not finish, and those that floats cannot settle.
/// </summary>
internal sealed class DiveResult(Target target)
{
    public Target Target { get; set; } = target;

    public Region[]? Best { get; set; }

    public List<OpenBox> Open { get; } = [];

    public List<OpenBox> Hard { get; } = [];
}
