using System.IO.Compression;

namespace TransferPoints.Formats;

/// <summary>Opens zip archives within <see cref="InputLimits.UnzippedBytes"/>.</summary>
internal static class Zip
{
    public static ZipArchive Open(byte[] bytes, string path)
    {
        try
        {
            var archive = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
            // The list of entries is read on first use, and a fault in it should show here.
            _ = archive.Entries;
            return archive;
        }
        catch (InvalidDataException error)
        {
            throw new InputException(path, null, $"it is not a whole zip archive: {error.Message}");
        }
    }

    /// <summary>All of an entry, within <see cref="InputLimits.FileBytes"/>.</summary>
    public static byte[] ReadBytes(ZipArchiveEntry entry, string path)
    {
        if (entry.Length > InputLimits.FileBytes)
            throw LimitedStream.TooLarge(path, InputLimits.FileBytes);
        byte[] bytes = Unpack(() => Open(entry, path), path);
        return bytes.Length == entry.Length ? bytes : throw new InputException(path, null, "it is cut short");
    }

    /// <summary>The content of a gzip file, within <see cref="InputLimits.FileBytes"/>.</summary>
    public static byte[] Gunzip(byte[] packed, string path)
    {
        byte[] bytes = Unpack(() => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress), path);
        // The framework reads a file that is cut short without complaint. A whole one ends with the size of its last
        // member, and most have only one.
        uint stated =
            packed.Length < sizeof(uint) ? uint.MaxValue : BitConverter.ToUInt32(packed, packed.Length - sizeof(uint));
        bool hasSeveralMembers = packed.AsSpan(1).IndexOf(packed.AsSpan(0, 3)) >= 0;
        if (stated != bytes.Length && !(hasSeveralMembers && stated < bytes.Length))
            throw new InputException(path, null, "it is not a whole gzip file");
        return bytes;
    }

    public static Stream Open(ZipArchiveEntry entry, string path)
    {
        if (entry.Length > InputLimits.UnzippedBytes)
            throw LimitedStream.TooLarge(path, InputLimits.UnzippedBytes);
        if (entry.IsEncrypted)
            throw new InputException(path, null, "it is protected by a password");
        // The stated length may be false, so the bytes are counted as well.
        return new LimitedStream(entry.Open(), path, InputLimits.UnzippedBytes);
    }

    private static byte[] Unpack(Func<Stream> open, string path)
    {
        try
        {
            using var all = new MemoryStream();
            using var limited = new LimitedStream(open(), path, InputLimits.FileBytes);
            limited.CopyTo(all);
            return all.ToArray();
        }
        catch (InvalidDataException error)
        {
            throw new InputException(path, null, $"it cannot be unzipped: {error.Message}");
        }
    }
}
