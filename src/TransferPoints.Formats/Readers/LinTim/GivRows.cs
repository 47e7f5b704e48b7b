namespace TransferPoints.Formats;

/// <summary>Walks a LinTim file: fields between semicolons, read by position, with <c>#</c> comments.</summary>
/// <param name="text">The file in UTF-8.</param>
/// <param name="path">Its path.</param>
/// <param name="layout">The fields of a row, for messages.</param>
/// <param name="fields">How many of them a row must have.</param>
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
            {
                if (c == ';')
                    count++;
            }
            if (count < fields)
                throw Source.Error(Line, $"expected '{layout}', but found {Quote(_rest)}");
            return true;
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
        if (field is ['"', ..] && TryTakeQuoted(out ReadOnlySpan<char> quoted))
            return quoted;
        _rest = end == rest.Length ? default : rest.Slice(end + 1);
        return field;
    }

    /// <summary>
    /// Further fields are ignored if every row has some. In one row alone they mean that its fields have shifted.
    /// </summary>
    public void End()
    {
        bool hasMore = !_rest.IsEmpty;
        _hasMoreFields ??= hasMore;
        if (_hasMoreFields != hasMore)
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

    /// <summary>
    /// Takes a field in quotes, which may hold semicolons. A name that only begins with a quote is none.
    /// </summary>
    private bool TryTakeQuoted(out ReadOnlySpan<char> field)
    {
        field = default;
        ReadOnlySpan<char> inside = _rest.TrimStart()[1..];
        int close = inside.IndexOf('"');
        if (close < 0)
            return false;
        ReadOnlySpan<char> after = inside[(close + 1)..].TrimStart();
        if (after is not ([] or [';', ..]))
            return false;
        field = inside[..close].Trim();
        _rest = after.IsEmpty ? after : after[1..];
        return true;
    }
}
