namespace TransferPoints.Location;

/// <summary>
/// Moves a candidate, which lies on curves, to short decimals inside the sets that hold it. The <see cref="Ellipsoid"/>
/// proposes the point with most time to spare; exact tests accept it.
/// </summary>
internal sealed class InteriorPoint(Box box, IReadOnlyList<CoveringSet> sets)
{
    // With 2^-36 of its terms to spare, a time is told from its level by any sensible check in doubles.
    private const int WideBits = 36;

    // Decimals are tried from a sixteenth of the box, a digit more each time and then ever faster.
    private const int FewestBits = 4;
    private const int BitsPerDigit = 3;
    private const int SpeedUp = 16;

    // A thin region is about as wide as the square root of its spare time at best, and as that time at worst.
    private const int MostBits = 2 * Ellipsoid.ThinnestBits;

    // A guess is worth only a small part of the steps that a question may take.
    private const int GuessesPerBudget = 200;

    public (Real X, Real Y, Firmness Firmness) Near(Real x, Real y)
    {
        // With no curve to respect, every point of the box is as good.
        if (sets.Count == 0)
            return (
                SimpleNumbers.DecimalInside(box.X0, box.X1),
                SimpleNumbers.DecimalInside(box.Y0, box.Y1),
                Firmness.Wide
            );
        if (sets.All(set => set.HasRoomIn(box)) && Inside() is { } inside)
            return inside;

        // The region is a point or an arc, and may still hold simpler numbers in one offset or both.
        Real[] xs = [.. SimpleNumbers.Guesses(x), x];
        Real[] ys = [.. SimpleNumbers.Guesses(y), y];
        foreach (Real tryX in xs)
        {
            foreach (Real tryY in ys)
            {
                // The candidate itself holds by construction, and testing that would be a hard tie.
                bool isCandidate = ReferenceEquals(tryX, x) && ReferenceEquals(tryY, y);
                if (!isCandidate && HoldsIfDecidable(tryX, tryY))
                    return (tryX, tryY, Firmness.Boundary);
            }
        }
        return (x, y, Firmness.Boundary);
    }

    /// <summary>
    /// The shortest decimals that keep half of the deepest point's spare time, if there is such a point.
    /// </summary>
    private (Real X, Real Y, Firmness Firmness)? Inside()
    {
        PreciseSet[] precise = [.. sets.Select(set => new PreciseSet(set))];
        int magnitude = precise.Max(set => set.Magnitude(BigFloat.Of(box.X1), BigFloat.Of(box.Y1)));
        if (new Ellipsoid(box, precise, magnitude).FindDeepest() is not { } deepest)
            return null;

        Firmness firmness = deepest.Spare.Magnitude > magnitude - WideBits ? Firmness.Wide : Firmness.Thin;
        for (int bits = FewestBits; bits < MostBits; bits += BitsPerDigit + (bits / SpeedUp))
        {
            Real x = SimpleNumbers.DecimalNear(deepest.X.Exact, box.X0, box.X1, bits);
            Real y = SimpleNumbers.DecimalNear(deepest.Y.Exact, box.Y0, box.Y1, bits);
            bool keepsHalf = precise.All(set =>
                (set.At(BigFloat.Of(x), BigFloat.Of(y)).Value + (deepest.Spare / 2)).Sign <= 0
            );
            // The rough test goes first, since the exact one costs far more.
            if (keepsHalf && Holds(x, y))
                return (x, y, firmness);
        }
        return null;
    }

    private bool Holds(Real x, Real y) => box.Contains(x, y) && sets.All(set => set.Contains(x, y));

    private bool HoldsIfDecidable(Real x, Real y)
    {
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(AlgebraLimits.WorkSteps / GuessesPerBudget);
            return Holds(x, y);
        }
        catch (UndecidedException)
        {
            return false;
        }
    }
}
