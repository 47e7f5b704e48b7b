using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>
/// One interval Newton step from a point. If the step, taken with the derivatives of all points within reach, stays
/// within reach, then exactly one common point lies within reach, and the step encloses it.
/// </summary>
internal readonly struct NewtonStep(double x, double y, double reach, Gradient f, Gradient g)
{
    // Callers are promised 5e-13, relative above 1.
    private const double Accuracy = 4e-13;

    // Keeps the step inside its reach after rounding.
    private const double Inside = 0.99;

    private readonly Estimate _determinant = (f.ByX * g.ByY) - (f.ByY * g.ByX);

    /// <summary>Whether a more precise residual could make a failed step succeed.</summary>
    public bool IsRegular => _determinant.CertainSign != 0;

    /// <summary>Takes the step, given both functions' values at the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEnclose(Estimate valueF, Estimate valueG, out PointEstimate point)
    {
        Estimate dx = ((valueF * g.ByY) - (valueG * f.ByY)) / _determinant;
        Estimate dy = ((valueG * f.ByX) - (valueF * g.ByX)) / _determinant;
        Estimate nextX = Tidied(x - dx);
        Estimate nextY = Tidied(y - dy);
        point = new(nextX.Value, nextY.Value, nextX.Error, nextY.Error);
        return dx.Size < Inside * reach
            && dy.Size < Inside * reach
            && nextX.Error <= Accuracy * Math.Max(1, Math.Abs(nextX.Value))
            && nextY.Error <= Accuracy * Math.Max(1, Math.Abs(nextY.Value));
    }

    /// <summary>A coordinate that cannot be told from 0 is given as 0.</summary>
    private static Estimate Tidied(Estimate value) => value.CertainSign == 0 ? new(0, 2 * value.Error) : value;
}

/// <summary>Bounds on a function's partial derivatives over some region.</summary>
internal readonly record struct Gradient(Estimate ByX, Estimate ByY);
