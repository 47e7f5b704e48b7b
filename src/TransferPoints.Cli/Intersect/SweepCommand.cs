using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>How often the level curves of a function meet a curve, as a table over all levels.</summary>
internal sealed class SweepCommand
{
    private const string LevelName = "t";

    private readonly Argument<string?> _function = EquationOptions.Equation(
        "F",
        "A function of x and y, whose level curves are F = t."
    );
    private readonly Argument<string?> _curve = EquationOptions.Equation("G", "The equation of the fixed curve.");
    private readonly Option<string> _box = EquationOptions.Box();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly EquationOptions _equations = new("x", "y");

    public static Command Create() => new SweepCommand().Describe();

    private static string Json(LevelSweep sweep, NumberStyle style)
    {
        var polynomials = new MinimalPolynomials();
        string Number(Real? value) => value is null ? JsonText.Null : style.Number(value, value.ToDouble());
        string Count(int? count) => count is { } finite ? JsonText.Number(finite) : JsonText.Null;
        string Level(SweepLevel level) =>
            JsonText.Object(
                ("level", Number(level.Level)),
                ("count", Count(level.Count)),
                ("enclosure", style.Enclosure(level.Level, level.Level.ToDouble())),
                ("algebraic", style.IsAlgebraic ? polynomials.Json(level.Level) : null)
            );
        string Interval(SweepInterval interval) =>
            JsonText.Object(
                ("from", Number(interval.From)),
                ("to", Number(interval.To)),
                ("count", Count(interval.Count))
            );

        return JsonText.Object(
            ("levels", JsonText.Array(sweep.Levels.Select(Level))),
            ("intervals", JsonText.Array(sweep.Intervals.Select(Interval)))
        );
    }

    /// <summary>Intervals and levels take turns, so each number is written once.</summary>
    private static IEnumerable<string> Table(LevelSweep sweep, NumberStyle style)
    {
        var polynomials = new MinimalPolynomials();
        static string Row(int? count, string levels) =>
            $"{(count is { } finite ? JsonText.Number(finite) : "infinite"),8}  {levels}";

        yield return $"  points  of F = {LevelName} on G";
        yield return Row(sweep.Intervals[0].Count, sweep.Levels.Count == 0 ? $"for every {LevelName}" : "below");
        for (int i = 0; i < sweep.Levels.Count; i++)
        {
            (Real level, int? count) = sweep.Levels[i];
            string row = Row(count, $"at {LevelName} = {style.ForReading(level, level.ToDouble())}");
            yield return style.IsAlgebraic ? $"{row}; {polynomials.Text(level, LevelName)}" : row;
            yield return Row(sweep.Intervals[i + 1].Count, i + 1 < sweep.Levels.Count ? "between" : "above");
        }
    }

    private Command Describe()
    {
        var command = new Command(
            "sweep",
            """
            Count how often F = t meets the curve G, for every level t at once.
            Example: transfer-points sweep "x^2+y^2" "abs(x)+abs(y)=2"
            """
        )
        {
            _function,
            _curve,
            _box,
            _json,
        };
        _equations.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_function) is not { } f || parsed.GetValue(_curve) is not { } g)
            throw new UsageException("sweep needs a function and an equation");
        EquationReader reader = _equations.Reader(parsed);
        Equations equations = reader.Read(f, g);
        NumberStyle style = _equations.Style(parsed);
        LevelSweep sweep = LevelSweep.Of(
            equations.F.Provided(equations.Where),
            equations.G,
            reader.ReadBox(parsed.GetValue(_box))
        );
        Terminal.PrintLine(parsed.GetValue(_json) ? Json(sweep, style) : string.Join('\n', Table(sweep, style)));
        return ExitCode.Answer;
    }
}
