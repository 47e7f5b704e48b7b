namespace TransferPoints.Formats;

/// <summary>
/// Input that cannot be read. The message names the file, the place in it and the cause, on one line and without
/// control characters.
/// </summary>
public sealed class InputException : FormatException
{
    /// <summary>Describes a fault.</summary>
    /// <param name="file">The file or folder, or the option that was given a bad value.</param>
    /// <param name="place">A line, a sheet and row or a JSON path; null when the fault is in the whole.</param>
    /// <param name="cause">What is wrong.</param>
    public InputException(string file, string? place, string cause)
        : base(PlainText.Line(place is null ? $"{file}: {cause}" : $"{file}, {place}: {cause}"))
    {
        // The path stays as it is, so that a program can still open it.
        File = file;
        Place = place is null ? null : PlainText.Line(place);
        Cause = PlainText.Line(cause);
    }

    /// <summary>The file or folder, or the option that was given a bad value.</summary>
    public string File { get; }

    /// <summary>A line, a sheet and row or a JSON path; null when the fault is in the whole.</summary>
    public string? Place { get; }

    /// <summary>What is wrong, without the file and place.</summary>
    public string Cause { get; }
}
