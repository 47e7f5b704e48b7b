namespace TransferPoints.Location;

/// <summary>
/// Cuts the whole space the same way in every shard, without a target, and deals the boxes out by falling bound.
/// </summary>
internal static class ShardDeal
{
    // The boxes of many stations differ far more in their work, so more of them are needed for even shares.
    private const int BoxesPerShard = 128;
    private const int BoxesPerShardOfMany = 1024;
    private const int MostBoxes = 1 << 19;

    /// <summary>A shard's own boxes, and the greatest bound that went to another.</summary>
    public static (List<OpenBox> Own, int Others) Deal(
        Shard shard,
        OpenBox whole,
        Func<OpenBox, DiveResult> cut,
        SearchContext context
    )
    {
        int wanted = Math.Min(
            shard.Count * (context.Options.Points > 2 ? BoxesPerShardOfMany : BoxesPerShard),
            MostBoxes
        );

        var uncut = new BoxQueue(AmongEquals.Oldest);
        uncut.Add(whole);
        var dealt = new List<OpenBox>();
        while (uncut.Count > 0 && uncut.Count + dealt.Count < wanted && !context.Deadline.HasPassed)
        {
            OpenBox box = uncut.Take();
            DiveResult parts = cut(box);
            dealt.AddRange(parts.Hard);

            // What covers have handed over is small enough.
            foreach (OpenBox part in parts.Open)
            {
                if (part.IsCoarse == box.IsCoarse)
                    uncut.Add(part);
                else
                    dealt.Add(part);
            }
        }

        // Unfinished cuts differ between shards. This one then answers for all boxes, and so may the others.
        bool isLate = context.Deadline.HasPassed;
        while (uncut.Count > 0)
            dealt.Add(uncut.Take());

        // Dealing in turn gives every shard its share of the promising boxes.
        var own = new List<OpenBox>();
        int others = 0;
        for (int i = 0; i < dealt.Count; i++)
        {
            if (isLate || shard.Owns(i))
                own.Add(dealt[i]);
            if (isLate || !shard.Owns(i))
                others = Math.Max(others, dealt[i].Bound);
        }
        return (own, others);
    }
}
