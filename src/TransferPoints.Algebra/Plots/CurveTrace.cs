namespace TransferPoints.Algebra;

/// <summary>A curve within a window, for drawing. Coordinates are shares of the window's sides, from 0 to 1.</summary>
/// <param name="Lines">Chains of points, each a five-hundredth of the window or so from the next.</param>
/// <param name="Specks">Isolated points, and ovals too small for a line.</param>
/// <param name="Hatching">Strokes across the regions on which the equation holds throughout.</param>
/// <param name="IsComplete">False when rounding hid the curve somewhere, so that lines may be missing.</param>
public sealed record CurveTrace(
    IReadOnlyList<IReadOnlyList<(double X, double Y)>> Lines,
    IReadOnlyList<(double X, double Y)> Specks,
    IReadOnlyList<IReadOnlyList<(double X, double Y)>> Hatching,
    bool IsComplete
);
