using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>A value of a JSON file that knows its path, so that any complaint about it can name the place.</summary>
internal sealed class JsonValue
{
    private readonly JsonElement _element;
    private readonly JsonValue? _parent;

    /// <summary>Its name in its object; null for an item of an array, and for the root.</summary>
    private readonly string? _key;

    private JsonValue(string file, JsonElement element, JsonValue? parent, string? key, int index)
    {
        File = file;
        _element = element;
        _parent = parent;
        _key = key;
        Index = index;
    }

    private static JsonDocumentOptions Options => new() { MaxDepth = InputLimits.Nesting };

    public string File { get; }

    /// <summary>The position in its array.</summary>
    public int Index { get; }

    public bool IsObject => _element.ValueKind == JsonValueKind.Object;

    public bool IsArray => _element.ValueKind == JsonValueKind.Array;

    public bool IsNumber => _element.ValueKind == JsonValueKind.Number;

    public bool IsScalar => _element.ValueKind is JsonValueKind.String or JsonValueKind.Number;

    /// <summary>Such as <c>trips[3].weight</c>; null for the root.</summary>
    public string? Path
    {
        get
        {
            if (_parent is null)
                return null;
            if (_key is null)
                return $"{_parent.Path}[{Index}]";
            return _parent.Path is { } above ? $"{above}.{_key}" : _key;
        }
    }

    /// <summary>A member of this object, or null when it is absent or null.</summary>
    public JsonValue? this[string key]
    {
        get
        {
            bool isThere = Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out JsonElement member);
            return isThere && member.ValueKind != JsonValueKind.Null ? Member(member, key) : null;
        }
    }

    public static JsonValue Parse(Utf8Text text, string file)
    {
        if (text.FirstVisible is null)
            throw new InputException(file, null, "the file is empty");
        ReadOnlyMemory<byte> bytes = text.ReadAll();
        try
        {
            // The parser's own check is compiled at run time, which only a large file repays.
            if (text.IsLarge && TryParseSound(bytes) is { } sound)
                return Root(sound, file);
            // Only our own walk can name the place of a fault.
            JsonValue root = Root(JsonDocument.Parse(bytes, Options), file);
            root.CheckText([]);
            return root;
        }
        catch (JsonException error)
        {
            // The framework's message counts from 0, and speaks of options that the user does not have.
            string cause = error
                .Message.Split(" LineNumber:")[0]
                .Replace(" Change the reader options.", "", StringComparison.Ordinal)
                .Replace(" in this mode", "", StringComparison.Ordinal);
            string place = $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
            throw new InputException(file, place, $"not valid JSON: {cause}");
        }
    }

    public InputException Error(string cause) => new(File, Path, cause);

    public JsonValue Required(string key) => this[key] ?? throw Missing(key);

    public IEnumerable<string> Keys()
    {
        foreach (JsonProperty member in Expect(JsonValueKind.Object, "an object").EnumerateObject())
            yield return member.Name;
    }

    public IEnumerable<(string Key, JsonValue Value)> Members()
    {
        foreach (JsonProperty member in Expect(JsonValueKind.Object, "an object").EnumerateObject())
            yield return (member.Name, Member(member.Value, member.Name));
    }

    public IEnumerable<JsonValue> Items()
    {
        int index = 0;
        foreach (JsonElement item in Expect(JsonValueKind.Array, "an array").EnumerateArray())
            yield return ItemAt(item, index++);
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text() => IsNumber ? _element.GetRawText() : Expect(JsonValueKind.String, "a string").GetString()!;

    public bool Flag() =>
        _element.ValueKind != JsonValueKind.False && Expect(JsonValueKind.True, "true or false").GetBoolean();

    public int WholeNumber()
    {
        bool isWhole = Number().TryGetRational(out Rational value) && value.IsInteger;
        if (!isWhole || value.Sign < 0 || value > int.MaxValue)
            throw Error($"expected a whole number from 0, but found {Quote(Text())}");
        return (int)value.Numerator;
    }

    /// <summary>A JSON number as the exact decimal written, or a string with a constant expression.</summary>
    public Real Number(DecimalCache? cache = null)
    {
        if (_element.ValueKind != JsonValueKind.String)
        {
            string digits = Expect(JsonValueKind.Number, "a number").GetRawText();
            // The parser has checked the syntax, so only the size can be at fault.
            return (cache is null ? DecimalCache.ParseOnce(digits) : cache.Parse(digits))
                ?? throw Error($"the number is past the limit of {AlgebraLimits.Digits} digits");
        }
        try
        {
            return Expression.ParseConstant(Text());
        }
        catch (Exception error) when (error is ExpressionSyntaxException or UndecidedException)
        {
            throw Error($"{Quote(Text())} is not a constant expression: {error.Message}");
        }
    }

    /// <summary>The index of the site that this id names.</summary>
    public int SiteIn(SiteTable sites)
    {
        int index = FindIn(sites);
        return index != SiteTable.None ? index : throw Error(sites.Unknown(Text()));
    }

    /// <summary>As <see cref="SiteIn"/>, but <see cref="SiteTable.None"/> for an id that is not there.</summary>
    public int FindIn(SiteTable sites) => IsNumber ? sites.FindNumber(Text()) : sites.Find(Text());

    // The document is left to the collector: readers keep its values for as long as they need them.
    private static JsonValue Root(JsonDocument document, string file) =>
        new(file, document.RootElement, parent: null, key: null, index: 0);

    /// <summary>
    /// The document if the parser alone can vouch for it, which is much quicker than our walk; else null.
    /// </summary>
    private static JsonDocument? TryParseSound(ReadOnlyMemory<byte> bytes)
    {
        // Half a character can only be written as an escape from D800 to DFFF.
        if (bytes.Span.IndexOf("\\ud"u8) >= 0 || bytes.Span.IndexOf("\\uD"u8) >= 0)
            return null;
        try
        {
            return JsonDocument.Parse(bytes, Options with { AllowDuplicateProperties = false });
        }
        catch (JsonException error) when (error.LineNumber is null)
        {
            // A fault of syntax has a line. This one is a repeated key.
            return null;
        }
    }

    private static bool IsContainer(JsonElement element) =>
        element.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>Decodes a string, which throws if it cannot be done.</summary>
    private static void CheckScalar(JsonElement scalar)
    {
        if (scalar.ValueKind == JsonValueKind.String)
            _ = scalar.GetString();
    }

    private JsonValue Member(JsonElement element, string key) => new(File, element, this, key, index: 0);

    private JsonValue ItemAt(JsonElement element, int index) => new(File, element, this, key: null, index);

    private InputException Missing(string key)
    {
        string? near = Keys()
            .FirstOrDefault(other => other != key && other.Trim().Equals(key, StringComparison.OrdinalIgnoreCase));
        return Error(near is null ? $"'{key}' is missing" : $"'{key}' is missing; {Quote(near)} must be spelled so");
    }

    private JsonElement Expect(JsonValueKind kind, string what) =>
        _element.ValueKind == kind
            ? _element
            : throw Error($"expected {what}, but found {Quote(_element.GetRawText())}");

    /// <summary>
    /// Refuses repeated keys, where parsers differ in which one wins, and escapes that are half a character.
    /// </summary>
    /// <param name="keys">A set to use again, since a file may have millions of objects.</param>
    private void CheckText(HashSet<string> keys)
    {
        try
        {
            if (IsArray)
                CheckItems(keys);
            else if (IsObject)
                CheckMembers(keys);
        }
        catch (InvalidOperationException)
        {
            throw Error("a string holds an escape that is not a whole Unicode character");
        }
    }

    private void CheckItems(HashSet<string> keys)
    {
        int index = 0;
        foreach (JsonElement item in _element.EnumerateArray())
        {
            if (IsContainer(item))
                ItemAt(item, index).CheckText(keys);
            else
                CheckScalar(item);
            index++;
        }
    }

    private void CheckMembers(HashSet<string> keys)
    {
        // Clearing a set costs its capacity, so one that has grown large is not used again.
        const int MostReused = 64;
        if (keys.Count > MostReused)
            keys = [];
        keys.Clear();
        foreach (JsonProperty member in _element.EnumerateObject())
        {
            if (!keys.Add(member.Name))
                throw Error($"the key {Quote(member.Name)} is given twice");
        }

        // Only now is the set free for the objects inside.
        foreach (JsonProperty member in _element.EnumerateObject())
        {
            if (IsContainer(member.Value))
                Member(member.Value, member.Name).CheckText(keys);
            else
                CheckScalar(member.Value);
        }
    }
}
