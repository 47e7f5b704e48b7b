namespace TransferPoints.Location;

/// <summary>
/// Boxes by falling bound; among equals the newest first, so that a plateau is not searched in breadth.
/// </summary>
internal sealed class BoxQueue
{
    private const int BitsOfAge = 32;

    private readonly PriorityQueue<OpenBox, long> _boxes = new();

    // It may wrap round, which only changes the order among equals.
    private uint _added;

    public int Count => _boxes.Count;

    /// <summary>The greatest bound, or 0 when there is no box.</summary>
    public int Top => _boxes.TryPeek(out OpenBox? box, out _) ? box.Bound : 0;

    public void Add(OpenBox box)
    {
        // The queue gives the least priority first.
        _boxes.Enqueue(box, -(((long)box.Bound << BitsOfAge) + _added));
        _added = unchecked(_added + 1);
    }

    public OpenBox Take() => _boxes.Dequeue();

    public void Clear() => _boxes.Clear();
}
