using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>What is known about the curve where the function has some level.</summary>
internal enum EventKind
{
    /// <summary>The curve is one arc there, inside the box, and the function is continuous.</summary>
    Inside,

    /// <summary>The same, but the arc crosses a side of the box. No two such events are the same point.</summary>
    OnSide,

    /// <summary>Just two arcs meet there, inside the box. No two such events are the same point.</summary>
    Node,

    /// <summary>Nothing is known, and the level must be intersected.</summary>
    Irregular,
}

/// <summary>A level at which the count may change.</summary>
/// <param name="Level">The level.</param>
/// <param name="Kind">What happens there.</param>
/// <param name="Point">The point at which it happens, if that is known.</param>
/// <param name="IsTangency">Whether both functions are smooth at that point, with parallel gradients.</param>
internal sealed record LevelEvent(Real Level, EventKind Kind, AlgebraicPoint? Point = null, bool IsTangency = false)
{
    // Events are told apart as objects, since comparing their levels may be dear.
    public bool Equals(LevelEvent? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>A function F along the curve G = 0.</summary>
internal sealed record SweepProblem(Expression F, Expression G, Box? Box)
{
    private const int Bits = 2 * Real.FirstPrecision;

    /// <summary>The subexpressions that are not smooth, or not defined, where their operand is zero.</summary>
    public static IEnumerable<Expression> Breaks(params ReadOnlySpan<Expression> functions) =>
        Expression.Subexpressions(functions).Where(e => e.BreaksAtZero);

    /// <summary>
    /// Whether a function with this break can jump, or approach a limit at a point outside its domain.
    /// </summary>
    public static bool MayJump(Expression broken) => broken.Kind is ExpressionKind.Sign or ExpressionKind.Power;

    /// <summary>The answer for two curves, in any order.</summary>
    /// <exception cref="UndecidedException">It is undecided.</exception>
    public static Intersection Meet(Expression f, Expression g, Box? box) =>
        CurveIntersector.Decide(new CurveProblem(f, g, box) { NeedsOrder = false });

    public int? CountAt(Real level) =>
        Meet(F - level, G, Box) is { Status: IntersectionStatus.Finite } answer ? answer.Points.Count : null;

    /// <summary>What intervals show of both functions near a point.</summary>
    public Surroundings Near(AlgebraicPoint point)
    {
        Ball x = Widened(point.X);
        Ball y = Widened(point.Y);
        int sideX = Box is null ? 1 : Side(x, Box.X0, Box.X1);
        int sideY = Box is null ? 1 : Side(y, Box.Y0, Box.Y1);
        return new(BallJet.On(F, x, y, Bits), BallJet.On(G, x, y, Bits), sideX, sideY);

        // An exact coordinate would show only the point, and not what is round it.
        static Ball Widened(Real value) => Ball.Add(value.Enclose(Bits), new Ball(0, 1, -Bits), Bits);

        static int Side(Ball value, Real lower, Real upper) =>
            Math.Min(
                Ball.Add(value, -lower.Enclose(Bits), Bits).CertainSign,
                Ball.Add(upper.Enclose(Bits), -value, Bits).CertainSign
            );
    }

    /// <summary>The event of a point of the curve, or null where the function is undefined.</summary>
    public LevelEvent? EventAt(AlgebraicPoint point, EventKind kind) =>
        F.Evaluate(point.Joint.X, point.Joint.Y) is { } level ? new(level, kind, point) : null;
}

/// <summary>
/// Both functions near a point, and for each axis 1 if it is certainly inside the box, -1 if outside, and else 0.
/// </summary>
internal sealed record Surroundings(BallJet F, BallJet G, int SideX, int SideY)
{
    public bool IsLipschitz => F.ByX.IsBounded && F.ByY.IsBounded && G.ByX.IsBounded && G.ByY.IsBounded;

    /// <summary>Whether no part of the curve in the box comes near.</summary>
    public bool IsClear => SideX < 0 || SideY < 0 || G.Value.CertainSign != 0;

    /// <summary>The kind of a point of the curve that is not known to lie on a side.</summary>
    public EventKind Kind =>
        SideX > 0 && SideY > 0 && (IsGraphOver(Axis.X) || IsGraphOver(Axis.Y)) ? EventKind.Inside : EventKind.Irregular;

    /// <summary>By the implicit function theorem, which holds for Lipschitz functions too.</summary>
    public bool IsGraphOver(Axis axis) => IsLipschitz && (axis == Axis.X ? G.ByY : G.ByX).CertainSign != 0;
}
