using System.Diagnostics;
using System.Globalization;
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
                StopsStrictly = true,
                Shard = Shards.Parse(parsed.GetValue(shard)),
            };
            output.Check(parsed, certificate);
            LoadedInstance loaded = input.Load(parsed);
            string? certificatePath = parsed.GetValue(certificate);
            if (certificatePath is not null && Certifier.Obstacle(loaded.Instance, options.Points) is { } obstacle)
                throw new UsageException($"--certificate: {obstacle}; leave it out to solve without one");
            long start = Stopwatch.GetTimestamp();
            Solution solution = Run(loaded.Instance, options);
            Terminal.Print(
                parsed.GetValue(json)
                    ? SolutionJson.Of(loaded, solution, options) + "\n"
                    : ResultText.Of(loaded, solution)
            );
            output.Write(parsed, loaded, solution);
            if (certificatePath is not null)
                WriteCertificate(
                    loaded.Instance,
                    solution,
                    certificatePath,
                    options.TimeLimit - Stopwatch.GetElapsedTime(start)
                );
            return ExitCode.Answer;
        });
        return command;
    }

    private static void WriteCertificate(Instance instance, Solution solution, string path, TimeSpan? timeLeft)
    {
        using var stop = new StopRequest(timeLeft);
        try
        {
            CertificateFile.Write(Certifier.Certify(instance, solution, stop.Token), path);
        }
        catch (NotSupportedException obstacle)
        {
            Warn(obstacle.Message);
        }
        catch (OperationCanceledException)
        {
            Warn(stop.IsSignalled ? "the proof was interrupted" : "the time limit was reached");
        }

        void Warn(string reason) => Terminal.Tell($"warning: no certificate is written to {path}: {reason}\n");
    }

    private static TimeSpan Seconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds >= 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, 1e9))
            : throw new UsageException($"--time-limit: '{text}' is not a number of seconds");

    private static Solution Run(Instance instance, SolveOptions options)
    {
        // The solver keeps the time limit itself.
        using var stop = new StopRequest(timeLeft: null);
        using var progress = new ProgressLine();
        return Solver.Solve(instance, options with { Progress = progress }, stop.Token);
    }
}
