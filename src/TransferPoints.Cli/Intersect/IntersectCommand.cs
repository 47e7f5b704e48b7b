using System.Buffers;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The common points of two curves, or of each pair in a file.</summary>
internal sealed class IntersectCommand
{
    private readonly Argument<string?> _first = EquationOptions.Equation(
        "F",
        "An equation in x and y, such as \"sqrt(x^2+1)+abs(y)=3\"."
    );
    private readonly Argument<string?> _second = EquationOptions.Equation("G", "The second equation.");
    private readonly Option<string> _box = EquationOptions.Box();
    private readonly Option<string> _batch = CommonOptions.Text(
        "--batch",
        "FILE.jsonl",
        "Answer each line {\"f\", \"g\", \"box\"?} of a file, or of standard input (-)."
    );
    private readonly Option<bool> _exact = EquationOptions.Exact();
    private readonly Option<string> _svg = CommonOptions.Text(
        "--svg",
        "FILE",
        "Draw both curves and their common points."
    );
    private readonly Option<bool> _spurious = new("--spurious")
    {
        Description = "With --svg, dash the branches and points that squaring the radicals adds.",
    };
    private readonly Option<int?> _threads = CommonOptions.Threads();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly EquationOptions _equations = new("x", "y");

    public static Command Create() => new IntersectCommand().Describe();

    public static int ExitCodeOf(Intersection answer) =>
        answer.Status == IntersectionStatus.Undecided ? ExitCode.Undecided : ExitCode.Answer;

    private Command Describe()
    {
        var command = new Command(
            "intersect",
            """
            Find the common real points of two curves, exactly.
            Example: transfer-points intersect "x^2+y^2=2" "abs(x)=y^3" --box 0,2,0,2
            """
        )
        {
            _first,
            _second,
            _box,
            _batch,
            _exact,
            _svg,
            _spurious,
            _threads,
            _json,
        };
        _equations.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        EquationReader reader = _equations.Reader(parsed);
        NumberStyle style = _equations.Style(parsed);
        var options = new IntersectOptions
        {
            Box = reader.ReadBox(parsed.GetValue(_box)),
            Exact = parsed.GetValue(_exact),
        };
        int threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        string? f = parsed.GetValue(_first);
        string? picture = parsed.GetValue(_svg);
        if (picture is null && parsed.GetValue(_spurious))
            throw new UsageException("--spurious changes only the picture; add --svg FILE");

        if (parsed.GetValue(_batch) is { } file)
        {
            if (f is not null)
                throw new UsageException($"unexpected '{f}': --batch takes its equations from the file");
            if (picture is not null)
                throw new UsageException("--svg draws one pair of curves, not a batch");
            return new IntersectBatch(reader, options, style).Run(file, threads);
        }

        if (f is null || parsed.GetValue(_second) is not { } g)
            throw new UsageException("intersect needs two equations, or --batch FILE.jsonl");
        Equations equations = reader.Read(f, g);
        OutputPaths.Check(parsed, input: null, parsed.GetValue(_json), _svg);
        Intersection answer = CurveIntersector.Solve(
            equations.F,
            equations.G,
            options with
            {
                Where = equations.Where,
                Threads = threads,
            }
        );
        if (picture is not null)
            Draw(picture, equations, answer, options.Box, parsed.GetValue(_spurious));
        if (parsed.GetValue(_json))
            PrintJson(answer, style);
        else
            Terminal.Print(new IntersectionText(answer, equations.Notation, style).OfPoints());
        return ExitCodeOf(answer);
    }

    // A method of its own keeps the drawing code from being loaded when nothing is drawn.
    private static void Draw(string path, Equations equations, Intersection answer, Box? box, bool showsSpurious) =>
        new CurvePicture(equations.F, equations.G, answer)
        {
            Box = box,
            Notation = equations.Notation,
            ShowsSpurious = showsSpurious,
        }.Write(path);

    private static void PrintJson(Intersection answer, NumberStyle style)
    {
        var output = new ArrayBufferWriter<byte>();
        IntersectionJson.Write(output, answer, style);
        using Stream standardOutput = Terminal.OpenOutput();
        standardOutput.Write(output.WrittenSpan);
    }
}
