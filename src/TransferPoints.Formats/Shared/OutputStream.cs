using System.Runtime.InteropServices;

namespace TransferPoints.Formats;

/// <summary>
/// Wraps an unbuffered file or standard stream, so that every refusal by the system is a <see cref="WriteException"/>.
/// Only calls into that stream are watched: the same exceptions from the code that writes stay what they are.
/// </summary>
internal sealed class OutputStream(Stream inner, string name) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new WriteException(name, error);
        }
    }

    public override void SetLength(long value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value);
        try
        {
            inner.SetLength(value);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new WriteException(name, error);
        }
    }

    public override void Flush() => inner.Flush();

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    // The runtime reports a file that may not grow (EFBIG) as an argument out of range.
    private static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;
}

/// <summary>The system refused a write. The message names the file and the cause.</summary>
internal sealed class WriteException(string name, Exception error)
    : IOException(PlainText.Line($"{name}: cannot be written: {Cause(error)}"), error)
{
    private static string Cause(Exception error) =>
        error switch
        {
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission is denied",
            ArgumentOutOfRangeException => "it would pass the limit on the size of a file",
            // On Unix this is the system's error number. The runtime's own message would name the temporary file.
            IOException { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(error.HResult),
            _ => error.Message,
        };
}
