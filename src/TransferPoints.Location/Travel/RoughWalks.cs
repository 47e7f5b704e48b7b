using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>The walks between the facilities and the track, in doubles.</summary>
/// <param name="x">The first coordinate of each facility.</param>
/// <param name="y">The second coordinate of each facility.</param>
internal sealed class RoughWalks(double[] x, double[] y)
{
    public double[] X => x;

    public double[] Y => y;

    /// <summary>The walk to a point. Its square cannot overflow, and underflow costs less than 1e-160.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double To(int facility, double pointX, double pointY)
    {
        double dx = pointX - x[facility];
        double dy = pointY - y[facility];
        return Math.Sqrt((dx * dx) + (dy * dy));
    }

    /// <summary>The walk all the way from one facility to another.</summary>
    public double Between(int from, int to) => To(to, x[from], y[from]);

    /// <summary>
    /// The shortest walk to a rectangle. Rounding is monotone, so none to a point of it is computed as less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Nearest(int facility, in Rectangle area) =>
        To(
            facility,
            double.ClampNative(x[facility], area.X0, area.X1),
            double.ClampNative(y[facility], area.Y0, area.Y1)
        );

    /// <summary>The shortest walk to a stretch.</summary>
    public double Nearest(int facility, in Stretch stretch) => stretch.Nearest(x[facility], y[facility]);

    /// <inheritdoc cref="Stretch.Access"/>
    public TimeRange Access(int facility, in Stretch stretch, int slope) =>
        stretch.Access(x[facility], y[facility], slope);

    /// <summary>The walks of up to eight facilities, one in each lane. Spare lanes repeat the last.</summary>
    public LaneWalks InLanes(ReadOnlySpan<int> facilities)
    {
        Span<double> xs = stackalloc double[LaneSpread.Lanes];
        Span<double> ys = stackalloc double[LaneSpread.Lanes];
        for (int lane = 0; lane < xs.Length; lane++)
        {
            int facility = facilities[Math.Min(lane, facilities.Length - 1)];
            xs[lane] = x[facility];
            ys[lane] = y[facility];
        }
        return new LaneWalks(Vector512.Create<double>(xs), Vector512.Create<double>(ys));
    }

    internal readonly struct LaneWalks(Vector512<double> x, Vector512<double> y)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> To(double pointX, double pointY)
        {
            Vector512<double> dx = Vector512.Create(pointX) - x;
            Vector512<double> dy = Vector512.Create(pointY) - y;
            return Vector512.Sqrt((dx * dx) + (dy * dy));
        }
    }
}
