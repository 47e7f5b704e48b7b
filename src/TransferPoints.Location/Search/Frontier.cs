namespace TransferPoints.Location;

/// <summary>The boxes that wait in a search, by what must look at them next.</summary>
internal sealed class Frontier(AmongEquals first)
{
    /// <summary>Those that covers may still rule out.</summary>
    public BoxQueue Coarse { get; } = new(AmongEquals.Newest);

    /// <summary>Those that floats may settle.</summary>
    public BoxQueue Open { get; } = new(first);

    /// <summary>Those that floats cannot.</summary>
    public BoxQueue Hard { get; } = new(first);

    public int TopForFloats => Math.Max(Coarse.Top, Open.Top);

    /// <summary>The greatest bound, or 0 when no box waits.</summary>
    public int Top => Math.Max(TopForFloats, Hard.Top);

    /// <summary>Adds a box that is not hard.</summary>
    public void Add(OpenBox box) => (box.IsCoarse ? Coarse : Open).Add(box);

    /// <summary>Adds what a dive left, as far as it may beat a target.</summary>
    public void Add(DiveResult result, int target)
    {
        foreach (OpenBox box in result.Open)
        {
            if (box.Bound > target)
                Add(box);
        }

        foreach (OpenBox box in result.Hard)
            Hard.Add(box);
    }

    /// <summary>When the best box of a queue cannot beat the target, none can.</summary>
    public void DropBeaten(int target)
    {
        if (Coarse.Top <= target)
            Coarse.Clear();
        if (Open.Top <= target)
            Open.Clear();
        if (Hard.Top <= target)
            Hard.Clear();
    }
}
