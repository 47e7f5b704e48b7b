namespace TransferPoints.Formats;

/// <summary>
/// The cells of two edges with their level curves, covering sets and candidates, as a standalone SVG picture.
/// x is the offset along the first edge and y along the second. Immutable and thread-safe.
/// </summary>
/// <param name="input">The instance.</param>
/// <param name="firstEdge">The index of the edge of x.</param>
/// <param name="secondEdge">The index of the edge of y, which may be the same.</param>
public sealed class CellPicture(LoadedInstance input, int firstEdge, int secondEdge)
{
    /// <summary>
    /// The one cell to draw, by its place from 0 in <see cref="Network.Cells"/>; null for all, side by side as they
    /// lie.
    /// </summary>
    public int? Cell { get; init; }

    /// <summary>The indexes of the trips to draw; null for all.</summary>
    public IReadOnlyList<int>? Trips { get; init; }

    /// <summary>Writes a file atomically.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such edge, cell or trip.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Write(string path) => AtomicFile.Write(path, Write);

    /// <summary>Writes UTF-8 to a stream, and leaves it open.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such edge, cell or trip.</exception>
    public void Write(Stream stream)
    {
        IEnumerable<(int, Cell)> cells = input.Instance.Network.Cells(firstEdge, secondEdge).Index();
        (int, Cell)[] drawn = Cell is { } only ? [cells.ElementAt(only)] : [.. cells];
        int[] trips = [.. Trips ?? Enumerable.Range(0, input.Instance.Trips.Count)];
        Svg.Write(stream, new CellDrawing(input, drawn, trips, chosen: null).Draw());
    }
}
