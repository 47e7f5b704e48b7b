namespace TransferPoints.Location;

/// <summary>A box, and its sure and undecided flows by name.</summary>
internal sealed record NamedBox(Region[] Regions, FlowNames Flows)
{
    /// <inheritdoc cref="FlowNames.Involved"/>
    public int[] Involved { get; } = Flows.Involved();

    public int[] Undecided => FlowNames.FlowsOf(Flows.Undecided);

    public static NamedBox Of(Region[] regions, BoxWorker worker) => new(regions, worker.Name(regions));

    /// <summary>The box with some stations' regions replaced by those that they were cut from.</summary>
    public NamedBox Grown(int[] stations, int generations, BoxWorker worker)
    {
        Region[] grown =
        [
            .. Regions.Select((region, s) => stations.Contains(s) ? region.Ancestor(generations) : region),
        ];
        return Of(KeptApart(grown), worker);
    }

    /// <summary>Grows each region in turn, as far as that brings hardly any more flows into doubt.</summary>
    public NamedBox Widened(int generations, BoxWorker worker)
    {
        const int FlowsWorthWidening = 1;
        int most = Undecided.Length + FlowsWorthWidening;
        NamedBox box = this;
        for (int s = 0; s < Regions.Length; s++)
        {
            for (int step = Math.Min(generations, box.Regions[s].Depth); step > 0; step /= 2)
            {
                NamedBox wider = box.Grown([s], step, worker);
                if (wider.Undecided.Length > most)
                    continue;
                box = wider;
                break;
            }
        }
        return box;
    }

    /// <summary>Regions must stay equal or apart, so one that another has swallowed grows to match it.</summary>
    public static Region[] KeptApart(Region[] grown) =>
        Array.ConvertAll(grown, region => grown.Where(other => other.Contains(region)).MinBy(other => other.Depth));
}

/// <summary>A bound on the gain in what an exact search left open, and why, unless that is the deadline.</summary>
internal sealed record Outcome(Real Open, string? Reason);
