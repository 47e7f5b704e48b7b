using System.Globalization;

namespace TransferPoints.Cli;

/// <summary>Options and argument syntax that several commands share.</summary>
internal static class CommonOptions
{
    private const int MostThreads = 4096;

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<int?> Threads() =>
        Whole(
            "--threads",
            "How many threads to use (default: one a core). The result does not depend on it.",
            least: 1,
            MostThreads
        );

    /// <summary>An option whose value is read as text, and called <paramref name="value"/> in the help.</summary>
    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>Reads digits alone, with no sign or space.</summary>
    public static bool TryIndex(string text, out int index) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out index);

    public static Option<int?> Whole(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                string text = result.Tokens[^1].Value;
                bool isWhole = int.TryParse(
                    text,
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out int value
                );
                if (isWhole && value >= least && value <= most)
                    return value;

                result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'.");
                return null;
            },
        };

    /// <summary>An exact number or constant expression.</summary>
    public static Real Number(string what, string text, Notation? names = null)
    {
        try
        {
            return (names ?? Notation.Standard).ParseConstant(text);
        }
        catch (ExpressionSyntaxException error)
        {
            throw new UsageException($"{what}, {error.Message}");
        }
    }
}
