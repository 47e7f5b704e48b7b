using System.Text;

namespace TransferPoints.Cli;

/// <summary>
/// A line of a batch, numbered from 1. Its text is null if it is past <see cref="BatchLines.Limit"/>.
/// </summary>
internal sealed record BatchLine(long Number, string? Text);

/// <summary>Reads lines of text in bounded memory, in UTF-8 or the encoding that a byte-order mark names.</summary>
internal sealed class BatchLines(Stream stream) : IDisposable
{
    public const int Limit = 1 << 22;

    private const int BufferSize = 1 << 16;

    private readonly StreamReader _reader = new(
        stream,
        Encoding.UTF8,
        detectEncodingFromByteOrderMarks: true,
        BufferSize
    );
    private readonly char[] _buffer = new char[BufferSize / 2];
    private int _start;
    private int _end;
    private bool _isAfterReturn;
    private long _number;

    /// <summary>The next line that is not blank, or null at the end.</summary>
    public BatchLine? Next()
    {
        while (SkipLineFeed())
        {
            _number++;
            string? text = ReadLine();
            if (text is null || !string.IsNullOrWhiteSpace(text))
                return new(_number, text);
        }

        return null;
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>Passes the second half of a Windows line break. False at the end.</summary>
    private bool SkipLineFeed()
    {
        if (_isAfterReturn && Fill() && _buffer[_start] == '\n')
            _start++;
        _isAfterReturn = false;
        return Fill();
    }

    private string? ReadLine()
    {
        string? line = "";
        while (Fill())
        {
            ReadOnlySpan<char> rest = _buffer.AsSpan(_start, _end - _start);
            int stop = rest.IndexOfAny('\n', '\r');
            ReadOnlySpan<char> piece = stop < 0 ? rest : rest[..stop];
            // A line past the limit is read to its end and not kept.
            line = line?.Length + piece.Length <= Limit ? string.Concat(line, piece) : null;
            _start += piece.Length;
            if (stop < 0)
                continue;
            _isAfterReturn = rest[stop] == '\r';
            _start++;
            break;
        }

        return line;
    }

    private bool Fill()
    {
        if (_start == _end)
        {
            _start = 0;
            _end = _reader.Read(_buffer, 0, _buffer.Length);
        }

        return _start < _end;
    }
}
