using System.Runtime.CompilerServices;

namespace TransferPoints.Formats;

/// <summary>
/// The syntax that TNTP's files share: <c>&lt;KEY&gt; value</c> metadata, <c>~</c> comments and fields between white
/// space.
/// </summary>
internal static class TntpText
{
    public const char Comment = '~';

    public static bool IsMetadata(ReadOnlySpan<char> line) => line[0] == '<';

    /// <summary>
    /// Takes the next field off a line; empty when there is none. Colons and semicolons only separate, and
    /// <paramref name="stop"/> also ends a field.
    /// </summary>
    public static ReadOnlySpan<char> Field(scoped ref ReadOnlySpan<char> line, char stop = ' ')
    {
        ReadOnlySpan<char> text = line;
        int start = 0;
        while (start < text.Length && IsSeparator(text[start]))
            start++;
        // The first character always belongs to the field, so that a stray stop cannot pass for the end of the line.
        int end = start < text.Length ? start + 1 : start;
        while (end < text.Length && text[end] != stop && !IsSeparator(text[end]))
            end++;
        line = text.Slice(end);
        return text.Slice(start, end - start);
    }

    /// <summary>Takes the next character that is not white space off a line, if it is this one.</summary>
    public static bool Skip(ref ReadOnlySpan<char> line, char mark)
    {
        int at = 0;
        while (at < line.Length && line[at] is <= ' ' or '\u00A0')
            at++;
        if (at == line.Length || line[at] != mark)
            return false;
        line = line.Slice(at + 1);
        return true;
    }

    /// <summary>The value of a metadata line with this key; empty for any other line.</summary>
    public static ReadOnlySpan<char> Metadata(ReadOnlySpan<char> line, string key)
    {
        if (!line.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            return default;
        line = line[key.Length..];
        return Field(ref line);
    }

    /// <summary>A node's number, which is <see cref="int.MaxValue"/> past nine digits; -1 for other text.</summary>
    public static int NodeNumber(ReadOnlySpan<char> field) =>
        field.Length > NumberedSites.MostDigits && !field.ContainsAnyExceptInRange('0', '9')
            ? int.MaxValue
            : NumberedSites.Number(field);

    public static Real Number(ReadOnlySpan<char> field, string what, Source source, int line) =>
        DecimalCache.ParseOnce(field) ?? throw source.Error(line, NotANumber(field, what));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSeparator(char c) => c is <= ' ' or ':' or ';' or '\u00A0';
}
