namespace TransferPoints.Location;

/// <summary>One of the two offsets of a box: that of the first new station, or that of the second.</summary>
internal enum Axis
{
    X,
    Y,
}

/// <summary>A box, one axis at a time.</summary>
internal static class BoxAxes
{
    public static (Real Start, Real End) Along(this Box box, Axis axis) =>
        axis == Axis.X ? (box.X0, box.X1) : (box.Y0, box.Y1);

    public static (Box Lower, Box Upper) CutAt(this Box box, Axis axis, Real at)
    {
        if (axis == Axis.X)
            return (new Box(box.X0, at, box.Y0, box.Y1), new Box(at, box.X1, box.Y0, box.Y1));
        return (new Box(box.X0, box.X1, box.Y0, at), new Box(box.X0, box.X1, at, box.Y1));
    }
}
