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

    public static Stream Open(ZipArchiveEntry entry, string path)
    {
        if (entry.Length > InputLimits.UnzippedBytes)
            throw LimitedStream.TooLarge(path, InputLimits.UnzippedBytes);
        if (entry.IsEncrypted)
            throw new InputException(path, null, "it is protected by a password");
        // The stated length may be false, so the bytes are counted as well.
        return new LimitedStream(entry.Open(), path, InputLimits.UnzippedBytes);
    }
}
