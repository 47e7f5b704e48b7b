using System.Globalization;
using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>
/// Builds JSON from pieces of text. Exact numbers need raw digits in any case, and loading a JSON writer would take a tenth of a
/// small run's time.
/// </summary>
internal static class JsonText
{
    /// <summary>An object of the members whose value is not null.</summary>
    public static string Object(params ReadOnlySpan<(string Name, string? Json)> members)
    {
        var text = new StringBuilder("{");
        foreach ((string name, string? json) in members)
        {
            if (json is not null)
                text.Append(text.Length > 1 ? "," : "").Append(String(name)).Append(':').Append(json);
        }

        return text.Append('}').ToString();
    }

    public static string Array(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The expression for a number whose digits do not end, or null when its digits say all, or it has no expression.</summary>
    public static string? ExactForm(Real value) =>
        NumberText.Exact(value) is null && value.IsRadical ? String(value.ToString()) : null;

    public static string String(string value)
    {
        var text = new StringBuilder("\"");
        foreach (char c in value)
        {
            if (c is '"' or '\\')
                text.Append('\\').Append(c);
            else if (c is < ' ' or > '~')
                text.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            else
                text.Append(c);
        }
        return text.Append('"').ToString();
    }
}
