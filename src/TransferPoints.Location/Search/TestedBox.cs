namespace TransferPoints.Location;

/// <summary>
/// A box and what the kernel said of it, in units of weight. A worker fills the same ones again and again.
/// </summary>
internal sealed class TestedBox(int stations)
{
    public BoxSide[] Sides { get; } = new BoxSide[stations];

    /// <summary>Room for the blocks with an undecided flow, of which the first <see cref="Kept"/> are in use.</summary>
    public BlockEntry[] Entries { get; set; } = [];

    public int Kept { get; set; }

    /// <summary>Where those blocks lie.</summary>
    public FlowStore Store { get; set; }

    /// <summary>The most that a point of it may gain.</summary>
    public int Bound { get; set; }

    /// <summary>The same by its own rides alone, whatever was known of the boxes that hold it.</summary>
    public int Possible { get; set; }

    /// <summary>What every point of it gains.</summary>
    public int Sure { get; set; }

    /// <summary>The part of that in the blocks that were not kept.</summary>
    public int Settled { get; set; }

    public FlowList Undecided => new(Store, Entries.AsSpan(0, Kept));

    /// <summary>Makes room for some entries, of which there are never more than <paramref name="most"/>.</summary>
    public void Reserve(int count, int most)
    {
        // Twice the room that is needed now makes growing rare.
        if (Entries.Length < count)
            Entries = GC.AllocateUninitializedArray<BlockEntry>(Math.Min(2 * count, most));
    }

    public bool PromisesMoreThan(TestedBox other) => Bound > other.Bound || (Bound == other.Bound && Sure > other.Sure);

    public Region[] Regions()
    {
        var regions = new Region[Sides.Length];
        for (int s = 0; s < regions.Length; s++)
            regions[s] = Sides[s].Region;
        return regions;
    }
}
