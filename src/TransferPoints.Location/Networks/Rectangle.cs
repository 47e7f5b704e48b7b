namespace TransferPoints.Location;

/// <summary>A rectangle of the plane with sides along the axes, in doubles.</summary>
internal readonly record struct Rectangle(double X0, double X1, double Y0, double Y1)
{
    public double Diagonal => double.Hypot(X1 - X0, Y1 - Y0);

    public static Rectangle At(double x, double y) => new(x, x, y, y);

    /// <summary>The least rectangle that holds some points, of which there is at least one.</summary>
    public static Rectangle Around(ReadOnlySpan<int> points, double[] x, double[] y)
    {
        Rectangle around = At(x[points[0]], y[points[0]]);
        foreach (int point in points)
            around = around.Join(At(x[point], y[point]));
        return around;
    }

    public Rectangle Join(in Rectangle other) =>
        new(
            double.MinNative(X0, other.X0),
            double.MaxNative(X1, other.X1),
            double.MinNative(Y0, other.Y0),
            double.MaxNative(Y1, other.Y1)
        );
}
