using System.Text;

namespace TransferPoints.Formats;

/// <summary>
/// Walks the lines of UTF-8 text that are neither blank nor comments, trimmed. Trip tables pass through here and
/// through the loops of its callers once, before the runtime optimises anything, and precompiled code does not inline
/// the framework's helpers. Hence the plain loops, and one buffer in place of a string of the whole file.
/// </summary>
internal ref struct DataLines(ReadOnlySpan<byte> text, char comment)
{
    private const int LastAscii = 127;

    private ReadOnlySpan<byte> _rest = text;
    private char[] _buffer = new char[256];

    /// <summary>The current line, valid until the next is read.</summary>
    public ReadOnlySpan<char> Line { get; private set; }

    /// <summary>The number of the current line, from 1.</summary>
    public int Number { get; private set; }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        int start = 0;
        int end = text.Length;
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
            int length = Decode(out int end);
            _rest = AfterLine(_rest, end);
            Line = Trim(new ReadOnlySpan<char>(_buffer, 0, length));
            if (Line.Length > 0)
                return true;
        }
        return false;
    }

    // A byte-order mark is passed over as a space.
    private static bool IsSpace(char c) => c <= ' ' || (c > LastAscii && (c == '\uFEFF' || char.IsWhiteSpace(c)));

    /// <summary>The text after the next line break, which is looked for from a given byte on.</summary>
    private static ReadOnlySpan<byte> AfterLine(ReadOnlySpan<byte> text, int end)
    {
        while (end < text.Length && text[end] is not ((byte)'\n' or (byte)'\r'))
            end++;
        if (end == text.Length)
            return default;
        bool isPair = text[end] == '\r' && end + 1 < text.Length && text[end + 1] == '\n';
        return text.Slice(end + (isPair ? 2 : 1));
    }

    /// <summary>Puts the next line, up to its comment, in the buffer, and returns its count of characters.</summary>
    /// <param name="byteCount">Its count of bytes.</param>
    private int Decode(out int byteCount)
    {
        // Locals stay in registers, where fields would not.
        ReadOnlySpan<byte> rest = _rest;
        char[] buffer = _buffer;
        int remark = comment;
        int allBits = 0;
        int end = 0;
        for (; end < rest.Length; end++)
        {
            byte next = rest[end];
            if (next == '\n' || next == '\r' || next == remark)
                break;
            // Copying a byte decodes it, as long as the line is ASCII.
            if (end < buffer.Length)
                buffer[end] = (char)next;
            allBits |= next;
        }
        byteCount = end;
        if (allBits <= LastAscii && end <= buffer.Length)
            return end;
        if (end > buffer.Length)
            _buffer = new char[Math.Max(end, 2 * buffer.Length)];
        return Encoding.UTF8.GetChars(rest[..end], _buffer);
    }
}
