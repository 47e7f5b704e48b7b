namespace TransferPoints.Formats;

/// <summary>Writes files so that a failure never leaves half of one, or destroys the one that was there.</summary>
public static class AtomicFile
{
    /// <summary>Writes a temporary file beside <paramref name="path"/>, then renames it. A link or device is written through.</summary>
    /// <exception cref="IOException">The file cannot be written; the message names it and the cause.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new IOException("the name of the file to write is empty");
        if (Directory.Exists(path))
            throw new IOException($"{path}: cannot be written, because it is a folder");
        try
        {
            // Renaming over /dev/null or /dev/stdout would replace the device itself.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path))
            {
                using var device = new FileStream(path, FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                var file = new FileInfo(path);
                Replace(
                    file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName,
                    write
                );
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission is denied",
                _ => error.Message,
            };
            throw new IOException($"{path}: cannot be written: {cause}", error);
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
                write(stream);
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
