namespace TransferPoints.Location;

/// <summary>One of several parts of a job that run apart.</summary>
public sealed record Shard
{
    private const int MostParts = 4096;

    /// <summary>
    /// Part <paramref name="index"/> of <paramref name="count"/>, numbered from 1. The index 0 also names the last
    /// part, so that job arrays may count from 0.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The count is outside 1 to 4096, or the index outside 0 to the count.
    /// </exception>
    public Shard(int index, int count)
    {
        if (count is < 1 or > MostParts || index < 0 || index > count)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index),
                $"A shard needs 0 <= index <= count and 1 <= count <= {MostParts}."
            );
        }

        Index = index == 0 ? count : index;
        Count = count;
    }

    /// <summary>Which part this is, from 1.</summary>
    public int Index { get; }

    /// <summary>How many parts there are.</summary>
    public int Count { get; }

    /// <summary>Whether an item of a numbered sequence falls to this part.</summary>
    public bool Owns(long item) => item % Count == Index - 1;
}
