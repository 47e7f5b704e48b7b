using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var input = new InputOptions();
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "FILE",
            Description = "Where to write the instance file. Default: standard output.",
        };
        var json = new Option<bool>("--json") { Description = "Print the instance file, also when --output is given." };
        var command = new Command(
            "convert",
            """
            Write any input as an instance file, to see how it was read or to edit it.
            Example: transfer-points convert examples/city --alpha 0.4 --acceptance-ratio 0.9 -o city.json
            """
        )
        {
            output,
            json,
        };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            LoadedInstance loaded = input.Load(parsed);
            string? path = parsed.GetValue(output);
            if (path is not null)
                InstanceWriter.Write(loaded, path);
            if (path is null || parsed.GetValue(json))
            {
                using Stream standardOutput = Terminal.OpenOutput();
                InstanceWriter.Write(loaded, standardOutput);
            }
            else
            {
                Instance instance = loaded.Instance;
                Terminal.PrintLine(
                    $"Wrote {PlainText.Line(path)}: {instance.Network.Nodes.Count} nodes, {instance.Network.Edges.Count} edges, {instance.Facilities.Count} facilities, {instance.Trips.Count} trips."
                );
            }
            return ExitCode.Answer;
        });
        return command;
    }
}
