namespace TransferPoints.Formats;

/// <summary>Two curves and their common points, as a standalone SVG picture. Immutable and thread-safe.</summary>
/// <param name="f">The first curve, f = 0.</param>
/// <param name="g">The second curve, g = 0.</param>
/// <param name="answer">Their intersection.</param>
public sealed class CurvePicture(Expression f, Expression g, Intersection answer)
{
    /// <summary>What to show; null for a window round every common point, oval and isolated point.</summary>
    public Box? Box { get; init; }

    /// <summary>The names on the axes and in the equations.</summary>
    public Notation Notation { get; init; } = Notation.Standard;

    /// <summary>Whether to dash the branches and points that only the curves' polynomials have.</summary>
    public bool ShowsSpurious { get; init; }

    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Write(string path) => AtomicFile.Write(path, Write);

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    public void Write(Stream stream) =>
        Svg.Write(stream, new CurveDrawing(new CurveScene(f, g, answer, Box, ShowsSpurious), Notation).Draw());
}
