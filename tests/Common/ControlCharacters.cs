namespace TransferPoints.Tests;

/// <summary>Characters that act on a terminal or reorder text, listed here apart from the code under test.</summary>
internal static class ControlCharacters
{
    public const string All =
        "\u001b\a\b\r\u007f\u0085\u009b\u009d\u061c\u200e\u200f\u2028\u2029\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069";

    /// <summary>An id with all of them, and with a line break before what could pass for a message.</summary>
    public const string Id = "A" + All + "\nforged: B";

    public static void AssertAbsent(string text)
    {
        Assert.Empty(text.Where(All.Contains).Select(c => $"U+{(int)c:X4}"));
        Assert.DoesNotContain("\nforged", text, StringComparison.Ordinal);
    }
}
