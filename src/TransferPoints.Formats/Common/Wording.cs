namespace TransferPoints.Formats;

/// <summary>Phrases that the messages of all readers share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int MostListed = 20;

    /// <summary>Text from a file, quoted for a message: short, on one line and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{PlainText.Line(shown)}'";
    }

    /// <summary>Some names from a file, each quoted.</summary>
    public static string QuoteAll(IEnumerable<string> names, int most = MostListed)
    {
        string[] shown = [.. names.Take(most + 1).Select(name => Quote(name))];
        return string.Join(", ", shown.Take(most)) + (shown.Length > most ? ", ..." : "");
    }

    /// <summary>The weight of some trips, to follow their count.</summary>
    public static string OfWeight(double weight) => $", of weight {NumberText.Short(weight, digits: 9)}";

    /// <summary>What a library says of a fault, without the stack trace that some put in their messages.</summary>
    public static string Reason(Exception error) => error.GetBaseException().Message.Split('\n')[0].Trim();

    public static string NotANumber(ReadOnlySpan<char> text, string what) =>
        text.IsEmpty ? $"the {what} is missing" : $"the {what} {Quote(text)} is not a number";

    /// <summary>A message about the option itself, which stands where a file's name would.</summary>
    public static InputException BadOption(string name, string cause) => new(name, place: null, cause);

    public static string PastLimit(string noun, int limit) => $"this {noun} is past the limit of {limit}";
}
