using System.Globalization;

namespace TransferPoints.Algebra;

internal static class ExpressionPrinter
{
    public static string Print(Expression expression, bool latex) => Format(expression, latex).Text;

    private static (string Text, Binding Binding) Format(Expression e, bool latex) =>
        e.Kind switch
        {
            ExpressionKind.Constant => e.Value!.Format(latex),
            ExpressionKind.X => ("x", Binding.Atom),
            ExpressionKind.Y => ("y", Binding.Atom),
            ExpressionKind.Sum => (
                string.Concat(e.Parts.Select((term, i) => i == 0 ? Print(term, latex) : Real.Plus(Print(term, latex)))),
                Binding.Sum
            ),
            ExpressionKind.Product => Product(e.Parts, latex),
            ExpressionKind.Power => e.Exponent < 0 ? Product([e], latex) : Power(e.Parts[0], e.Exponent, latex),
            ExpressionKind.Sqrt => (Real.Root(Print(e.Parts[0], latex), latex), Binding.Atom),
            _ => (
                latex ? $"\\left|{Print(e.Parts[0], latex)}\\right|" : $"abs({Print(e.Parts[0], latex)})",
                Binding.Atom
            ),
        };

    private static (string Text, Binding Binding) Power(Expression operand, long exponent, bool latex)
    {
        if (exponent == 1)
            return Format(operand, latex);
        string text = Real.Bracket(Format(operand, latex), Binding.Atom, latex);
        string power = exponent.ToString(CultureInfo.InvariantCulture);
        return (latex ? $"{text}^{{{power}}}" : $"{text}^{power}", Binding.Product);
    }

    private static (string, Binding) Product(Expression[] factors, bool latex)
    {
        bool negative = false;
        List<(string Text, Binding Binding)> above = [];
        List<(string Text, Binding Binding)> below = [];
        foreach (Expression factor in factors)
        {
            if (factor.Value?.AsSurd is { Terms: [var term] })
            {
                negative = term.Coefficient.Sign < 0;
                if (Real.Abs(factor.Value) is { IsWrittenOne: false } size)
                    above.Add(size.Format(latex));
            }
            else if (factor.Exponent < 0)
            {
                below.Add(Power(factor.Parts[0], -(long)factor.Exponent, latex));
            }
            else
            {
                above.Add(Format(factor, latex));
            }
        }
        string text =
            latex && below.Count > 0
                ? $"\\frac{{{Inner(above)}}}{{{Inner(below)}}}"
                : Join(above) + string.Concat(below.Select(part => "/" + Real.Bracket(part, Binding.Atom, latex)));
        return negative ? ("-" + text, Binding.Sum) : (text, Binding.Product);

        string Join(List<(string Text, Binding Binding)> parts) =>
            parts.Count == 0
                ? "1"
                : string.Join(
                    latex ? "\\cdot " : "*",
                    parts.Select(part => Real.Bracket(part, Binding.Product, latex))
                );

        string Inner(List<(string Text, Binding Binding)> parts) => parts.Count == 1 ? parts[0].Text : Join(parts);
    }
}
