using System.Globalization;
using System.Runtime.InteropServices;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class SolveCommand
{
    public static Command Create()
    {
        var input = new InputOptions();
        var method = new Option<string>("--method")
        {
            HelpName = "auto|fds",
            Description = "The box search (default), or the paper's finite dominating set.",
        };
        var points = CommonOptions.Whole(
            "--points",
            "How many new stations to place (default: 2).",
            1,
            InstanceLimits.Points
        );
        var timeLimit = new Option<string>("--time-limit")
        {
            HelpName = "SECONDS",
            Description = "Stop then, and give the best points so far with a true upper bound.",
        };
        var certificate = new Option<string>("--certificate")
        {
            HelpName = "FILE",
            Description = "Write a proof of optimality for 'check'. For two new stations without existing ones.",
        };
        var (shard, threads, json) = (Shards.Option(), CommonOptions.Threads(), CommonOptions.Json());
        var command = new Command(
            "solve",
            """
            Find the new stations that capture the most demand, and prove them best.
            Example: transfer-points solve examples/city.json --points 3 --time-limit 60
            """
        )
        {
            method,
            points,
            timeLimit,
            threads,
            shard,
            certificate,
            json,
        };
        input.AddTo(command);
        var output = new OutputOptions();
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var options = new SolveOptions
            {
                Method = parsed.GetValue(method) switch
                {
                    null or "auto" => SolveMethod.Auto,
                    "fds" => SolveMethod.FiniteDominatingSet,
                    string other => throw new UsageException($"--method: '{other}' is not auto or fds"),
                },
                Points = parsed.GetValue(points) ?? 2,
                TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? Seconds(seconds) : null,
                Threads = parsed.GetValue(threads),
                Shard = Shards.Parse(parsed.GetValue(shard)),
            };
            output.Check(parsed, certificate);
            LoadedInstance loaded = input.Load(parsed);
            string? certificatePath = parsed.GetValue(certificate);
            if (certificatePath is not null && Certifier.Obstacle(loaded.Instance, options.Points) is { } obstacle)
                throw new UsageException($"--certificate: {obstacle}; leave it out to solve without one");
            Solution solution = Run(loaded.Instance, options);
            Terminal.Print(
                parsed.GetValue(json)
                    ? SolutionJson.Of(loaded, solution, options) + "\n"
                    : ResultText.Of(loaded, solution)
            );
            output.Write(parsed, loaded, solution);
            if (certificatePath is not null)
                WriteCertificate(loaded.Instance, solution, certificatePath);
            return ExitCode.Answer;
        });
        return command;
    }

    private static void WriteCertificate(Instance instance, Solution solution, string path)
    {
        try
        {
            CertificateFile.Write(Certifier.Certify(instance, solution), path);
        }
        catch (NotSupportedException obstacle)
        {
            Terminal.Tell($"warning: no certificate is written to {path}: {obstacle.Message}\n");
        }
    }

    private static TimeSpan Seconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds >= 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, 1e9))
            : throw new UsageException($"--time-limit: '{text}' is not a number of seconds");

    /// <summary>Solves until done or until the first Ctrl-C or termination request; a second one ends the process as usual.</summary>
    private static Solution Run(Instance instance, SolveOptions options)
    {
        using var stop = new CancellationTokenSource();
        using var progress = new ProgressLine();
        using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return Solver.Solve(instance, options with { Progress = progress }, stop.Token);

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }
}
