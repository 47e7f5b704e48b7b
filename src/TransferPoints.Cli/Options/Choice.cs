namespace TransferPoints.Cli;

/// <summary>An option that takes one of a few words. Its help and its complaint both come from that list.</summary>
internal sealed class Choice
{
    private readonly string[] _words;

    public Choice(string name, string[] words, string description)
    {
        _words = words;
        Option = new Option<string>(name) { HelpName = string.Join('|', words), Description = description };
    }

    public Option<string> Option { get; }

    public StringComparison Comparison { get; init; } = StringComparison.OrdinalIgnoreCase;

    /// <summary>The option with one of its words, as it would be typed.</summary>
    public string With(string word) => $"{Option.Name} {word}";

    /// <summary>The word that was given, as the list spells it, or null when the option was not.</summary>
    public string? Of(ParseResult parsed)
    {
        if (parsed.GetValue(Option) is not { } given)
            return null;
        return Array.Find(_words, word => word.Equals(given, Comparison))
            ?? throw new UsageException($"{Option.Name}: '{given}' is not {string.Join(" or ", _words)}");
    }
}

/// <summary>The words for where the lengths of edges come from, in options and in JSON.</summary>
internal static class Lengths
{
    public const string Geometry = "geometry";
    public const string Stated = "stated";
}
