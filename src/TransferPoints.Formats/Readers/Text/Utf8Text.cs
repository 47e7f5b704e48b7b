using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TransferPoints.Formats;

/// <summary>
/// A file's text in UTF-8, without a byte-order mark, which can be read many times. A large file that needs no decoding
/// stays on the disk, so that one past a limit is refused without ever being held.
/// </summary>
internal sealed class Utf8Text
{
    // Reading a smaller file whole takes little time and memory, whatever it holds.
    private const int LargeBytes = 8 << 20;
    private const int ChunkBytes = 1 << 16;
    private const byte ControlZ = 0x1A;

    private readonly string _path;
    private readonly int _start;
    private readonly int _length;

    /// <summary>Null when the text is on the disk.</summary>
    private readonly byte[]? _bytes;

    private Utf8Text(string path, byte[]? bytes, int start, int length, ReadOnlySpan<byte> beginning)
    {
        _path = path;
        _bytes = bytes;
        _start = start;
        _length = length;
        FirstVisible = FirstVisibleIn(beginning);
    }

    /// <summary>The first character that is not white space, or null.</summary>
    public int? FirstVisible { get; }

    public bool IsLarge => _length > LargeBytes;

    public static Utf8Text Of(byte[] bytes, string path, ReadContext context)
    {
        if (!IsReady(bytes))
            bytes = Encoding.UTF8.GetBytes(TextFile.Decode(bytes, path, context));
        int start = MarkLength(bytes);
        return new Utf8Text(path, bytes, start, bytes.Length - start, bytes.AsSpan(start));
    }

    /// <summary>The text of an open file if it can stay on the disk. Otherwise null, with the file rewound.</summary>
    public static Utf8Text? OnDisk(FileStream file, string path)
    {
        if (!file.CanSeek || file.Length <= LargeBytes || file.Length > InputLimits.FileBytes)
            return null;
        byte[] chunk = new byte[ChunkBytes];
        file.ReadExactly(chunk);
        int start = MarkLength(chunk);
        var text = new Utf8Text(path, bytes: null, start, (int)file.Length - start, chunk.AsSpan(start));

        file.Position = 0;
        bool canStay = text.FirstVisible is not null && IsReady(file, chunk);
        file.Position = 0;
        return canStay ? text : null;
    }

    public Stream Open()
    {
        if (_bytes is not null)
            return new MemoryStream(_bytes, _start, _length, writable: false);
        FileStream file = InputFile.Open(_path);
        file.Position = _start;
        return file;
    }

    public TextReader OpenReader() =>
        new StreamReader(
            Open(),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            Math.Clamp(_length, 1, ChunkBytes)
        );

    public ReadOnlyMemory<byte> ReadAll() => (_bytes ?? InputFile.ReadBytes(_path)).AsMemory(_start);

    /// <summary>
    /// Whether decoding would change nothing but the marks at the start. A zero means UTF-16, or no text.
    /// </summary>
    private static bool IsReady(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && bytes.IndexOfAny((byte)0, ControlZ) < 0;

    private static bool IsReady(FileStream file, byte[] chunk)
    {
        while (true)
        {
            int read = file.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            if (read < chunk.Length)
                return IsReady(chunk.AsSpan(0, read));
            // The chunk may end inside a character, so its last one is read again with the next.
            Rune.DecodeLastFromUtf8(chunk, out _, out int last);
            if (!IsReady(chunk.AsSpan(..^last)))
                return false;
            file.Position -= last;
        }
    }

    /// <summary>Tools that add a mark to a file that has one leave two.</summary>
    private static int MarkLength(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> mark = Encoding.UTF8.Preamble;
        int length = 0;
        while (bytes[length..].StartsWith(mark))
            length += mark.Length;
        return length;
    }

    private static int? FirstVisibleIn(ReadOnlySpan<byte> bytes)
    {
        while (Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done)
        {
            if (!Rune.IsWhiteSpace(rune))
                return rune.Value;
            bytes = bytes[length..];
        }
        return null;
    }
}
