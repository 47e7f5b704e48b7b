using System.Globalization;
using System.Text;

namespace TransferPoints.Algebra;

/// <summary>How tightly printed text binds, which tells whether it needs brackets as an operand.</summary>
internal enum Binding
{
    Sum,
    Product,
    Atom,
}

public sealed partial class Real
{
    private const int TextLimit = 1 << 24;

    /// <summary>
    /// An exact constant expression such as <c>(1/2)+2*sqrt(6)</c> if the number <see cref="IsRadical"/>; otherwise 20
    /// decimals and an ellipsis.
    /// </summary>
    public override string ToString() => IsRadical ? Format(latex: false).Text : ToDecimal(20) + "...";

    internal (string Text, Binding Binding) Format(bool latex)
    {
        Generator.CheckStack();
        (string Text, Binding Binding) result = _node switch
        {
            null => Format(AsSurd!, latex),
            OpaqueNode => _node.Operands[0].Format(latex),
            _ when ShortSurd() is { } surd => Format(surd, latex),
            ArithmeticNode node => Format(node, latex),
            _ => (Root(_node.Operands[0].Format(latex).Text, latex), Binding.Atom),
        };
        return result.Text.Length <= TextLimit
            ? result
            : throw new UndecidedException($"a number takes more than {TextLimit} characters to print");
    }

    internal static string Bracket((string Text, Binding Binding) part, Binding needed, bool latex) =>
        part.Binding >= needed ? part.Text
        : latex ? $"\\left({part.Text}\\right)"
        : $"({part.Text})";

    internal static string Root(string radicand, bool latex) => latex ? $"\\sqrt{{{radicand}}}" : $"sqrt({radicand})";

    internal static string Plus(string term) => term[0] == '-' ? term : "+" + term;

    private static (string, Binding) Format(ArithmeticNode node, bool latex)
    {
        (string Text, Binding Binding) a = node.Operands[0].Format(latex);
        (string Text, Binding Binding) b = node.Operands[1].Format(latex);
        return node.Operation switch
        {
            Operation.Add => (a.Text + Plus(b.Text), Binding.Sum),
            Operation.Multiply => (
                Bracket(a, Binding.Product, latex) + (latex ? "\\cdot " : "*") + Bracket(b, Binding.Product, latex),
                Binding.Product
            ),
            _ when latex => ($"\\frac{{{a.Text}}}{{{b.Text}}}", Binding.Product),
            _ => ($"{Bracket(a, Binding.Product, latex)}/{Bracket(b, Binding.Atom, latex)}", Binding.Product),
        };
    }

    private static (string, Binding) Format(Surd surd, bool latex)
    {
        if (surd.IsZero)
            return ("0", Binding.Atom);
        var text = new StringBuilder();
        foreach ((Rational coefficient, System.Numerics.BigInteger radicand, _) in surd.Terms.OrderBy(t => t.Radicand))
        {
            Rational size = coefficient.Abs();
            text.Append(
                coefficient.Sign < 0 ? "-"
                : text.Length > 0 ? "+"
                : ""
            );
            if (radicand.IsOne || size != 1)
            {
                text.Append(
                    size.IsInteger ? size.ToString()
                    : latex ? $"\\frac{{{(Rational)size.Numerator}}}{{{(Rational)size.Denominator}}}"
                    : $"({size})"
                );
                if (!radicand.IsOne && !latex)
                    text.Append('*');
            }
            if (!radicand.IsOne)
                text.Append(Root(radicand.ToString(CultureInfo.InvariantCulture), latex));
        }
        Surd.Term first = surd.Terms[0];
        bool isAtom = first.Coefficient == 1 || (first.Radicand.IsOne && (first.Coefficient.IsInteger || !latex));
        return (
            text.ToString(),
            surd.Terms.Length > 1 || first.Coefficient.Sign < 0 ? Binding.Sum
            : isAtom ? Binding.Atom
            : Binding.Product
        );
    }

    /// <summary>The number as a plain sum of square roots, if that is quickly found.</summary>
    private Surd? ShortSurd()
    {
        if (HasOpaqueParts)
            return null;
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(2_000_000);
            return Expand(opaque: false).AsSurd is { Terms.Length: <= 16 } surd ? surd : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }
}
