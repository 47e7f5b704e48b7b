namespace TransferPoints.Formats;

/// <summary>
/// A file, and how to word a numbered place in it: a line, a row of a sheet or an item of a JSON array.
/// </summary>
/// <param name="file">Its path.</param>
/// <param name="part">The sheet, in words, or null.</param>
/// <param name="before">What precedes the number of a place.</param>
/// <param name="after">What follows it.</param>
internal sealed class Source(string file, string? part = null, string before = "line ", string after = "")
{
    /// <summary>The number of what is in no line or row, such as the headings of a database table.</summary>
    public const int Nowhere = -1;

    public string File => file;

    /// <summary>The file's name without its folder, and the sheet if there is one.</summary>
    public string Name => part is null ? Path.GetFileName(file) : $"{Path.GetFileName(file)}, {part}";

    public static Source JsonArray(string file, string key) => new(file, before: key + "[", after: "]");

    public static Source Sheet(string file, string name) => new(file, $"sheet {Quote(name)}", before: "row ");

    public static Source Layer(string file, string name) => new(file, $"layer {Quote(name)}", before: "record ");

    public string Place(int at) => $"{before}{at}{after}";

    public InputException Error(string cause) => new(file, part, cause);

    public InputException Error(int at, string cause) =>
        at == Nowhere ? Error(cause) : new(file, part is null ? Place(at) : $"{part}, {Place(at)}", cause);
}
