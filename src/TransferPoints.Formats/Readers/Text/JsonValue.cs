using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>A value of a JSON file that knows its path, so that any complaint about it can name the place.</summary>
internal sealed class JsonValue
{
    private readonly JsonElement _element;
    private readonly JsonValue? _parent;
    private readonly string? _key;

    private JsonValue(string file, JsonElement element, JsonValue? parent, string? key, int index) =>
        (File, _element, _parent, _key, Index) = (file, element, parent, key, index);

    public string File { get; }

    /// <summary>The position in its array.</summary>
    public int Index { get; }

    public bool IsObject => _element.ValueKind == JsonValueKind.Object;

    public bool IsArray => _element.ValueKind == JsonValueKind.Array;

    public bool IsScalar => _element.ValueKind is JsonValueKind.String or JsonValueKind.Number;

    public string? Path =>
        _parent is null ? null
        : _key is null ? $"{_parent.Path}[{Index}]"
        : _parent.Path is { } above ? $"{above}.{_key}"
        : _key;

    /// <summary>A member of this object, or null when it is absent or null.</summary>
    public JsonValue? this[string key] =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out JsonElement member)
        && member.ValueKind != JsonValueKind.Null
            ? new(File, member, this, key, 0)
            : null;

    public static bool Begins(string text) => text.AsSpan().TrimStart() is ['{' or '[', ..];

    public static JsonValue Parse(string text, string file)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(file, null, "the file is empty");
        try
        {
            // Left to the collector: readers keep values of the document for as long as they need them.
            var root = new JsonValue(
                file,
                JsonDocument.Parse(text, new() { MaxDepth = InputLimits.Nesting }).RootElement,
                null,
                null,
                0
            );
            root.CheckText([]);
            return root;
        }
        catch (JsonException error)
        {
            string cause = error
                .Message.Split(" LineNumber:")[0]
                .Replace(" Change the reader options.", "", StringComparison.Ordinal)
                .Replace(" in this mode", "", StringComparison.Ordinal);
            throw new InputException(
                file,
                $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"not valid JSON: {cause}"
            );
        }
    }

    public InputException Error(string cause) => new(File, Path, cause);

    public JsonValue Required(string key) =>
        this[key]
        ?? throw Error(
            $"'{key}' is missing"
                + (
                    Keys()
                        .FirstOrDefault(other =>
                            other != key && other.Trim().Equals(key, StringComparison.OrdinalIgnoreCase)
                        )
                        is { } near
                        ? $"; {Quote(near)} must be spelled so"
                        : ""
                )
        );

    public IEnumerable<string> Keys()
    {
        foreach (JsonProperty member in Expect(JsonValueKind.Object, "an object").EnumerateObject())
            yield return member.Name;
    }

    public IEnumerable<JsonValue> Items()
    {
        int index = 0;
        foreach (JsonElement item in Expect(JsonValueKind.Array, "an array").EnumerateArray())
            yield return new(File, item, this, null, index++);
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text() =>
        _element.ValueKind == JsonValueKind.Number
            ? _element.GetRawText()
            : Expect(JsonValueKind.String, "a string").GetString()!;

    public bool Flag() =>
        _element.ValueKind != JsonValueKind.False && Expect(JsonValueKind.True, "true or false").GetBoolean();

    public int WholeNumber() =>
        Number().TryGetRational(out Rational value) && value.IsInteger && value.Sign >= 0 && value <= int.MaxValue
            ? (int)value.Numerator
            : throw Error($"expected a whole number from 0, but found {Quote(Text())}");

    /// <summary>A JSON number as the exact decimal written, or a string with a constant expression.</summary>
    public Real Number(DecimalCache? cache = null)
    {
        if (_element.ValueKind != JsonValueKind.String)
        {
            string digits = Expect(JsonValueKind.Number, "a number").GetRawText();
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

    private JsonElement Expect(JsonValueKind kind, string what) =>
        _element.ValueKind == kind
            ? _element
            : throw Error($"expected {what}, but found {Quote(_element.GetRawText())}");

    /// <summary>Refuses repeated keys, where parsers differ in which one wins, and escapes that are half a character.</summary>
    private void CheckText(HashSet<string> keys)
    {
        try
        {
            if (IsArray)
            {
                int index = 0;
                foreach (JsonElement item in _element.EnumerateArray())
                    CheckMember(item, null, index++, keys);
            }
            else if (IsObject)
            {
                keys = keys.Count > 64 ? [] : keys;
                keys.Clear();
                foreach (JsonProperty member in _element.EnumerateObject())
                {
                    if (!keys.Add(member.Name))
                        throw Error($"the key {Quote(member.Name)} is given twice");
                }

                foreach (JsonProperty member in _element.EnumerateObject())
                {
                    CheckMember(
                        member.Value,
                        member.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? member.Name : null,
                        0,
                        keys
                    );
                }
            }
        }
        catch (InvalidOperationException)
        {
            throw Error("a string holds an escape that is not a whole Unicode character");
        }
    }

    private void CheckMember(JsonElement member, string? key, int index, HashSet<string> keys)
    {
        if (member.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
            new JsonValue(File, member, this, key, index).CheckText(keys);
        else if (member.ValueKind == JsonValueKind.String)
            _ = member.GetString();
    }
}
