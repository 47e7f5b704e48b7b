using System.Text;

namespace TransferPoints.Formats;

/// <summary>
/// Walks the lines of UTF-8 text that are neither blank nor comments, trimmed. Trip tables pass through here and through
/// the loops of its callers once, before the runtime optimises anything, and precompiled code does not inline the
/// framework's helpers. Hence the plain loops, and one buffer in place of a string of the whole file.
/// </summary>
internal ref struct DataLines(ReadOnlySpan<byte> text, char comment)
{
    private ReadOnlySpan<byte> _rest = text;
    private char[] _buffer = new char[256];

    /// <summary>The current line, valid until the next is read.</summary>
    public ReadOnlySpan<char> Line { get; private set; }

    /// <summary>The number of the current line, from 1.</summary>
    public int Number { get; private set; }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        int start = 0,
            end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (end > start && IsSpace(text[end - 1]))
            end--;
        return text.Slice(start, end - start);
    }

    public bool Next()
    {
        while (_rest.Length > 0)
        {
            Number++;
            ReadOnlySpan<byte> rest = _rest;
            char[] buffer = _buffer;
            int end = 0,
                seen = 0,
                remark = comment;
            for (
                ;
                end < rest.Length && rest[end] is var next and not ((byte)'\n' or (byte)'\r') && next != remark;
                end++
            )
            {
                if (end < buffer.Length)
                    buffer[end] = (char)next;
                seen |= next;
            }
            if (end > buffer.Length)
                _buffer = new char[Math.Max(end, 2 * buffer.Length)];
            int length = seen < 128 && end <= buffer.Length ? end : Encoding.UTF8.GetChars(rest[..end], _buffer);
            while (end < rest.Length && rest[end] is not ((byte)'\n' or (byte)'\r'))
                end++;
            _rest = rest.Slice(
                end
                    + (
                        end == rest.Length ? 0
                        : rest.Slice(end) is [(byte)'\r', (byte)'\n', ..] ? 2
                        : 1
                    )
            );
            Line = Trim(new(_buffer, 0, length));
            if (Line.Length > 0)
                return true;
        }
        return false;
    }

    private static bool IsSpace(char c) => c <= ' ' || (c > 127 && (c == '\uFEFF' || char.IsWhiteSpace(c)));
}
