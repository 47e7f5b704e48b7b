namespace TransferPoints.Cli;

/// <summary>The options of the commands that take equations: names and conditions, and how numbers are shown.</summary>
/// <param name="unknowns">The names of the unknowns unless others are given.</param>
internal sealed class EquationOptions(params string[] unknowns)
{
    private readonly Option<string> _variables = CommonOptions.Text(
        "--variables",
        unknowns.Length == 1 ? "U" : "U,V",
        $"Other names for {string.Join(" and ", unknowns)}."
    );
    private readonly Option<string[]> _let = new("--let")
    {
        HelpName = "NAME=VALUE",
        Description = "Give a name a constant value. May be repeated.",
    };
    private readonly Option<string[]> _where = new("--where")
    {
        HelpName = "CONDITION",
        Description = "Keep only where a comparison such as \"x>0\" holds. May be repeated.",
    };
    private readonly Option<int?> _digits = CommonOptions.Whole(
        "--digits",
        "Print this many decimals, all of them right.",
        least: 0,
        AlgebraLimits.Digits
    );
    private readonly Option<bool> _algebraic = new("--algebraic")
    {
        Description = "Give each number's minimal polynomial.",
    };

    public static Argument<string?> Equation(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Option<bool> Exact() =>
        new("--exact") { Description = "Skip every floating-point shortcut, and give the resultant's degree." };

    public static Option<string> Box() => CommonOptions.Text("--box", "X0,X1,Y0,Y1", "Look only in this closed box.");

    public void AddTo(Command command)
    {
        command.Add(_variables);
        command.Add(_let);
        command.Add(_where);
        command.Add(_digits);
        command.Add(_algebraic);
    }

    public NumberStyle Style(ParseResult parsed) => new(parsed.GetValue(_digits), parsed.GetValue(_algebraic));

    public EquationReader Reader(ParseResult parsed)
    {
        string[]? names = parsed.GetValue(_variables)?.Split(',', StringSplitOptions.TrimEntries);
        if (names is not null && names.Length != unknowns.Length)
        {
            throw new UsageException(
                $"--variables takes {(unknowns.Length == 1 ? "one name" : "two names, such as u,v")}"
            );
        }

        Notation notation = Explained("--variables", () => Notation.Standard.WithUnknowns(names ?? unknowns));
        foreach (string definition in parsed.GetValue(_let) ?? [])
        {
            if (definition.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
                throw new UsageException($"--let takes NAME=VALUE, not '{definition}'");
            if (names?.Contains(name) == true)
                throw new UsageException($"--let {name}: that is an unknown of --variables");
            // A value may use the names before it.
            notation = Explained($"--let {name}", () => notation.Let(name, notation.ParseConstant(value)));
        }

        return new(notation, areNamesGiven: names is not null, parsed.GetValue(_where) ?? []);
    }

    private static Notation Explained(string option, Func<Notation> make)
    {
        try
        {
            return make();
        }
        catch (Exception error) when (error is ArgumentException or ExpressionSyntaxException)
        {
            throw new UsageException($"{option}: {error.Message}");
        }
    }
}
