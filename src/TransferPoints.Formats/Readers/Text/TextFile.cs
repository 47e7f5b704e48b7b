using System.Text;
using System.Text.Unicode;

namespace TransferPoints.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    private const string NoText = "it is not a text file, nor a workbook, shapefile, GeoPackage or OMX file";

    /// <summary>A file's text as UTF-8, which it mostly is already.</summary>
    public static byte[] ReadUtf8(string path, ReadContext context)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        return Utf8.IsValid(bytes) && !bytes.AsSpan().Contains((byte)0)
            ? bytes
            : Encoding.UTF8.GetBytes(Decode(bytes, path, context));
    }

    public static string Decode(ReadOnlySpan<byte> bytes, string path, ReadContext context)
    {
        // Tools that add a mark to a file that has one leave two; old ones end a file with Ctrl-Z.
        string text = Detect(bytes, path, context).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0') ? throw new InputException(path, null, NoText) : text;
    }

    /// <summary>The encoding of a file, from all its bytes or from some whole lines at its start.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> bytes, string path, ReadContext context)
    {
        // Each encoding shows by its byte-order mark, or by the zeros round a first character that is ASCII.
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case [0xFF, 0xFE, ..] or [not 0, 0, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..] or [0, not 0, ..]:
                return Encoding.BigEndianUnicode;
        }
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;
        if (bytes.Contains((byte)0))
            throw new InputException(path, null, NoText);
        bool isMarked = bytes is [0xEF, 0xBB, 0xBF, ..];
        // A mark outweighs the option, and the option outweighs a guess.
        bool mayBeUtf8 = isMarked || context.Options.Encoding is null;
        return mayBeUtf8 && IsDamagedUtf8(bytes, isMarked, path, context) ? Encoding.UTF8 : CodePage(path, context);
    }

    /// <summary>
    /// Text in a code page hardly ever forms a valid UTF-8 sequence, so many of those mean UTF-8 with stray bytes.
    /// </summary>
    private static bool IsDamagedUtf8(ReadOnlySpan<byte> bytes, bool isMarked, string path, ReadContext context)
    {
        string text = Encoding.UTF8.GetString(bytes);
        int stray = text.AsSpan().Count('\uFFFD');
        int wellFormed = text.Count(c => !char.IsAscii(c)) - stray;
        if (!isMarked && wellFormed < stray)
            return false;
        int line = text.AsSpan(0, text.IndexOf('\uFFFD')).Count('\n') + 1;
        context.Warn(
            $"{Path.GetFileName(path)}, line {line}: bytes that are not UTF-8, as the rest is, were replaced; "
                + $"{context.Names.Encoding} names another encoding"
        );
        return true;
    }

    /// <summary>The encoding of text that is not Unicode: that of the option, else a guess with a warning.</summary>
    public static Encoding CodePage(string path, ReadContext context)
    {
        context.Use(context.Names.Encoding);
        string? name = context.Options.Encoding;
        if (name is null)
        {
            context.Warn(
                $"{Path.GetFileName(path)} is not UTF-8 and is read as windows-1252; "
                    + $"if names look wrong, give its code page with {context.Names.Encoding}"
            );
        }

        name ??= "windows-1252";
        return CodePages.Named(name)
            ?? throw BadOption(
                context.Names.Encoding,
                $"{Quote(name)} is not a known encoding; examples are windows-1250, iso-8859-1 and shift_jis"
            );
    }
}

/// <summary>Kept apart so that the code pages are loaded only when a file needs them.</summary>
internal static class CodePages
{
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding with a name, or null.</summary>
    public static Encoding? Named(string name)
    {
        Register();
        try
        {
            // Python's cp1250 and the bare number are names that the framework does not know.
            string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out int number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
