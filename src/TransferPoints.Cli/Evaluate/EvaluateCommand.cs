using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class EvaluateCommand
{
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output;
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Option<string[]> _at = new("--at")
    {
        HelpName = "EDGE:OFFSET",
        Description =
            "A new station: an edge's index from 0, and an exact offset from its first node. " + "Repeat for each.",
    };

    private EvaluateCommand() => _output = new OutputOptions(_input);

    public static Command Create() => new EvaluateCommand().Build();

    private static NetworkPoint Point(string text)
    {
        if (text.Split(':') is not [var edge, var offset] || !CommonOptions.TryIndex(edge, out int index))
            throw new UsageException($"--at: '{text}' is not EDGE:OFFSET, such as 3:120.5");
        return new NetworkPoint(index, CommonOptions.Number($"--at {text}: the offset", offset));
    }

    private static Evaluation Evaluate(Instance instance, NetworkPoint[] points, string[] given)
    {
        if (points.Length + instance.Stations.Count < 2)
            throw new UsageException("a ride needs two stations; give --at EDGE:OFFSET twice, or existing stations");
        try
        {
            return Evaluation.Of(instance, points);
        }
        catch (InvalidInstanceException error) when (error is { Part: "points", Index: int index })
        {
            // The user knows a point by what was typed, and not by its index.
            throw new UsageException($"--at {given[index]}: {error.Reason}");
        }
    }

    private static string Json(Instance instance, Evaluation evaluation) =>
        JsonText.Object(
            ("value", NumberText.Full(evaluation.Value)),
            ("totalWeight", NumberText.Full(instance.TotalWeight)),
            ("existingValue", NumberText.Full(Evaluation.Of(instance, []).Value)),
            ("valueExact", JsonText.ExactForm(evaluation.Value)),
            ("covered", JsonText.Array(evaluation.Covered.Select(trip => JsonText.Number(trip))))
        );

    private Command Build()
    {
        var command = new Command(
            "evaluate",
            """
            Say exactly which trips given stations cover.
            Example: transfer-points evaluate examples/trapezoid.json --at 0:2.5 --at "1:sqrt(2)"
            """
        )
        {
            _at,
            _json,
        };
        _input.AddTo(command);
        _output.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string[] given = parsed.GetValue(_at) ?? [];
        NetworkPoint[] points = Array.ConvertAll(given, Point);
        bool asJson = parsed.GetValue(_json);
        _output.Check(parsed, asJson);
        LoadedInstance loaded = _input.Load(parsed);
        Evaluation evaluation = Evaluate(loaded.Instance, points, given);
        Terminal.Print(asJson ? Json(loaded.Instance, evaluation) + "\n" : ResultText.Of(loaded, points, evaluation));
        _output.Write(parsed, loaded, points);
        return ExitCode.Answer;
    }
}
