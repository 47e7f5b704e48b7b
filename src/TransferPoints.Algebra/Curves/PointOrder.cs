namespace TransferPoints.Algebra;

/// <summary>
/// Sorts the distinct points of one problem by x and then y. Symmetric curves give points that share an x, and proving
/// that is the only algebra that a filter's points may still need.
/// </summary>
internal sealed class PointOrder(CurveProblem problem)
{
    /// <summary>Coordinates that agree to this many bits, over 300 digits, are worth an attempt at a proof.</summary>
    private const int LookAlikeBits = 1024;

    private const long StepsPerProof = AlgebraLimits.Steps / 20;

    private bool _isAlgebraTooDear;

    /// <summary>What was not proved about the order, if anything.</summary>
    public string? Doubt { get; private set; }

    public List<AlgebraicPoint> Sort(IEnumerable<AlgebraicPoint> points) =>
        problem.NeedsOrder ? ExactOrder.Sort(points, Compare) : [.. points];

    /// <summary>
    /// Whether one curve is vertical lines, of which only one passes between the two points' estimates.
    /// </summary>
    private static bool AreOnOneVertical(Expression curve, AlgebraicPoint a, AlgebraicPoint b)
    {
        if (Expression.Subexpressions(curve).Any(e => e.Kind == ExpressionKind.Y))
            return false;
        const int Bits = Real.FirstPrecision;
        Ball x = a.X.Enclose(Bits);
        Ball gap = Ball.Add(b.X.Enclose(Bits), -x, Bits);
        Ball both = Ball.Add(x, new Ball(0, 2, gap.Magnitude), Bits);
        return BallJet.On(curve, both, default, Bits).ByX.CertainSign != 0;
    }

    private int Compare(AlgebraicPoint a, AlgebraicPoint b)
    {
        if (!a.IsFiltered && !b.IsFiltered)
            return AlgebraicPoint.Compare(a, b);
        if (ReferenceEquals(a, b))
            return 0;
        int order = CompareX(a, b);
        return order != 0 ? order : a.CompareAlong(Axis.Y, b);
    }

    /// <summary>
    /// A reflection in a horizontal line that keeps both curves takes a point to one with the same x.
    /// </summary>
    private bool AreMirrored(AlgebraicPoint a, AlgebraicPoint b) =>
        b.IsFiltered
        && Symmetry
            .Between(a, b)
            .Any(mirror =>
                mirror.X.Kind == ExpressionKind.X
                && mirror.Image(a) is var (x, y)
                // No other common point is within a filter's estimate.
                && b.Estimate.ToBox().Contains(x, y)
                && mirror.Keeps(problem.F, upToSign: true)
                && mirror.Keeps(problem.G, upToSign: true)
            );

    private int CompareX(AlgebraicPoint a, AlgebraicPoint b)
    {
        int rough = (a.Estimate.Along(Axis.X) - b.Estimate.Along(Axis.X)).CertainSign;
        if (rough != 0)
            return rough;
        if (AreOnOneVertical(problem.F, a, b) || AreOnOneVertical(problem.G, a, b))
            return 0;
        int fine = Ball.Add(a.X.Enclose(LookAlikeBits), -b.X.Enclose(LookAlikeBits), LookAlikeBits).CertainSign;
        if (fine != 0)
            return fine;
        if (AreMirrored(a, b) || AreMirrored(b, a))
            return 0;
        try
        {
            using WorkBudget attempt = WorkBudget.BeginAttempt(StepsPerProof);
            if (!_isAlgebraTooDear)
                return a.X.Unwrapped.CompareTo(b.X.Unwrapped);
        }
        catch (UndecidedException)
        {
            _isAlgebraTooDear = true;
        }

        Doubt = "some x agree to 300 digits without a proof that they are equal; those points are sorted by y";
        return 0;
    }
}
