using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>
/// The function Scale · sqrt((t - Centre)² + Height²) + Slope · t, which is convex when Scale &gt;= 0. Its bounds hold
/// when it <see cref="IsInRange"/> and t is below <see cref="Largest"/>: no product then overflows.
/// </summary>
internal readonly record struct Hyperbola(Estimate Scale, Estimate Centre, Estimate Height, Estimate Slope)
{
    /// <summary>The limit on parameters and arguments. Values stay below 1e101, and their products in range.</summary>
    public const double Largest = 1e50;

    // Squares underflow for distances below 1e-154, so a distance is charged this much besides its rounding.
    private const double LostDistance = 1e-120;

    // Keeps the direction finite at a kink. Against any distance that is not lost, it is far below one rounding.
    private const double NoDistance = 1e-140;

    // Directions are unit vectors, so two differ by at most 2. The rest covers the rounding of this bound.
    private const double FullTurn = 2.01;

    /// <summary>Whether it is convex, and its parameters are known and moderate.</summary>
    public bool IsInRange =>
        (Scale.IsZero || (Scale.CertainSign > 0 && Scale.Value > 1 / Largest))
        && Scale.Size + Centre.Size + Height.Size + Slope.Size < Largest;

    /// <summary>Whether it certainly rises without bound in both directions.</summary>
    public bool IsClosed => (Scale - Slope).CertainSign > 0 && (Scale + Slope).CertainSign > 0;

    /// <summary>The least value of one that <see cref="IsClosed"/>.</summary>
    public Estimate Minimum => (Slope * Centre) + (Height * ((Scale - Slope) * (Scale + Slope)).Sqrt());

    /// <summary>
    /// The value at t, and bounds on every one-sided derivative within <paramref name="reach"/> of t.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Value, double Derivative, double DerivativeError) At(double t, double reach)
    {
        double along = t - Centre.Value;
        double distance = Math.Sqrt((along * along) + (Height.Value * Height.Value));
        double inverse = 1 / (distance + NoDistance);

        // Moving a vector by d turns its direction by at most 2 d / length.
        double moved = Centre.Error + Height.Error + reach + LostDistance;
        double turn = double.MinNative(FullTurn, FullTurn * moved * inverse);
        // Fewer than ten roundings reach the root's derivative, and two the line's.
        double rootError = (Scale.Size * (turn + (10 * Estimate.Unit))) + Scale.Error;
        double lineError = Slope.Error + (2 * Estimate.Unit * Slope.Size);

        double value = (Scale.Value * distance) + (Slope.Value * t);
        double derivative = (Scale.Value * along * inverse) + Slope.Value;
        return (value, derivative, rootError + lineError);
    }

    /// <summary>
    /// Bounds on the size and on the error of the value that <see cref="At"/> gives. Both are convex in t.
    /// </summary>
    public (double Size, double Error) Bounds(double t)
    {
        double distance = Math.Abs(t - Centre.Value) + Height.Size;
        double root = Scale.Size * distance;
        double line = Slope.Size * Math.Abs(t);

        double fromParameters =
            (Scale.Error * distance)
            + (Scale.Size * (Centre.Error + Height.Error + LostDistance))
            + (Slope.Error * Math.Abs(t));
        // Five roundings reach the root's term and two the line's.
        double fromRounding = Estimate.Unit * ((5 * root) + (2 * line));
        // A slope may be tiny. Its product with t then vanishes, and so would a relative bound on that product.
        return (root + line, fromParameters + fromRounding + Estimate.Underflow);
    }
}
