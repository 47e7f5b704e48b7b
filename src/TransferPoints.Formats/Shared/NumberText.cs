using System.Globalization;

namespace TransferPoints.Formats;

/// <summary>
/// Numbers in results: every digit for programs, and a few for people. Neither depends on the locale.
/// </summary>
internal static class NumberText
{
    /// <summary>A share of a double that is more than its rounding and that of the product with it.</summary>
    private const double PastRounding = 1e-15;

    /// <summary>Every digit of a decimal, or null when the number is not one.</summary>
    public static string? Exact(Real value) =>
        value.TryGetRational(out Rational fraction) ? fraction.ToExactDecimal() : null;

    /// <summary>A JSON number: exact if it is a decimal, and otherwise the nearest double.</summary>
    public static string Full(Real value) => Exact(value) ?? Full(value.ToDouble());

    public static string Full(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>
    /// An offset as a JSON number. One that is not a decimal is rounded down, so that it stays on its edge.
    /// </summary>
    public static string Offset(Real value) => Exact(value) ?? Full(Math.Max(0, value.ToDouble() * (1 - PastRounding)));

    /// <summary>
    /// An upper bound as a JSON number. One that is not a decimal is rounded up, so that it stays true.
    /// </summary>
    public static string UpperBound(Real value) => Exact(value) ?? Full(value.ToDouble() * (1 + PastRounding));

    /// <summary>A number for reading, with thousands marked and about the given count of significant digits.</summary>
    public static string Short(double value, int digits = 7)
    {
        double size = Math.Abs(value);
        // Beyond these sizes a run of zeros is harder to read than an exponent.
        if (size is (> 0 and < 1e-6) or >= 1e15)
            return value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        int decimals = size == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    public static string Short(Real value) => Short(value.ToDouble(), digits: 9);

    public static string Share(Real part, Real whole) =>
        whole.Sign == 0 ? "0%" : Short(100 * (part / whole).ToDouble(), digits: 3) + "%";

    public static string Length(double value, string? unit) =>
        unit is null ? Short(value, digits: 5) : $"{Short(value, digits: 4)} {unit}";
}
