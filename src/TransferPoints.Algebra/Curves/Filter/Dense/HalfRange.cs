using System.Runtime.CompilerServices;
using Both = System.Runtime.Intrinsics.Vector128<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// One of the two parts that [-1, 1] is cut into, as the substitution t → Centre + Radius · t. Since |Centre| + Radius
/// is 1, it does not increase the sum of a polynomial's absolute coefficients, and so does not magnify an error.
/// </summary>
internal sealed class HalfRange
{
    // Cutting off-centre keeps short fractions off the cuts.
    private const double Cut = -5.0 / 512;

    // Row k holds the share of each t^i in the new t^k. The table grows with the degrees that are asked for.
    private double[][] _shares = [];

    private HalfRange(double lower, double upper)
    {
        Centre = (lower + upper) / 2;
        Radius = (upper - lower) / 2;
    }

    public static HalfRange Lower { get; } = new(-1, Cut);

    public static HalfRange Upper { get; } = new(Cut, 1);

    public double Centre { get; }

    public double Radius { get; }

    /// <summary>
    /// The error that <see cref="Substitute"/> adds, as a share of the sum of absolute coefficients. A share has two
    /// roundings a degree, its product one, and the sum one a degree.
    /// </summary>
    public static double Rounding(int stride) => ((3 * stride) + 2) * Estimate.Unit;

    /// <summary>Substitutes for one variable in a triangle of coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Substitute(Both[] source, Both[] target, int stride, Axis axis)
    {
        double[][] shares = _shares.Length >= stride ? _shares : Grow(stride);
        int step = axis == Axis.X ? 1 : stride;
        int nextLine = axis == Axis.X ? stride : 1;
        for (int k = 0; k < stride; k++)
        {
            double[] row = shares[k];
            for (int length = stride, first = k * step; length > k; length--, first += nextLine)
            {
                Both sum = default;
                for (int i = k, at = first; i < length; i++, at += step)
                    sum += source[at] * row[i];
                target[first] = sum;
            }
        }
    }

    private double[][] Grow(int size)
    {
        double[][] shares = new double[size][];
        for (int k = 0; k < size; k++)
        {
            shares[k] = new double[size];
            shares[k][0] = k == 0 ? 1 : 0;
            // Both summands have the same sign, so no digits cancel.
            for (int i = 1; i < size; i++)
                shares[k][i] = (shares[k][i - 1] * Centre) + (k == 0 ? 0 : shares[k - 1][i - 1] * Radius);
        }

        _shares = shares;
        return shares;
    }
}
