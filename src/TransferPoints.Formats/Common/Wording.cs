namespace TransferPoints.Formats;

/// <summary>Phrases that the messages of all readers share.</summary>
internal static class Wording
{
    /// <summary>Text from a file, quoted for a message: short, on one line and without terminal controls.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, 60)].ToArray();
        for (int i = 0; i < shown.Length; i++)
        {
            if (char.IsControl(shown[i]))
                shown[i] = ' ';
        }

        return $"'{new string(shown)}{(text.Length > shown.Length ? "..." : "")}'";
    }

    public static string NotANumber(ReadOnlySpan<char> text, string what) =>
        text.IsEmpty ? $"the {what} is missing" : $"the {what} {Quote(text)} is not a number";
}
