namespace TransferPoints.Location;

/// <summary>Which of some boxes with equal bounds is taken first.</summary>
internal enum AmongEquals
{
    /// <summary>So that a plateau is not searched in breadth.</summary>
    Newest,

    /// <summary>That is the largest, since boxes are only ever cut.</summary>
    Oldest,

    /// <summary>
    /// The one that was halved most often, and then the newest. Many dives at once then follow one tie down.
    /// </summary>
    Smallest,
}

/// <summary>Boxes by falling bound.</summary>
internal sealed class BoxQueue(AmongEquals first)
{
    // A box's rank among equals has this many bits, of which the lowest are for its age when its size counts too.
    private const int BitsOfRank = 32;
    private const int BitsOfAge = 22;

    private readonly PriorityQueue<OpenBox, long> _boxes = new();

    // It may wrap round, which only changes the order among equals.
    private uint _added;

    public int Count => _boxes.Count;

    /// <summary>The greatest bound, or 0 when there is no box.</summary>
    public int Top => _boxes.TryPeek(out OpenBox? box, out _) ? box.Bound : 0;

    public void Add(OpenBox box)
    {
        uint rank = first switch
        {
            AmongEquals.Newest => _added,
            AmongEquals.Oldest => ~_added,
            _ => ((uint)box.Regions.Sum(region => region.Depth) << BitsOfAge) + (_added % (1 << BitsOfAge)),
        };

        // The queue gives the least priority first.
        _boxes.Enqueue(box, -(((long)box.Bound << BitsOfRank) + rank));
        _added = unchecked(_added + 1);
    }

    public OpenBox Take() => _boxes.Dequeue();

    public void Clear() => _boxes.Clear();
}
