namespace TransferPoints.Formats;

/// <summary>The options of one read, and what it has to tell the user.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    public ReadOptions Options => options;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Note(string note)
    {
        if (!Notes.Contains(note))
            Notes.Add(note);
    }

    /// <summary>Notes how often something happened, if it did.</summary>
    public void Count(int count, string what)
    {
        if (count > 0)
            Note(what + ": " + count.ToString(System.Globalization.CultureInfo.InvariantCulture));
    }

    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
            Warnings.Add(warning);
    }
}
