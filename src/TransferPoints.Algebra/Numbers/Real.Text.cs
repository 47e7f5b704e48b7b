namespace TransferPoints.Algebra;

public sealed partial class Real
{
    // A calculation is printed as a plain sum of square roots if that takes few steps and has few terms.
    private const int StepsToShorten = 2_000_000;
    private const int MostTermsShortened = 16;

    /// <summary>
    /// An exact constant expression such as <c>(1/2)+2*sqrt(6)</c> if the number <see cref="IsRadical"/>; otherwise 20
    /// decimals and an ellipsis. As the constant of an expression, any number prints exactly.
    /// </summary>
    public override string ToString() => IsRadical ? Format(latex: false).Text : ToDecimal(20) + "...";

    internal Printed Format(bool latex)
    {
        Generator.CheckStack();
        if (_node is null)
            return Format(AsSurd!, latex);
        return (ShortSurd() is { } surd ? Format(surd, latex) : _node.Format(latex)).WithinLimit();
    }

    private static Printed Format(Surd surd, bool latex) =>
        surd.Terms switch
        {
            [] => new("0", Binding.Atom),
            [var only] => Format(only, latex),
            _ => Printed.Sum(surd.Terms.OrderBy(term => term.Radicand).Select(term => Format(term, latex))),
        };

    private static Printed Format(Surd.Term term, bool latex)
    {
        if (term.Coefficient.Sign < 0)
            return new("-" + Format(term with { Coefficient = -term.Coefficient }, latex).Text, Binding.Sum);
        Printed factor = Format(term.Coefficient, latex);
        if (term.Radicand.IsOne)
            return factor;
        Printed root = Format((Rational)term.Radicand, latex).Root(2, latex);
        if (term.Coefficient == 1)
            return root;
        return new(factor.Text + (latex ? "" : "*") + root.Text, Binding.Product);
    }

    private static Printed Format(Rational positive, bool latex)
    {
        if (positive.IsInteger)
            return new(positive.ToString(), Binding.Atom);
        return latex
            ? new($"\\frac{{{(Rational)positive.Numerator}}}{{{(Rational)positive.Denominator}}}", Binding.Product)
            : new($"({positive})", Binding.Atom);
    }

    /// <summary>The number as a plain sum of square roots, if that is quickly found.</summary>
    private Surd? ShortSurd()
    {
        if (HasOpaqueParts || !IsRadical)
            return null;
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(StepsToShorten);
            return Expand(opaque: false).AsSurd is { Terms.Length: <= MostTermsShortened } surd ? surd : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }
}
