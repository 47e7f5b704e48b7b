namespace TransferPoints.Formats;

/// <summary>Opens files and lists folders, with errors that name them.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("''", null, "the file name is empty");
        if (Directory.Exists(path))
        {
            ForeignFormats.CheckAmong(path, Array.FindAll(List(path), file => HasEnding(file, ".gdbtable")));
            throw new InputException(path, null, "it is a folder, and a file is needed here");
        }
        try
        {
            // A spreadsheet program may still have the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, null, "there is no such file or folder");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"it cannot be read: {error.Message}");
        }
    }

    public static byte[] ReadBytes(string path)
    {
        using FileStream file = Open(path);
        return ReadBytes(file, path);
    }

    /// <summary>All of an open file. A pipe can be opened only once.</summary>
    public static byte[] ReadBytes(FileStream file, string path)
    {
        if (file.CanSeek && file.Length > InputLimits.FileBytes)
            throw LimitedStream.TooLarge(path, InputLimits.FileBytes);
        if (file.CanSeek && file.Length > 0)
        {
            byte[] bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
        // A pipe has no length, and some special files claim to be empty.
        using var all = new MemoryStream();
        using var limited = new LimitedStream(file, path, InputLimits.FileBytes);
        limited.CopyTo(all);
        return all.ToArray();
    }

    /// <summary>A folder's files in a fixed order, without hidden ones and the lock files of office programs.</summary>
    public static string[] List(string folder)
    {
        try
        {
            string[] files = Array.FindAll(Directory.GetFiles(folder), file =>
                Path.GetFileName(file)[0] is not ('.' or '~')
            );
            Array.Sort(files, string.CompareOrdinal);
            return files;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, null, $"it cannot be read: {error.Message}");
        }
    }

    public static string FolderOf(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    public static string? Named(string[] files, string name) =>
        Array.Find(files, file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool HasEnding(string path, params string[] endings)
    {
        foreach (string ending in endings)
        {
            if (path.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}
