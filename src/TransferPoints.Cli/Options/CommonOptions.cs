using System.Globalization;

namespace TransferPoints.Cli;

/// <summary>Options and argument syntax that several commands share.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<int?> Threads() =>
        Whole("--threads", "How many threads to use (default: one a core). The result does not depend on it.", 1, 4096);

    public static Option<int?> Whole(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                string text = result.Tokens[^1].Value;
                if (
                    int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
                    && value >= least
                    && value <= most
                )
                {
                    return value;
                }

                result.AddError($"{name} takes a whole number from {least} to {most}, not '{text}'.");
                return null;
            },
        };

    /// <summary>An exact number or constant expression.</summary>
    public static Real Number(string what, string text)
    {
        try
        {
            return Expression.ParseConstant(text);
        }
        catch (ExpressionSyntaxException error)
        {
            throw new UsageException($"{what}, {error.Message}");
        }
    }
}
