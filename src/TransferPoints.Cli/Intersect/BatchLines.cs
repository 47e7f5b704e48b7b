using System.Text;

namespace TransferPoints.Cli;

/// <summary>Reads lines of text in bounded memory, in UTF-8 or the encoding that a byte-order mark names.</summary>
internal sealed class BatchLines(Stream stream) : IDisposable
{
    public const int Limit = 1 << 22;

    private readonly StreamReader _reader = new(
        stream,
        Encoding.UTF8,
        detectEncodingFromByteOrderMarks: true,
        bufferSize: 1 << 16
    );
    private readonly char[] _buffer = new char[1 << 15];
    private int _start,
        _end;
    private bool _afterReturn;

    /// <summary>The number of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Reads the next line, which is null if it is past <see cref="Limit"/>. False at the end.</summary>
    public bool TryRead(out string? line)
    {
        line = "";
        for (bool any = false; ; any = true)
        {
            if (!Fill() || (_afterReturn && _buffer[_start] == '\n' && ++_start == _end && !Fill()))
            {
                Number++;
                return any;
            }
            ReadOnlySpan<char> rest = _buffer.AsSpan(_start.._end);
            int stop = rest.IndexOfAny('\n', '\r'),
                length = stop < 0 ? rest.Length : stop;
            line = line?.Length + length <= Limit ? string.Concat(line, rest[..length]) : null;
            (_start, _afterReturn) = (_start + (stop < 0 ? length : length + 1), stop >= 0 && rest[stop] == '\r');
            if (stop < 0)
                continue;
            Number++;
            return true;
        }
    }

    public void Dispose() => _reader.Dispose();

    private bool Fill()
    {
        if (_start == _end)
            (_start, _end) = (0, _reader.Read(_buffer));
        return _start < _end;
    }
}
