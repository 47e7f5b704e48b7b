namespace TransferPoints.Algebra;

/// <summary>Turns the enclosures that a filter has proved into points, whose exact forms are found on demand.</summary>
internal static class FilteredPoints
{
    /// <summary>The points in the box, or null when one is too near a side, or two too near in x to be sorted.</summary>
    public static IReadOnlyList<AlgebraicPoint>? TryList(
        List<PointEstimate> found,
        Expression f,
        Expression g,
        Box? box,
        bool sorted
    )
    {
        if (box is not null && !KeepInside(found, box))
            return null;
        found.Sort(static (a, b) => a.X.CompareTo(b.X));
        var points = new AlgebraicPoint[found.Count];
        for (int i = 0; i < points.Length; i++)
        {
            PointEstimate point = found[i];
            if (sorted && i > 0 && (point.BoundedX - found[i - 1].BoundedX).CertainSign <= 0)
                return null;
            points[i] = new(point, () => FindExact(f, g, point)) { Curves = (f, g) };
        }

        return Array.AsReadOnly(points);
    }

    private static AlgebraicPoint FindExact(Expression f, Expression g, PointEstimate point) =>
        new ExactIntersector(f, g, point.ToBox()).Points() is [var only]
            ? only
            : throw new DefectException("the floating-point filter and the exact method disagree about a point");

    /// <summary>Drops the points outside the box; false when one is too near a side to tell.</summary>
    private static bool KeepInside(List<PointEstimate> points, Box box)
    {
        for (int i = points.Count - 1; i >= 0; i--)
        {
            int side = Math.Min(Side(points[i].BoundedX, box.X0, box.X1), Side(points[i].BoundedY, box.Y0, box.Y1));
            if (side == 0)
                return false;
            if (side < 0)
                points.RemoveAt(i);
        }

        return true;
    }

    /// <summary>1 certainly inside a range, -1 certainly outside, and 0 in doubt.</summary>
    private static int Side(Estimate value, Real lower, Real upper) =>
        Math.Min((value - Estimate.Of(lower)).CertainSign, (Estimate.Of(upper) - value).CertainSign);
}
