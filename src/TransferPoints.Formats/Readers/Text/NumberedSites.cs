using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>Finds sites by id without making a string, where ids are small whole numbers as in TNTP and LinTim.</summary>
internal sealed class NumberedSites(SiteTable table, Source user)
{
    private const int Largest = 1 << 22;
    private int[] _indexPlusOne = new int[1024];

    /// <summary>The value of up to nine digits, or -1.</summary>
    public static int Number(ReadOnlySpan<char> text)
    {
        int number = text.Length is > 0 and <= 9 ? 0 : -1;
        for (int i = 0; i < text.Length && number >= 0; i++)
            number = text[i] is >= '0' and <= '9' ? (number * 10) + (text[i] - '0') : -1;
        return number;
    }

    /// <summary>An id with the leading zeros of a number removed.</summary>
    public static string Id(ReadOnlySpan<char> text) =>
        Number(text) is >= 0 and var number ? number.ToString(CultureInfo.InvariantCulture) : text.ToString();

    public int Find(ReadOnlySpan<char> id, int line)
    {
        int number = Number(id);
        if ((uint)number < _indexPlusOne.Length && _indexPlusOne[number] > 0)
            return _indexPlusOne[number] - 1;
        int index = table.Find(Id(id));
        if (index < 0)
            throw user.Error(line, table.Unknown(id));
        if (number is < 0 or >= Largest)
            return index;
        if (number >= _indexPlusOne.Length)
            Array.Resize(ref _indexPlusOne, 2 * number);
        _indexPlusOne[number] = index + 1;
        return index;
    }
}
