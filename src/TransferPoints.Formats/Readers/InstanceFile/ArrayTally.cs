using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>Counts the items in the arrays of an instance file as its tokens pass, and refuses one too many.</summary>
/// <param name="path">The file.</param>
/// <param name="parts">The parts that will be read. An array that another file replaces may be of any size.</param>
internal sealed class ArrayTally(string path, Role[] parts)
{
    private Role? _part;
    private int _itemDepth;
    private int _count;
    private int _limit;

    public void Visit(ref Utf8JsonReader token)
    {
        if (token.CurrentDepth == 0)
        {
            // A file given for just one part may be the bare array.
            if (token.TokenType == JsonTokenType.StartArray && parts.Length == 1)
                Begin(parts[0], itemDepth: 1);
        }
        else if (token.CurrentDepth == 1 && token.TokenType == JsonTokenType.PropertyName)
        {
            _part = null;
            foreach (Role part in parts)
            {
                if (token.ValueTextEquals(part.Plural()))
                    Begin(part, itemDepth: 2);
            }
        }
        else if (_part is { } part && token.CurrentDepth == _itemDepth && token.TokenType == JsonTokenType.StartObject)
        {
            if (_count == _limit)
                throw Source.JsonArray(path, part.Plural()).Error(_count, PastLimit(part.Singular(), _limit));
            _count++;
        }
    }

    private void Begin(Role part, int itemDepth)
    {
        _part = part;
        _itemDepth = itemDepth;
        _count = 0;
        _limit = part.Limit();
    }
}
