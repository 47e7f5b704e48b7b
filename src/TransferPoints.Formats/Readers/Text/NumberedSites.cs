using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>
/// Finds sites by id without making a string, where ids are small whole numbers as in TNTP and LinTim.
/// </summary>
/// <param name="table">The sites.</param>
/// <param name="user">The file that refers to them.</param>
/// <param name="tripsRead">The read, if the references are those of trips, which may be left out; else null.</param>
internal sealed class NumberedSites(SiteTable table, Source user, ReadContext? tripsRead = null)
{
    /// <summary>So many digits always fit an int.</summary>
    public const int MostDigits = 9;

    // Larger numbers are looked up as text, so that one of them cannot make the array huge.
    private const int Largest = 1 << 22;

    // By number; 0 for one that has not been met.
    private int[] _indexPlusOne = new int[1024];

    /// <summary>The value of up to <see cref="MostDigits"/> digits, or -1.</summary>
    public static int Number(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > MostDigits)
            return -1;
        int number = 0;
        foreach (char digit in text)
        {
            if (digit is < '0' or > '9')
                return -1;
            number = (number * 10) + (digit - '0');
        }
        return number;
    }

    /// <summary>An id with the leading zeros of a number removed.</summary>
    public static string Id(ReadOnlySpan<char> text)
    {
        int number = Number(text);
        return number >= 0 ? number.ToString(CultureInfo.InvariantCulture) : text.ToString();
    }

    public int Find(ReadOnlySpan<char> id, int line)
    {
        int number = Number(id);
        // As an unsigned number, -1 is past the end too.
        if ((uint)number < _indexPlusOne.Length && _indexPlusOne[number] > 0)
            return _indexPlusOne[number] - 1;
        int index = table.Find(Id(id));
        if (index == SiteTable.None)
        {
            table.Miss(id.ToString(), user, line, tripsRead ?? throw user.Error(line, table.Unknown(id)));
            return index;
        }
        if (number is < 0 or >= Largest)
            return index;
        if (number >= _indexPlusOne.Length)
            Array.Resize(ref _indexPlusOne, 2 * number);
        _indexPlusOne[number] = index + 1;
        return index;
    }
}
