namespace TransferPoints.Formats;

/// <summary>The options of one read, and what it has to tell the user.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    public ReadOptions Options => options;

    /// <summary>What to call an option in a message. No message spells one out itself.</summary>
    public OptionNames Names => options.Names;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Note(string note) => Say(Notes, note);

    /// <summary>Notes how often something happened, if it did.</summary>
    public void Count(int count, string what)
    {
        if (count > 0)
            Note(what + ": " + count.ToString(System.Globalization.CultureInfo.InvariantCulture));
    }

    public void Warn(string warning) => Say(Warnings, warning);

    /// <summary>Warns of a fault at a place, where reading can go on.</summary>
    public void Warn(InputException fault) => Warn(fault.Message);

    private static void Say(List<string> messages, string message)
    {
        // Every message passes here, so none can carry a control character from an id or a file's name.
        string line = PlainText.Line(message);
        if (!messages.Contains(line))
            messages.Add(line);
    }
}
