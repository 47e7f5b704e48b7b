namespace TransferPoints.Formats;

/// <summary>Walks a LinTim file: fields between semicolons, read by position, with <c>#</c> comments.</summary>
internal ref struct GivRows(byte[] text, string path, string layout, int fields)
{
    private DataLines _lines = new(text, '#');
    private ReadOnlySpan<char> _rest;
    private bool _hasBegun;
    private bool? _hasMoreFields;

    public GivRows(string path, string layout, int fields, ReadContext context)
        : this(TextFile.ReadUtf8(path, context), path, layout, fields) { }

    public int LineCount { get; } = text.AsSpan().Count((byte)'\n') + 1;

    public Source Source { get; } = new(path);

    public readonly int Line => _lines.Number;

    public bool Next()
    {
        while (_lines.Next())
        {
            _rest = _lines.Line;
            while (_rest is [.., ';'])
                _rest = _rest[..^1].TrimEnd();
            // A heading that lost its # has no digit, which a row of any of these files has.
            if (_rest.IsEmpty || (!_hasBegun && _rest.IndexOfAnyInRange('0', '9') < 0))
                continue;
            _hasBegun = true;
            int count = 1;
            foreach (char c in _rest)
                count += c == ';' ? 1 : 0;
            return count >= fields ? true : throw Source.Error(Line, $"expected '{layout}', but found {Quote(_rest)}");
        }
        return false;
    }

    public ReadOnlySpan<char> Field()
    {
        ReadOnlySpan<char> rest = _rest;
        int end = 0;
        while (end < rest.Length && rest[end] != ';')
            end++;
        ReadOnlySpan<char> field = DataLines.Trim(rest.Slice(0, end));
        if (
            field is ['"', ..]
            && rest.TrimStart()[1..] is var inside
            && inside.IndexOf('"') is >= 0 and var close
            && inside[(close + 1)..].TrimStart() is var after and ([] or [';', ..])
        )
        {
            _rest = after.IsEmpty ? after : after[1..];
            return inside[..close].Trim();
        }
        _rest = end == rest.Length ? default : rest.Slice(end + 1);
        return field;
    }

    /// <summary>Further fields are ignored if every row has some. In one row alone they mean that its fields have shifted.</summary>
    public void End()
    {
        if ((_hasMoreFields ??= !_rest.IsEmpty) == _rest.IsEmpty)
        {
            throw Source.Error(
                Line,
                $"expected '{layout}', but this row and the first differ in their number of fields"
            );
        }
    }

    public Real Number(string what, DecimalCache? cache = null)
    {
        ReadOnlySpan<char> field = Field();
        return (cache is null ? DecimalCache.ParseOnce(field) : cache.Parse(field))
            ?? throw Source.Error(Line, NotANumber(field, what));
    }
}
