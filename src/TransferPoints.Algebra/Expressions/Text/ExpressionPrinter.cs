using System.Globalization;

namespace TransferPoints.Algebra;

/// <summary>Writes an expression as text that reads back, or as LaTeX.</summary>
internal sealed class ExpressionPrinter(bool latex)
{
    public (string X, string Y) Unknowns { get; init; } = ("x", "y");

    public string Print(Expression expression) => Format(expression).Text;

    private Printed Format(Expression e)
    {
        Printed printed = e.Kind switch
        {
            ExpressionKind.Constant => e.Value!.Format(latex),
            ExpressionKind.X => new(Unknowns.X, Binding.Atom),
            ExpressionKind.Y => new(Unknowns.Y, Binding.Atom),
            ExpressionKind.Sum => Printed.Sum(e.Parts.Select(Format)),
            ExpressionKind.Product => Product(e.Parts),
            ExpressionKind.Power => e.Exponent < 0 ? Product([e]) : Power(e.Parts[0], e.Exponent),
            ExpressionKind.Sqrt => Format(e.Parts[0]).Root(2, latex),
            ExpressionKind.OddRoot => Format(e.Parts[0]).Root(e.RootDegree, latex),
            ExpressionKind.Abs when latex => new($"\\left|{Print(e.Parts[0])}\\right|", Binding.Atom),
            ExpressionKind.Abs => Printed.Call("abs", Print(e.Parts[0]), latex),
            _ => Printed.Call("sgn", Print(e.Parts[0]), latex),
        };
        return printed.WithinLimit();
    }

    private Printed Power(Expression operand, long exponent)
    {
        if (exponent == 1)
            return Format(operand);
        string text = Format(operand).As(Binding.Atom, latex);
        string power = exponent.ToString(CultureInfo.InvariantCulture);
        return new(latex ? $"{text}^{{{power}}}" : $"{text}^{power}", Binding.Product);
    }

    private Printed Product(Expression[] factors)
    {
        bool isNegative = false;
        var above = new List<Printed>();
        var below = new List<Printed>();
        foreach (Expression factor in factors)
        {
            if (factor.Value?.AsSurd is { Terms: [var term] })
            {
                isNegative = term.Coefficient.Sign < 0;
                if (Real.Abs(factor.Value) is { IsWrittenOne: false } size)
                    above.Add(size.Format(latex));
            }
            else if (factor.Exponent < 0)
            {
                below.Add(Power(factor.Parts[0], -(long)factor.Exponent));
            }
            else
            {
                above.Add(Format(factor));
            }
        }

        string text =
            latex && below.Count > 0
                ? $"\\frac{{{Alone(above)}}}{{{Alone(below)}}}"
                : Join(above) + string.Concat(below.Select(part => "/" + part.As(Binding.Atom, latex)));
        return isNegative ? new("-" + text, Binding.Sum) : new(text, Binding.Product);
    }

    private string Join(List<Printed> factors)
    {
        if (factors.Count == 0)
            return "1";
        return string.Join(latex ? "\\cdot " : "*", factors.Select(factor => factor.As(Binding.Product, latex)));
    }

    /// <summary>One side of a fraction bar, which brackets it already.</summary>
    private string Alone(List<Printed> factors) => factors.Count == 1 ? factors[0].Text : Join(factors);
}
