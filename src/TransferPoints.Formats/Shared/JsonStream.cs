using System.Text;

namespace TransferPoints.Formats;

/// <summary>
/// Streams one object of <see cref="JsonText"/> pieces in UTF-8, so that its arrays need not fit in memory. The stream
/// is left open.
/// </summary>
internal sealed class JsonStream : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly StreamWriter _text;
    private readonly string _beforeMember;
    private readonly string _beforeItem;
    private readonly string _afterName;
    private bool _hasBegun;

    /// <param name="stream">Where to write.</param>
    /// <param name="isIndented">Whether each member and each item of an array has a line to itself.</param>
    public JsonStream(Stream stream, bool isIndented)
    {
        var withoutMark = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        _text = new StreamWriter(stream, withoutMark, BufferSize, leaveOpen: true);
        _beforeMember = isIndented ? "\n  " : "";
        _beforeItem = isIndented ? "\n    " : "";
        _afterName = isIndented ? ": " : ":";
    }

    /// <summary>Writes a member, unless its value is null.</summary>
    public void Member(string name, string? json)
    {
        if (json is null)
            return;
        _text.Write(_hasBegun ? ',' : '{');
        _text.Write(_beforeMember + JsonText.String(name) + _afterName + json);
        _hasBegun = true;
    }

    /// <summary>Writes a member whose items are made one at a time. If the first fails, nothing is written.</summary>
    public void Array(string name, IEnumerable<string> items) => Array(name, items, (text, item) => text.Write(item));

    /// <summary>The same for items that are themselves too large to hold, and are written in pieces.</summary>
    public void Array<T>(string name, IEnumerable<T> items, Action<TextWriter, T> write)
    {
        bool isEmpty = true;
        foreach (T item in items)
        {
            if (isEmpty)
                Member(name, "[");
            else
                _text.Write(',');
            _text.Write(_beforeItem);
            write(_text, item);
            isEmpty = false;
        }
        if (isEmpty)
            Member(name, "[]");
        else
            _text.Write(_beforeMember + "]");
    }

    /// <summary>Closes the object. Disposing does not, so that a failure never leaves JSON that looks whole.</summary>
    public void End() => _text.Write(_beforeMember.TrimEnd(' ') + "}\n");

    public void Dispose() => _text.Dispose();
}
