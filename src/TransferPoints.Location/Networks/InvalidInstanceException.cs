namespace TransferPoints.Location;

/// <summary>The data do not describe a problem that can be solved.</summary>
/// <param name="part">
/// The part at fault, by its name in the instance file, such as <c>trips</c> or <c>alpha</c>.
/// </param>
/// <param name="index">The item of that part, from 0, or null when the fault is in the whole.</param>
/// <param name="reason">What is wrong.</param>
public sealed class InvalidInstanceException(string part, int? index, string reason)
    : Exception(Shown(index is null ? $"{part}: {reason}" : $"{part}[{index}]: {reason}"))
{
    /// <summary>The part at fault, by its name in the instance file.</summary>
    public string Part => part;

    /// <summary>The item of that part, from 0, or null.</summary>
    public int? Index => index;

    /// <summary>What is wrong, without the place.</summary>
    public string Reason => Shown(reason);

    // A reason may quote an id, which must not steer the terminal or the log that shows it.
    private static string Shown(string text) => string.Concat(text.Select(c => IsInvisible(c) ? ' ' : c));

    private static bool IsInvisible(char c) =>
        char.IsControl(c)
        || char.IsSeparator(c)
        || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.Format;
}
