namespace TransferPoints.Formats;

/// <summary>
/// The units that a LinTim <c>Config.cnf</c> sets. An include is read where it stands, and the last setting of a name
/// counts.
/// </summary>
internal sealed class LinTimConfig
{
    private readonly HashSet<string> _read = [];
    private readonly ReadContext _context;

    public LinTimConfig(string path, ReadContext context)
    {
        _context = context;
        Read(path);
    }

    /// <summary>The kilometres in one unit of the coordinates, or 0 when that is not set.</summary>
    public Rational PerCoordinate { get; private set; } = 0;

    /// <summary>The kilometres in one unit of the lengths.</summary>
    public Rational PerLength { get; private set; } = 1;

    private void Read(string path)
    {
        // Files may include each other.
        if (!_read.Add(Path.GetFullPath(path)))
            return;
        for (var lines = new DataLines(TextFile.ReadUtf8(path, _context), '#'); lines.Next();)
        {
            int split = lines.Line.IndexOf(';');
            if (split < 0)
                continue;
            ReadOnlySpan<char> name = lines.Line[..split].Trim();
            ReadOnlySpan<char> value = lines.Line[(split + 1)..].Trim().Trim('"');
            if (name is "gen_conversion_coordinates")
            {
                PerCoordinate = Factor(value, path, lines.Number);
            }
            else if (name is "gen_conversion_length")
            {
                PerLength = Factor(value, path, lines.Number);
            }
            else if (name is "include" or "include_if_exists")
            {
                // A data set copied out of LinTim's tree lacks the global file, which sets no units.
                string included = Path.Combine(InputFile.FolderOf(path), value.ToString());
                if (InputFile.HasEnding(included, ".cnf") && File.Exists(included))
                    Read(included);
            }
        }
    }

    /// <summary>Only stated lengths depend on the factors, so without them a bad one counts as unset.</summary>
    private Rational Factor(ReadOnlySpan<char> text, string path, int line)
    {
        if (Rational.TryParseDecimal(text, out Rational value) && value.Sign > 0)
            return value;
        if (_context.Options.StatedLengths)
            throw new Source(path).Error(line, $"the conversion factor {Quote(text)} is not a positive number");
        return 0;
    }
}
