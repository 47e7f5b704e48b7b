namespace TransferPoints.Formats;

/// <summary>Counts the rows of one kind that are left out for a fault, and keeps the first fault to show.</summary>
/// <param name="fate">What the rows are and what became of them.</param>
internal sealed class BadRows(string fate)
{
    public int Count { get; private set; }

    public InputException? First { get; private set; }

    public void Add(InputException fault) => Add(() => fault);

    /// <summary>For faults that may number millions, of which only the first is worded.</summary>
    public void Add(Func<InputException> fault)
    {
        First ??= fault();
        Count++;
    }

    public void Report(ReadContext context)
    {
        if (First is not null)
            context.Warn($"{First.Message}; {fate}: {Count}");
    }
}
