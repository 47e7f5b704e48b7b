namespace TransferPoints.Formats;

/// <summary>The options of one read, and what it has to tell the user.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    private readonly HashSet<string> _used = [];

    public ReadOptions Options => options;

    /// <summary>What to call an option in a message. No message spells one out itself.</summary>
    public OptionNames Names => options.Names;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>For each sheet or layer that the user named, what it was first read as.</summary>
    public Dictionary<string, string> Purposes { get; } = [];

    /// <summary>The names of the sheets and layers of all files that have several.</summary>
    public HashSet<string> PartNames { get; } = [];

    /// <summary>Whether the places come from a table of their own, and not from the network.</summary>
    public bool ArePlacesGiven { get; set; }

    /// <summary>Whether the caller gets no warnings, so that nothing may be left out with one.</summary>
    public bool IsUnheard { get; init; }

    /// <summary>Records that an option, known by its name, had an effect.</summary>
    public void Use(string option) => _used.Add(option);

    public bool WasUsed(string option) => _used.Contains(option);

    /// <summary>
    /// Returns an action that takes back all that is said from now on, for a reading that is only tried.
    /// </summary>
    public Action Checkpoint()
    {
        int notes = Notes.Count;
        int warnings = Warnings.Count;
        return () =>
        {
            Notes.RemoveRange(notes, Notes.Count - notes);
            Warnings.RemoveRange(warnings, Warnings.Count - warnings);
        };
    }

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
