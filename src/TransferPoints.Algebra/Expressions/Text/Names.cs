namespace TransferPoints.Algebra;

/// <summary>The names that the grammar keeps for itself, and the search for all others.</summary>
internal static class Names
{
    private static readonly string[] NotAlgebraic =
    [
        "exp",
        "log",
        "ln",
        "lg",
        "log2",
        "log10",
        "sinh",
        "cosh",
        "tanh",
        "asin",
        "acos",
        "atan",
        "atan2",
        "arcsin",
        "arccos",
        "arctan",
        "floor",
        "ceil",
        "ceiling",
        "round",
        "mod",
    ];

    public static bool IsKeyword(ReadOnlySpan<char> name) => name is "provided" or "and" or "or" or "not";

    public static bool IsPi(ReadOnlySpan<char> name) =>
        name is "π" || name.Equals("pi", StringComparison.OrdinalIgnoreCase);

    public static bool IsNotAlgebraic(string name) => NotAlgebraic.Contains(name.ToLowerInvariant());

    /// <summary>Whether a text is a name that an unknown or a constant may have.</summary>
    public static bool IsFree(string name) =>
        name.Length > 0
        && new Scanner(name).PeekName().Length == name.Length
        && !IsKeyword(name)
        && !IsPi(name)
        && Functions.Find(name) is null
        && !IsNotAlgebraic(name);

    /// <summary>
    /// The free names in a text. A word before a bracket is a function that we do not know, and no unknown.
    /// </summary>
    public static IEnumerable<string> In(string text)
    {
        var scanner = new Scanner(text);
        var found = new List<string>();
        while (!scanner.IsAtEnd)
        {
            if (char.IsAsciiDigit(scanner.Peek()))
            {
                scanner.SkipNumber();
            }
            else if (char.IsLetter(scanner.Peek()))
            {
                string name = scanner.Name().ToString();
                bool isCalled =
                    scanner.Peek() is '(' or '[' && !scanner.FollowsSpace && name.Length > 1 && name.All(char.IsLetter);
                if (IsFree(name) && !isCalled)
                    found.Add(name);
            }
            else
            {
                scanner.At++;
            }
        }

        return found;
    }
}
