namespace TransferPoints.Location;

/// <summary>
/// The flows laid out for vectors. A block holds those between one place and a run of 16 places, so testing it needs no gather.
/// Weights are integers, rounded up when they cannot be exact; levels are floats, widened to cover every rounding.
/// </summary>
internal sealed unsafe class FlowBlocks
{
    public const int Lanes = 16;

    /// <summary>
    /// The share by which a level is widened: 16 roundings of a float. A time is a sum of three non-negative terms, which costs
    /// 4 with the distance inside one; the level costs 1, and dropping routes that are nearly dominated at most 8.
    /// </summary>
    public const double Margin = 1.0 / (1 << 20);

    private readonly AlignedArray<Block> _blocks;

    public FlowBlocks(Demand demand, double absoluteError)
    {
        Demand.Flow[] flows = demand.Flows;
        double highest = 0,
            total = 0;
        for (int f = 0; f < demand.Count; f++)
            (highest, total) = (double.MaxNative(highest, flows[f].Level), total + flows[f].Weight);
        Scale = Math.ScaleB(1, -Math.ILogB(highest + absoluteError));
        AbsoluteMargin = (2 * absoluteError * Scale) + 1e-30;
        long? denominator = CommonDenominator(demand, total);
        UnitsPerWeight = denominator ?? Math.Min((1 << 30) / total, 1e200);
        Excess = denominator is null ? demand.Count + 8 : 0;

        // Flows that share both places differ in level, and go to successive blocks of their run.
        int[] blockOf = new int[demand.Count];
        for (int f = 0, start = 0; f < demand.Count; f++)
        {
            bool sameRun =
                f > 0 && flows[f].First == flows[f - 1].First && flows[f].Second / Lanes == flows[f - 1].Second / Lanes;
            if (!sameRun)
                start = Count;
            blockOf[f] = sameRun && flows[f].Second == flows[f - 1].Second ? blockOf[f - 1] + 1 : start;
            Count = Math.Max(Count, blockOf[f] + 1);
        }
        (_blocks, All, FlowAt) = (new(Count), new Entry[Count], new int[Count * Lanes]);
        for (int b = 0; b < Count; b++)
            new Span<float>(Blocks[b].Levels, Lanes).Fill(-1);
        double walkShare = 0,
            boarding = demand.Instance.BoardingTime.ToDouble();
        for (int f = 0; f < demand.Count; f++)
        {
            double level = flows[f].Level + (2 * absoluteError);
            walkShare = double.MaxNative(
                walkShare,
                (level - boarding - (demand.Pace * flows[f].Straight)) / ((1 - demand.Pace + 1e-12) * level)
            );
            (int b, int lane) = (blockOf[f], flows[f].Second % Lanes);
            (All[b], FlowAt[(b * Lanes) + lane]) = (new(b, flows[f].First, flows[f].Second - lane), f);
            Blocks[b].Levels[lane] = (float)((flows[f].Level * Scale * (1 + Margin)) + AbsoluteMargin);
            double units = flows[f].Weight * UnitsPerWeight;
            Blocks[b].Weights[lane] = Excess == 0 ? (int)(units + 0.5) : (int)(units * (1 + 1e-9)) + 1;
        }
        // The added share covers the roundings here and in the kernel many times over.
        WalkFactor = demand.Pace > 0.999 ? 1 : (float)(1 / (walkShare + 1e-3));
    }

    public int Count { get; }

    public Block* Blocks => _blocks.Pointer;

    public Entry[] All { get; }

    /// <summary>The flow in each lane of each block.</summary>
    public int[] FlowAt { get; }

    /// <summary>The power of two that brings the highest level near 1. All times in floats are multiplied by it.</summary>
    public double Scale { get; }

    /// <summary>What a level is widened by besides <see cref="Margin"/>, in scaled time.</summary>
    public double AbsoluteMargin { get; }

    /// <summary>
    /// No flow is covered with a walk longer than its level over this factor. What is not walked of the straight distance D must
    /// be ridden, so a time is at least boarding + pace · D + (1 - pace) · walk.
    /// </summary>
    public float WalkFactor { get; }

    public double UnitsPerWeight { get; }

    /// <summary>The most units by which a sum of integer weights exceeds the exact sum; 0 when they are exact.</summary>
    public int Excess { get; }

    /// <summary>The greatest number of units that is not above a weight.</summary>
    public int FloorUnits(Real weight) => (int)(weight * Rational.FromDouble(UnitsPerWeight)).Floor();

    /// <summary>A weight that is not below a number of units.</summary>
    public Real WeightAbove(int units) =>
        Excess == 0 || units == 0
            ? units / Rational.FromDouble(UnitsPerWeight)
            : Bounds.RoundUp(units / Rational.FromDouble(UnitsPerWeight));

    /// <summary>The least number that makes every weight whole, if the total then fits an int.</summary>
    private static long? CommonDenominator(Demand demand, double total)
    {
        uint common = 1;
        Trip[] trips = demand.Instance.TripArray;
        foreach (int trip in demand.AllTrips)
        {
            if (
                !trips[trip].Weight.TryGetRational(out Rational weight)
                || !weight.TryGetSmall(out _, out int denominator)
            )
            {
                return null;
            }

            if (common % (uint)denominator == 0)
                continue;
            if (IntegerMath.Lcm(common, denominator) is var wider && wider > int.MaxValue)
                return null;
            common = (uint)wider;
        }
        // The second limit keeps a sum of weights in doubles within half a unit of the exact one.
        return total * common < 2e9 && total * common * demand.AllTrips.Length < 1e15 ? common : null;
    }

    /// <summary>A block, its one place, and the first of its run of places.</summary>
    internal readonly record struct Entry(int Block, int Place, int Run);

    internal struct Block
    {
        public fixed float Levels[Lanes];
        public fixed int Weights[Lanes];
    }
}
