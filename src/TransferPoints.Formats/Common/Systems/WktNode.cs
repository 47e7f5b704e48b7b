using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>
/// A keyword of well-known text with what its brackets hold. ProjNET's own parser reads neither the second version of
/// that text nor all that Esri and GDAL write in the first.
/// </summary>
internal sealed class WktNode
{
    private readonly List<string> _values = [];
    private readonly List<WktNode> _children = [];

    private WktNode(string keyword) => Keyword = keyword;

    /// <summary>In upper case.</summary>
    public string Keyword { get; }

    public string Name => this[0];

    public int Count => _values.Count;

    /// <summary>One of the values that are not nodes; empty past the last.</summary>
    public string this[int index] => index < _values.Count ? _values[index] : "";

    /// <summary>The tree, or null when the text is not well formed.</summary>
    public static WktNode? Parse(string text)
    {
        var top = new WktNode("");
        var open = new Stack<WktNode>([top]);
        int start = 0;
        bool isQuoted = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
                isQuoted = !isQuoted;
            if (isQuoted || text[i] is not ('[' or '(' or ']' or ')' or ','))
                continue;
            string word = text[start..i].Trim();
            start = i + 1;
            if (text[i] is '[' or '(')
            {
                var node = new WktNode(word.ToUpperInvariant());
                open.Peek()._children.Add(node);
                open.Push(node);
            }
            else if (word.Length > 0)
            {
                open.Peek()._values.Add(word.Trim('"'));
            }

            if (text[i] is ']' or ')')
                open.Pop();
            if (open.Count == 0 || open.Count > InputLimits.Nesting)
                return null;
        }
        return open.Count == 1 ? top._children.FirstOrDefault() : null;
    }

    /// <summary>A value as a number, or NaN.</summary>
    public double Number(int index) =>
        double.TryParse(this[index], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    public IEnumerable<WktNode> Children(params string[] keywords) =>
        _children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => Children(keywords).FirstOrDefault();

    /// <summary>The first node with one of these keywords, from this one down.</summary>
    public WktNode? Find(params string[] keywords) =>
        keywords.Contains(Keyword)
            ? this
            : _children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);
}
