namespace TransferPoints.Formats;

/// <summary>Writes files so that a failure never leaves half of one, or destroys the one that was there.</summary>
public static class AtomicFile
{
    private const int Unbuffered = 0;

    /// <summary>
    /// Writes a temporary file beside <paramref name="path"/>, then renames it. A link or device is written through.
    /// </summary>
    /// <exception cref="IOException">The file cannot be written; the message names it and the cause.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new IOException("the name of the file to write is empty");
        if (Directory.Exists(path))
            throw new IOException($"{PlainText.Line(path)}: cannot be written, because it is a folder");
        try
        {
            // Renaming over /dev/null or /dev/stdout would replace the device itself.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path))
                Fill(new FileStream(path, FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite, Unbuffered));
            else
                Replace(Target(path), Fill);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Callers get the type that is documented, with the system's own exception inside.
            WriteException refusal = error as WriteException ?? new WriteException(path, error);
            throw new IOException(refusal.Message, refusal.InnerException);
        }

        void Fill(FileStream file)
        {
            // The buffer sits above the watched stream, so a write that fails only on closing is seen as well.
            using var stream = new BufferedStream(new OutputStream(file, path));
            write(stream);
        }
    }

    /// <summary>The file that a path leads to. Renaming over a link would replace the link.</summary>
    private static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void Replace(string target, Action<FileStream> fill)
    {
        // A rename is atomic only within one file system, hence the same folder.
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            fill(new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, Unbuffered));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
