namespace TransferPoints.Algebra;

/// <summary>
/// A root of one <see cref="Shadow"/> paired with a root of the other. Every common point is one of these.
/// </summary>
internal sealed class RootPair(Shadow xs, int column, Shadow ys, int row)
{
    public RealRoot X => xs.Roots[column];

    public RealRoot Y => ys.Roots[row];

    /// <summary>Null while it is undecided, and 0 when it is no common point.</summary>
    public int? Multiplicity { get; set; }

    /// <summary>A multiple point lies above multiple roots of both shadows.</summary>
    public bool MayBeMultiple => X.Multiplicity > 1 && Y.Multiplicity > 1;

    /// <summary>Its x - slope · y, roughly.</summary>
    public Estimate Sheared(int slope) => xs.Estimates[column] - (slope * ys.Estimates[row]);

    /// <summary>
    /// Tries to decide it at a precision. A pair that is no point fails an equation in the end, and a simple point is
    /// proved by a Newton step that no other pair is near. A multiple point stays undecided.
    /// </summary>
    public void Examine(CurveProblem problem, int bits)
    {
        Ball x = X.Value.Enclose(bits);
        Ball y = Y.Value.Enclose(bits);
        int working = bits + (bits / 2);
        if (
            BallJet.ValueOn(problem.F, x, y, working).CertainSign != 0
            || BallJet.ValueOn(problem.G, x, y, working).CertainSign != 0
        )
        {
            Multiplicity = 0;
            return;
        }

        // The step needs room on all sides of the pair, which the enclosures themselves may not give.
        var room = new Ball(0, 1, Math.Max(0, Math.Max(x.Magnitude, y.Magnitude)) - (3 * bits / 4));
        x = Ball.Add(x, room, working);
        y = Ball.Add(y, room, working);
        (Ball nextX, Ball nextY) = PreciseCrossing.Step(problem.F, problem.G, x, y, working);
        if (x.Holds(nextX) && y.Holds(nextY) && xs.IsAlone(column, x) && ys.IsAlone(row, y))
            Multiplicity = 1;
    }
}
