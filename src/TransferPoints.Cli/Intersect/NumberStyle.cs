using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>How the exact numbers of an answer are shown.</summary>
/// <param name="Digits">A count of decimals, or null for the nearest double.</param>
/// <param name="IsAlgebraic">Whether minimal polynomials are asked for.</param>
internal sealed record NumberStyle(int? Digits, bool IsAlgebraic)
{
    private const int DecimalsOfEnclosure = 16;

    /// <summary>A JSON number. With a digit count, a small value gets that many significant digits too.</summary>
    public string Number(Real value, double estimate)
    {
        if (Digits is { } count)
            return value.ToDecimal(Decimals(estimate, count));
        return double.IsFinite(estimate) ? NumberText.Full(estimate) : value.ToDecimal(1);
    }

    /// <summary>Two fractions round a number, as a JSON array of strings.</summary>
    public string Enclosure(Real value, double estimate)
    {
        (Rational lower, Rational upper) = value.Enclosure(
            Decimals(estimate, Math.Max(Digits ?? 0, DecimalsOfEnclosure))
        );
        return $"[\"{lower.ToString()}\",\"{upper.ToString()}\"]";
    }

    /// <summary>The digits, and beside them a fraction or a form with one square root if the number has one.</summary>
    public string ForReading(Real value, double estimate)
    {
        if (AlgebraicForm.Quadratic(value) is not { } exact)
            return Number(value, estimate);
        string digits = Number(exact, exact.ToDouble());
        if (!exact.TryGetRational(out Rational fraction))
            return $"{digits} = {exact}";
        return fraction.IsInteger && Rational.Parse(digits) == fraction ? digits : $"{digits} = {fraction}";
    }

    private static int Decimals(double estimate, int digits) =>
        Math.Abs(estimate) is > 0 and < 0.1 and var size ? digits - (int)Math.Log10(size) : digits;
}
