namespace TransferPoints.Location;

/// <summary>
/// Track on which no new station may be placed: strictly between two offsets. Trains still run there.
/// </summary>
/// <param name="edge">The index of the edge.</param>
/// <param name="from">The last open offset before it, or null when the edge's start is closed too.</param>
/// <param name="to">The first open offset after it, or null when the edge's end is closed too.</param>
public sealed class ClosedTrack(int edge, Real? from = null, Real? to = null)
{
    /// <summary>The index of the edge.</summary>
    public int Edge => edge;

    /// <summary>The last open offset before it, or null when the edge's start is closed too.</summary>
    public Real? From => from;

    /// <summary>The first open offset after it, or null when the edge's end is closed too.</summary>
    public Real? To => to;

    /// <summary>Refuses a part that is not on the network, as an item of the input.</summary>
    internal void Check(Network network, int index)
    {
        network.Check(new NetworkPoint(edge, Real.Zero), "closed", index);
        if (from is not null && to is not null && from > to)
            throw new InvalidInstanceException("closed", index, "'from' is past 'to'");
        if (to?.Sign < 0 || (from is not null && from > network.Length(edge)))
        {
            FormattableString reason = $"it is outside edge {edge}, whose length is {network.Length(edge).ToDouble()}";
            throw new InvalidInstanceException("closed", index, FormattableString.Invariant(reason));
        }
    }

    /// <summary>What stays open of an interval of its edge: up to two intervals, which may be single points.</summary>
    internal IEnumerable<(Real Start, Real End)> Leaves((Real Start, Real End) open)
    {
        if (from is not null && from == to)
        {
            yield return open;
            yield break;
        }
        if (from is not null && from >= open.Start)
            yield return (open.Start, Real.Min(from, open.End));
        if (to is not null && to <= open.End)
            yield return (Real.Max(to, open.Start), open.End);
    }
}
