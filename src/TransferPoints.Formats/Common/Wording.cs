namespace TransferPoints.Formats;

/// <summary>Phrases that the messages of all readers share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>Text from a file, quoted for a message: short, on one line and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{PlainText.Line(shown)}'";
    }

    public static string NotANumber(ReadOnlySpan<char> text, string what) =>
        text.IsEmpty ? $"the {what} is missing" : $"the {what} {Quote(text)} is not a number";

    /// <summary>A message about the option itself, which stands where a file's name would.</summary>
    public static InputException BadOption(string name, string cause) => new(name, place: null, cause);

    public static string PastLimit(string noun, int limit) => $"this {noun} is past the limit of {limit}";
}
