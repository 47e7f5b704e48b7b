namespace TransferPoints.Formats;

/// <summary>Reads a stream whose length is unknown or untrusted, and refuses to go past a limit.</summary>
internal sealed class LimitedStream(Stream inner, string file, long limit) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public static InputException TooLarge(string file, long limit) =>
        new(file, null, $"its content is larger than the limit of {limit >> 20} MiB");

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = inner.Read(buffer, offset, count);
        _position += read;
        return _position <= limit ? read : throw TooLarge(file, limit);
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
