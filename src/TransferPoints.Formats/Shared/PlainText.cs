namespace TransferPoints.Formats;

/// <summary>Keeps text from the input from steering a terminal, or reordering what is shown round it.</summary>
internal static class PlainText
{
    /// <summary>
    /// Whether a character acts instead of showing. The joiners do not count: many scripts need them to spell a name.
    /// </summary>
    public static bool IsControl(int character) =>
        character switch
        {
            < ' ' or (>= 0x7F and <= 0x9F) => true, // C0, delete and C1, which begin escape sequences
            0x061C or 0x200E or 0x200F => true, // marks of direction
            0x2028 or 0x2029 => true, // separators of lines and paragraphs
            >= 0x202A and <= 0x202E => true, // embeddings and overrides
            >= 0x2066 and <= 0x206F => true, // isolates, and the switches that mirror brackets and reshape digits
            _ => false,
        };

    /// <summary>The text on one line, with a space for each control character.</summary>
    public static string Line(string text) => Blank(text, keepsLines: false);

    /// <summary>As <see cref="Line"/>, but line feeds stay.</summary>
    public static string Lines(string text) => Blank(text, keepsLines: true);

    /// <summary>A site's name, or else its id, as one <see cref="Line"/>.</summary>
    public static string Label(Site site) => Line(string.IsNullOrWhiteSpace(site.Name) ? site.Id : site.Name);

    private static string Blank(string text, bool keepsLines)
    {
        // Nearly all text is clean, and is then not copied.
        char[]? blanked = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (!IsControl(text[i]) || (keepsLines && text[i] == '\n'))
                continue;
            blanked ??= text.ToCharArray();
            blanked[i] = ' ';
        }
        return blanked is null ? text : new string(blanked);
    }
}
