using System.Globalization;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class EvaluateCommand
{
    public static Command Create()
    {
        var input = new InputOptions();
        var at = new Option<string[]>("--at")
        {
            HelpName = "EDGE:OFFSET",
            Description =
                "A new station: an edge's index from 0, and an exact offset from its first node. Repeat for each.",
        };
        Option<bool> json = CommonOptions.Json();
        var command = new Command(
            "evaluate",
            """
            Say exactly which trips given stations cover.
            Example: transfer-points evaluate examples/trapezoid.json --at 0:2.5 --at "1:sqrt(2)"
            """
        )
        {
            at,
            json,
        };
        input.AddTo(command);
        var output = new OutputOptions();
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            string[] given = parsed.GetValue(at) ?? [];
            NetworkPoint[] points = Array.ConvertAll(given, Point);
            output.Check(parsed);
            LoadedInstance loaded = input.Load(parsed);
            if (points.Length + loaded.Instance.Stations.Count < 2)
            {
                throw new UsageException(
                    "a ride needs two stations; give --at EDGE:OFFSET twice, or existing stations"
                );
            }

            Evaluation evaluation;
            try
            {
                evaluation = Evaluation.Of(loaded.Instance, points);
            }
            catch (InvalidInstanceException error) when (error is { Part: "points", Index: int index })
            {
                throw new UsageException($"--at {given[index]}: {error.Reason}");
            }
            Terminal.Print(
                parsed.GetValue(json)
                    ? Json(loaded.Instance, evaluation) + "\n"
                    : ResultText.Of(loaded, points, evaluation)
            );
            output.Write(parsed, loaded, points);
            return ExitCode.Answer;
        });
        return command;
    }

    private static NetworkPoint Point(string text) =>
        text.Split(':') is [var edge, var offset]
        && int.TryParse(edge, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? new(index, CommonOptions.Number($"--at {text}: the offset", offset))
            : throw new UsageException($"--at: '{text}' is not EDGE:OFFSET, such as 3:120.5");

    private static string Json(Instance instance, Evaluation evaluation) =>
        JsonText.Object(
            ("value", NumberText.Full(evaluation.Value)),
            ("totalWeight", NumberText.Full(instance.TotalWeight)),
            ("existingValue", NumberText.Full(Evaluation.Of(instance, []).Value)),
            ("valueExact", JsonText.ExactForm(evaluation.Value)),
            ("covered", JsonText.Array(evaluation.Covered.Select(trip => JsonText.Number(trip))))
        );
}
