namespace TransferPoints.Cli;

/// <summary>Two equations as they were read, with their names and conditions.</summary>
internal sealed record Equations(Expression F, Expression G, Notation Notation, IReadOnlyList<SignCondition> Where);

/// <summary>Reads equations, conditions and boxes with the names of one call. Thread-safe.</summary>
internal sealed class EquationReader(Notation notation, bool areNamesGiven, string[] conditions)
{
    // Longer text that begins with two dashes is hardly a mistyped option.
    private const int LongestOption = 40;

    public Equations Read(string f, string g)
    {
        try
        {
            return Read(notation, f, g);
        }
        // Looking for other names is left until it is needed, since most lines of a batch have x and y.
        catch (UsageException) when (!areNamesGiven && notation.For(f, g) is var own && own != notation)
        {
            return Read(own, f, g);
        }
    }

    /// <summary>One equation in one unknown, as a curve that meets the axis y = 0.</summary>
    public Equations Read(string f)
    {
        Notation names = areNamesGiven ? notation : notation.For(f);
        return new(Parse(names, "the equation", f), Expression.Y, names, Conditions(names));
    }

    public Box? ReadBox(string? sides) => sides is null ? null : ReadBox(Sides(sides));

    public Box ReadBox(IReadOnlyList<string> sides)
    {
        if (sides.Select(Side).ToArray() is not [var x0, var x1, var y0, var y1])
            throw new UsageException("a box needs four numbers: X0,X1,Y0,Y1");
        return x0 <= x1 && y0 <= y1
            ? new(x0, x1, y0, y1)
            : throw new UsageException("a box needs X0 <= X1 and Y0 <= Y1");
    }

    /// <summary>Splits at the commas that are outside all brackets, so that a side may be <c>root(2, 3)</c>.</summary>
    private static List<string> Sides(string text)
    {
        var sides = new List<string>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] is '(' or '[')
                depth++;
            if (text[at] is ')' or ']')
                depth--;
            if (text[at] != ',' || depth > 0)
                continue;
            sides.Add(text[start..at]);
            start = at + 1;
        }

        sides.Add(text[start..]);
        return sides;
    }

    private static Expression Parse(Notation names, string which, string text)
    {
        try
        {
            return names.Parse(text);
        }
        catch (ExpressionSyntaxException error)
        {
            bool mayBeOption = text.StartsWith("--", StringComparison.Ordinal) && text.Length < LongestOption;
            throw new UsageException(
                mayBeOption
                    ? $"'{text}' is not an option, and as an equation: {error.Message}"
                    : $"{which}, {error.Message}"
            );
        }
    }

    private Equations Read(Notation names, string f, string g) =>
        new(Parse(names, "the first equation", f), Parse(names, "the second equation", g), names, Conditions(names));

    private SignCondition[] Conditions(Notation names) =>
        conditions.Length == 0 ? [] : [.. conditions.SelectMany(text => Condition(names, text))];

    private static IReadOnlyList<SignCondition> Condition(Notation names, string text)
    {
        try
        {
            return names.ParseConditions(text);
        }
        catch (ExpressionSyntaxException error)
        {
            throw new UsageException($"--where '{text}', {error.Message}");
        }
    }

    private Real Side(string text) => CommonOptions.Number($"the box's side '{text}'", text, notation);
}
