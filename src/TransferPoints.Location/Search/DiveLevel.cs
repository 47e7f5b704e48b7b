namespace TransferPoints.Location;

/// <summary>Room for the rows of some regions.</summary>
internal sealed unsafe class RowSpace(int regions, int width)
{
    private readonly long _perRegion = (long)StretchRows.Count * width;
    private readonly AlignedArray<float> _rows = new((long)regions * StretchRows.Count * width);

    public float* this[int region] => _rows.Pointer + (region * _perRegion);
}

/// <summary>Room for one box and the rows of all its regions.</summary>
internal sealed class BoxRoom(int stations, int width)
{
    public TestedBox Box { get; } = new(stations);

    public RowSpace Rows { get; } = new(stations, width);
}

/// <summary>What one depth of a dive needs: a box's flows, the rows of two halves, and the boxes they make.</summary>
internal sealed class DiveLevel(int stations, int width)
{
    /// <summary>Only scattered flows need it.</summary>
    public PackedFlows Flows => field ??= new PackedFlows(width);

    /// <summary>Null until one is made at this depth.</summary>
    public WideCut? WideCut { get; set; }

    public RowSpace Rows { get; } = new(2, width);

    public TestedBox[] Children { get; } = Array.ConvertAll(new TestedBox[stations + 1], _ => new TestedBox(stations));
}
