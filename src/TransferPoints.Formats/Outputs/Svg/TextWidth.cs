using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>
/// The room that text needs. The reader's font is not known, so these are the widths of DejaVu Sans: the fallback on
/// Linux, and as wide as any common one.
/// </summary>
internal static class TextWidth
{
    // The letters of Latin, Greek and Cyrillic that are far wider than the others of their case.
    private const string WideLetters = "ÆæŒœŴŵΉΜωώЉЊЖМФШЩЫЮжмфшщыюљњ©®¼½¾";

    // Widths in hundredths of the font's size.
    private const int WideLetter = 110;
    private const int Capital = 84;
    private const int SmallLetter = 71;
    private const int OtherScript = 100;

    /// <summary>From the space to the tilde. The few that are wider in Helvetica, such as J, have that width.</summary>
    // csharpier-ignore
    private static ReadOnlySpan<byte> Ascii =>
    [
        32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34,
        64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84, 84, 84, 56,
        102, 69, 69, 73, 78, 67, 62, 78, 76, 30, 50, 67, 56, 87, 75, 79,
        67, 79, 73, 67, 62, 74, 69, 99, 69, 67, 69, 40, 34, 40, 84, 56,
        50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62,
        64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
    ];

    public static double Of(string text, double size) => size * text.Sum(Hundredths) / 100;

    /// <summary>The size of font, at most the one wanted, at which text fits a width.</summary>
    public static double Fitting(string text, double wanted, double width) => Math.Min(wanted, width / Of(text, 1));

    private static int Hundredths(char c)
    {
        if (c is >= ' ' and <= '~')
            return Ascii[c - ' '];
        if (WideLetters.Contains(c))
            return WideLetter;
        return char.GetUnicodeCategory(c) switch
        {
            UnicodeCategory.NonSpacingMark => 0,
            UnicodeCategory.UppercaseLetter => Capital,
            UnicodeCategory.LowercaseLetter => SmallLetter,
            _ => OtherScript,
        };
    }
}
