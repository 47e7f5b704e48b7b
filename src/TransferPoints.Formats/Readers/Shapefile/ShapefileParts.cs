using System.IO.Compression;

namespace TransferPoints.Formats;

/// <summary>The files that make up one shapefile, in a folder or in a zip archive.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Read">The bytes of the file with an ending, or null when there is none.</param>
internal sealed record ShapefileParts(Source Source, Func<string, byte[]?> Read)
{
    /// <summary>The code with which a .shp or .shx file begins.</summary>
    public static ReadOnlySpan<byte> Signature => [0, 0, 0x27, 0x0A];

    /// <summary>Those beside a .shp or .dbf file.</summary>
    public static ShapefileParts Beside(string path)
    {
        string[] files = InputFile.List(InputFile.FolderOf(path));
        return new ShapefileParts(new Source(path, before: "record "), Read);

        byte[]? Read(string ending)
        {
            string twin = Path.ChangeExtension(path, ending);
            string? found = InputFile.HasEnding(path, ending) ? path : null;
            found ??= File.Exists(twin) ? twin : InputFile.Named(files, Path.GetFileName(twin));
            return found is null ? null : InputFile.ReadBytes(found);
        }
    }

    /// <summary>Those that go with a .shp entry.</summary>
    public static ShapefileParts InArchive(ZipArchiveEntry shapes, Source source)
    {
        return new ShapefileParts(source, Read);

        byte[]? Read(string ending)
        {
            string name = Path.ChangeExtension(shapes.FullName, ending);
            ZipArchiveEntry? entry = shapes.Archive.Entries.FirstOrDefault(other =>
                other.FullName.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
            return entry is null ? null : Zip.ReadBytes(entry, Path.Combine(source.File, entry.Name));
        }
    }

    /// <summary>The text of a small file such as the .prj, or null when there is none or it is empty.</summary>
    public string? Text(string ending, ReadContext context) =>
        Read(ending) is { } bytes
        && TextFile.Decode(bytes, Path.ChangeExtension(Source.File, ending), context).Trim() is [_, ..] text
            ? text
            : null;
}
