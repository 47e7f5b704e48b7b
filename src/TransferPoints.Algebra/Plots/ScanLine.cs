namespace TransferPoints.Algebra;

/// <summary>Where a function vanishes along one line across the unit square.</summary>
/// <param name="Zeros">The zeros, rising.</param>
/// <param name="Stretches">The parts of the line on which the function is zero throughout.</param>
/// <param name="IsComplete">False when the search gave up on a part of the line.</param>
internal sealed record ScanLine(List<double> Zeros, List<Interval> Stretches, bool IsComplete)
{
    private const int ShareBits = 32;

    /// <summary>
    /// The roots of a polynomial between two ends. Unlike intervals, this does not suffer from cancellation.
    /// </summary>
    public static ScanLine OfRoots(Polynomial polynomial, Real lower, Real upper)
    {
        // A line of the curve that falls on this one is found by the scan lines across it.
        IEnumerable<RealRoot> roots = polynomial.IsZero ? [] : RealRoots.Of(polynomial);
        Real length = upper - lower;
        IEnumerable<double> shares = roots.Select(root =>
            ((root.Value - lower) / length).EncloseWithin(-ShareBits).Centre.ToDouble()
        );
        return new([.. shares.Where(share => share is >= 0 and <= 1)], [], IsComplete: true);
    }
}
