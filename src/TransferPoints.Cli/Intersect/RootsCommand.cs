namespace TransferPoints.Cli;

/// <summary>The real roots of one equation, found as the points where its curve meets an axis.</summary>
internal sealed class RootsCommand
{
    private readonly Argument<string?> _equation = EquationOptions.Equation(
        "F",
        "An equation in one unknown, such as \"sqrt(x+1)=x\"."
    );
    private readonly Option<bool> _exact = new("--exact") { Description = "Skip every floating-point shortcut." };
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly EquationOptions _equations = new("x");

    public static Command Create() => new RootsCommand().Describe();

    private Command Describe()
    {
        var command = new Command(
            "roots",
            """
            Find the real roots of one equation, exactly.
            Example: transfer-points roots "x^3 = 2x + 1" --algebraic
            """
        )
        {
            _equation,
            _exact,
            _json,
        };
        _equations.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string text = parsed.GetValue(_equation) ?? throw new UsageException("roots needs one equation");
        Equations equations = _equations.Reader(parsed).Read(text);
        NumberStyle style = _equations.Style(parsed);
        var options = new IntersectOptions { Where = equations.Where, Exact = parsed.GetValue(_exact) };
        Intersection answer = CurveIntersector.Solve(equations.F, equations.G, options);
        if (parsed.GetValue(_json))
            Terminal.PrintLine(IntersectionJson.OfRoots(answer, style));
        else
            Terminal.Print(new IntersectionText(answer, equations.Notation, style).OfRoots());
        return IntersectCommand.ExitCodeOf(answer);
    }
}
