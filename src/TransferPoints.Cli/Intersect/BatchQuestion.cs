using System.Text;
using System.Text.Json;

namespace TransferPoints.Cli;

/// <summary>What one line of a batch asks.</summary>
internal sealed record BatchQuestion(string F, string G, Box? Box)
{
    /// <exception cref="UsageException">The line is no such question.</exception>
    public static BatchQuestion Parse(BatchLine line, EquationReader equations)
    {
        if (line.Text is null)
            throw new UsageException($"it is longer than the limit of {BatchLines.Limit} characters");
        return IfPlain(line.Text) ?? ParseJson(line.Text, equations);
    }

    /// <summary>
    /// A line of just f and g with no escapes, as most are. It spares a short batch the start of the JSON reader.
    /// </summary>
    private static BatchQuestion? IfPlain(ReadOnlySpan<char> line)
    {
        if (
            PlainMember(ref line, opening: '{', "\"f\":") is not { } f
            || PlainMember(ref line, opening: ',', "\"g\":") is not { } g
        )
        {
            return null;
        }
        return line is "}" ? new(f, g, Box: null) : null;
    }

    private static string? PlainMember(ref ReadOnlySpan<char> rest, char opening, string key)
    {
        if (!rest.StartsWith(opening))
            return null;
        ReadOnlySpan<char> member = rest[1..].TrimStart(' ');
        if (!member.StartsWith(key))
            return null;
        if (
            member[key.Length..].TrimStart(' ') is not ['"', .. var value]
            || value.IndexOfAny('"', '\\') is not (>= 0 and var end)
        )
        {
            return null;
        }
        if (value[end] != '"' || value[..end].ContainsAnyExceptInRange(' ', '~'))
            return null;
        rest = value[(end + 1)..];
        return value[..end].ToString();
    }

    private static BatchQuestion ParseJson(string line, EquationReader equations)
    {
        try
        {
            return Parse(new Utf8JsonReader(Encoding.UTF8.GetBytes(line)), equations);
        }
        catch (JsonException error)
        {
            throw new UsageException($"it is not valid JSON at byte {error.BytePositionInLine + 1}");
        }
    }

    private static BatchQuestion Parse(Utf8JsonReader reader, EquationReader equations)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw new UsageException("it is not a JSON object");
        string? f = null;
        string? g = null;
        Box? box = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (TryEnter(ref reader, "f"u8, earlier: f))
                f = Scalar(ref reader, "\"f\"");
            else if (TryEnter(ref reader, "g"u8, earlier: g))
                g = Scalar(ref reader, "\"g\"");
            else if (TryEnter(ref reader, "box"u8, earlier: box))
                box = ReadBox(ref reader, equations);
            else
                reader.Skip();
        }

        // This throws if anything follows the object.
        reader.Read();
        return f is not null && g is not null
            ? new(f, g, box)
            : throw new UsageException("it needs both \"f\" and \"g\"");
    }

    /// <summary>Moves to the value of a key, if the reader stands on that key.</summary>
    private static bool TryEnter(ref Utf8JsonReader reader, ReadOnlySpan<byte> key, object? earlier)
    {
        if (!reader.ValueTextEquals(key))
            return false;
        if (earlier is not null)
            throw new UsageException($"\"{Encoding.UTF8.GetString(key)}\" is given twice");
        return reader.Read();
    }

    private static Box? ReadBox(ref Utf8JsonReader reader, EquationReader equations)
    {
        if (reader.TokenType == JsonTokenType.Null)
            return null;
        if (reader.TokenType != JsonTokenType.StartArray)
            return equations.ReadBox(Scalar(ref reader, "\"box\""));
        var sides = new List<string>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            sides.Add(Scalar(ref reader, "a side of the box"));
        return equations.ReadBox(sides);
    }

    private static string Scalar(ref Utf8JsonReader reader, string what)
    {
        if (reader.TokenType == JsonTokenType.Number)
            return Encoding.UTF8.GetString(reader.ValueSpan);
        try
        {
            return reader.GetString() ?? throw new UsageException($"{what} is null");
        }
        catch (InvalidOperationException)
        {
            throw new UsageException($"{what} must be a string or a number");
        }
    }
}
