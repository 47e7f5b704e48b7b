using System.Globalization;

namespace TransferPoints.Algebra;

/// <summary>How tightly printed text binds, which tells whether it needs brackets as an operand.</summary>
internal enum Binding
{
    Sum,
    Product,
    Atom,
}

/// <summary>A number or an expression as text or as LaTeX.</summary>
internal sealed record Printed(string Text, Binding Binding)
{
    // Shared parts are printed each time that they occur, so text can grow exponentially.
    private const int TextLimit = 1 << 24;

    public static Printed Sum(IEnumerable<Printed> terms) =>
        new(
            string.Concat(terms.Select((term, i) => i == 0 || term.Text[0] == '-' ? term.Text : "+" + term.Text)),
            Binding.Sum
        );

    public static Printed Call(string function, string arguments, bool latex) =>
        new(
            latex ? $"\\operatorname{{{function}}}\\left({arguments}\\right)" : $"{function}({arguments})",
            Binding.Atom
        );

    /// <summary>The text, in brackets if it binds less tightly than needed.</summary>
    public string As(Binding needed, bool latex)
    {
        if (Binding >= needed)
            return Text;
        return latex ? $"\\left({Text}\\right)" : $"({Text})";
    }

    public Printed Root(int degree, bool latex)
    {
        string number = degree.ToString(CultureInfo.InvariantCulture);
        if (latex)
            return new(degree == 2 ? $"\\sqrt{{{Text}}}" : $"\\sqrt[{number}]{{{Text}}}", Binding.Atom);
        return degree == 2
            ? Call("sqrt", Text, latex)
            : new($"{As(Binding.Atom, latex)}^(1/{number})", Binding.Product);
    }

    public Printed WithinLimit() =>
        Text.Length <= TextLimit
            ? this
            : throw new UndecidedException($"the text would have more than {TextLimit} characters");
}
