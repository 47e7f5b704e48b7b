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

    /// <summary>What was taken off these sums, since rounding had added it to flows that are sure.</summary>
    public int TakenOff { get; private set; }

    /// <summary>About the most that rounding still adds to them.</summary>
    public int Excess { get; private set; }

    public FlowList Undecided => new(Store, Entries.AsSpan(0, Kept));

    /// <summary>Makes room for some entries, of which there are never more than <paramref name="most"/>.</summary>
    public void Reserve(int count, int most)
    {
        // Twice the room that is needed now makes growing rare.
        if (Entries.Length < count)
            Entries = GC.AllocateUninitializedArray<BlockEntry>(Math.Min(2 * count, most));
    }

    /// <summary>Makes it the box of a dive's start, in which all flows are still to be tested.</summary>
    public void StartAt(int bound, int excess)
    {
        Bound = bound;
        Possible = bound;
        Sure = 0;
        Settled = 0;
        TakenOff = 0;
        Excess = excess;
    }

    /// <summary>Makes it a part of another box, with all that is known of that one.</summary>
    public void StartAsPartOf(TestedBox whole)
    {
        Bound = whole.Bound;
        Possible = whole.Possible;
        Sure = whole.Settled;
        Settled = whole.Settled;
        TakenOff = whole.TakenOff;
        Excess = whole.Excess;
    }

    /// <summary>Lowers the sums by what rounding is known to have added to its sure flows, in all.</summary>
    public void TakeOff(int known, int excessLeft)
    {
        int more = Math.Max(0, known - TakenOff);
        TakenOff += more;
        Possible -= more;
        Sure -= more;
        Settled -= more;
        Excess = excessLeft;

        // The bound may have come from another dive, which took it off already.
        Bound = Math.Min(Bound, Possible);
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
