using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Both = System.Runtime.Intrinsics.Vector128<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// Three squares -1 &lt;= u, v &lt;= 1 that cover the plane and its line at infinity, and meet only in their sides.
/// With x and y in units of <see cref="Charts.UnitX"/> and <see cref="Charts.UnitY"/>, a point of each is as follows.
/// </summary>
internal enum ProjectiveChart
{
    /// <summary>x = u and y = v.</summary>
    Near,

    /// <summary>x = 1 / u and y = v / u.</summary>
    FarInX,

    /// <summary>x = u / v and y = 1 / v.</summary>
    FarInY,
}

internal static class Charts
{
    // Near 1, and such that no short fraction lies on a side between two charts.
    private const double UnitX = 1.0317;
    private const double UnitY = 0.9729;

    /// <summary>
    /// The error of <see cref="Fill"/>, as a share of each coefficient: a rounding a degree, and its own.
    /// </summary>
    public static double Rounding(int stride) => (stride + 4) * Estimate.Unit;

    /// <summary>Writes the polynomials in u and v that have the pair's zeros in a chart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(this ProjectiveChart chart, RoughPair pair, Both[] target)
    {
        int stride = pair.Stride;
        Array.Clear(target);
        double unitOfRow = 1;
        for (int j = 0; j < stride; j++, unitOfRow *= UnitY)
        {
            double unit = unitOfRow;
            for (int i = 0; i + j < stride; i++, unit *= UnitX)
            {
                Both term = pair.High[(j * stride) + i] * unit;
                if (i + j <= pair.Degrees.F)
                    target[Place(chart, i, j, pair.Degrees.F, stride)] += Vector128.Create(term[0], 0);
                if (i + j <= pair.Degrees.G)
                    target[Place(chart, i, j, pair.Degrees.G, stride)] += Vector128.Create(0, term[1]);
            }
        }
    }

    /// <summary>The point of the plane, roughly.</summary>
    public static (double X, double Y) ToPlane(this ProjectiveChart chart, double u, double v) =>
        chart switch
        {
            ProjectiveChart.Near => (UnitX * u, UnitY * v),
            ProjectiveChart.FarInX => (UnitX / u, UnitY * v / u),
            _ => (UnitX * u / v, UnitY / v),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Estimate U, Estimate V) FromPlane(this ProjectiveChart chart, in PointEstimate point)
    {
        Estimate x = point.Along(Axis.X) / UnitX;
        Estimate y = point.Along(Axis.Y) / UnitY;
        return chart switch
        {
            ProjectiveChart.Near => (x, y),
            ProjectiveChart.FarInX => (1 / x, y / x),
            _ => (x / y, 1 / y),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(ProjectiveChart chart, int i, int j, int degree, int stride) =>
        chart switch
        {
            ProjectiveChart.Near => (j * stride) + i,
            ProjectiveChart.FarInX => (j * stride) + degree - i - j,
            _ => ((degree - i - j) * stride) + i,
        };
}
