using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class ConvertCommand
{
    private readonly InputOptions _input = new();
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Where to write the instance file. Default: standard output.",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the instance file, also when --output is given.",
    };

    public static Command Create() => new ConvertCommand().Build();

    private static string Counts(Instance instance) =>
        $"{instance.Network.Nodes.Count} nodes, {instance.Network.Edges.Count} edges, "
        + $"{instance.Facilities.Count} facilities, {instance.Trips.Count} trips";

    private Command Build()
    {
        var command = new Command(
            "convert",
            """
            Write any input as an instance file, to see how it was read or to edit it.
            Example: transfer-points convert examples/city --alpha 0.4 --acceptance-ratio 0.9 -o city.json
            """
        )
        {
            _output,
            _json,
        };
        _input.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        LoadedInstance loaded = _input.Load(parsed);
        string? path = parsed.GetValue(_output);
        if (path is not null)
            InstanceWriter.Write(loaded, path);
        if (path is null || parsed.GetValue(_json))
        {
            using Stream standardOutput = Terminal.OpenOutput();
            InstanceWriter.Write(loaded, standardOutput);
        }
        else
        {
            Terminal.PrintLine($"Wrote {PlainText.Line(path)}: {Counts(loaded.Instance)}.");
        }
        return ExitCode.Answer;
    }
}
