using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;

namespace TransferPoints.Formats;

/// <summary>
/// Builds JSON from pieces of text. Exact numbers need raw digits in any case, and loading the framework's writer would
/// take a tenth of a small run's time. No string holds a raw control character, so JSON is safe on a terminal.
/// </summary>
internal static class JsonText
{
    public const string Null = "null";

    /// <summary>An object of the members whose value is not null.</summary>
    public static string Object(params ReadOnlySpan<(string Name, string? Json)> members) => Join(members, ",", ":");

    /// <summary>Writes an object with one array whose items are made one at a time, between other members.</summary>
    public static void WriteObject(
        TextWriter text,
        (string Name, string? Json)[] before,
        (string Name, IEnumerable<string> Items) array,
        (string Name, string? Json)[] after
    )
    {
        // The first object lacks its closing brace, and the second its opening one.
        text.Write(Object([.. before, (array.Name, "[")])[..^1]);
        foreach ((int index, string item) in array.Items.Index())
        {
            if (index > 0)
                text.Write(',');
            text.Write(item);
        }

        string rest = Object(after)[1..];
        text.Write(rest == "}" ? "]}" : "]," + rest);
    }

    /// <summary>As <see cref="Object"/>, with spaces, for files that people read.</summary>
    public static string SpacedObject(params ReadOnlySpan<(string Name, string? Json)> members) =>
        Join(members, ", ", ": ");

    /// <summary>One member for <see cref="SpacedObjectOf"/>, which many objects can share.</summary>
    public static string SpacedMember(string name, string json) => $"{String(name)}: {json}";

    /// <summary>As <see cref="SpacedObject"/>, from members that are made already.</summary>
    public static string SpacedObjectOf(params string[] members) => "{" + string.Join(", ", members) + "}";

    public static string Array(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    public static string SpacedArray(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Boolean(bool value) => value ? "true" : "false";

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public static string Number(double value) =>
        double.IsFinite(value) ? NumberText.Full(value) : throw new ArgumentException("JSON has finite numbers only.");

    /// <summary>A number that reads back the same: its digits if they end, and otherwise its expression.</summary>
    /// <exception cref="ArgumentException">The number is not made of fractions and square roots.</exception>
    public static string Exact(Real value)
    {
        if (value.TryGetRational(out Rational fraction))
            return fraction.ToExactDecimal() ?? String(fraction.ToString());
        if (!value.IsRadical)
            throw new ArgumentException($"The number {value} cannot be written exactly with square roots.");
        return String(value.ToString());
    }

    /// <summary>The expression of a number whose digits do not end; null when they do, or it has none.</summary>
    public static string? ExactForm(Real value) =>
        NumberText.Exact(value) is null && value.IsRadical ? String(value.ToString()) : null;

    /// <summary>A string in ASCII, which survives any code page of a console or a pipe.</summary>
    public static string String(string value) => $"\"{Ascii(value)}\"";

    /// <summary>A string for a file in UTF-8, in which the letters that the encoder allows stay readable.</summary>
    public static string String(string value, JavaScriptEncoder encoder) => $"\"{Verbatim(encoder.Encode(value))}\"";

    /// <summary>JSON that was written elsewhere, with the same value and its control characters escaped.</summary>
    public static string Verbatim(string json)
    {
        // Below the space, valid JSON has only the white space between its tokens, which must not be escaped.
        static bool NeedsEscape(char c) => c > ' ' && PlainText.IsControl(c);

        if (!json.Any(NeedsEscape))
            return json;
        return string.Concat(json.Select(c => NeedsEscape(c) ? Escape(c) : c.ToString()));
    }

    private static string Join(ReadOnlySpan<(string Name, string? Json)> members, string comma, string colon)
    {
        // A map or a certificate has very many small objects, so each is put together on the stack.
        var text = new DefaultInterpolatedStringHandler(0, 0, provider: null, stackalloc char[256]);
        text.AppendLiteral("{");
        string separator = "";
        foreach ((string name, string? json) in members)
        {
            if (json is null)
                continue;
            text.AppendLiteral(separator);
            text.AppendLiteral("\"");
            text.AppendLiteral(Ascii(name));
            text.AppendLiteral("\"");
            text.AppendLiteral(colon);
            text.AppendLiteral(json);
            separator = comma;
        }
        text.AppendLiteral("}");
        return text.ToStringAndClear();
    }

    /// <summary>The inside of a string. Nearly all need no escape, and are not copied.</summary>
    private static string Ascii(string value)
    {
        foreach (char c in value)
        {
            if (c is < ' ' or > '~' or '"' or '\\')
                return string.Concat(value.Select(Ascii));
        }
        return value;
    }

    private static string Ascii(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            < ' ' or > '~' => Escape(c),
            _ => c.ToString(),
        };

    private static string Escape(char c) => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture);
}
