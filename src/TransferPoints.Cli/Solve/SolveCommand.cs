using System.Diagnostics;
using System.Globalization;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class SolveCommand
{
    private const string Auto = "auto";
    private const string DominatingSet = "fds";

    private readonly InputOptions _input = new();
    private readonly OutputOptions _output;
    private readonly Choice _method = new(
        "--method",
        [Auto, DominatingSet],
        "The box search (default), or the paper's finite dominating set."
    )
    {
        Comparison = StringComparison.Ordinal,
    };
    private readonly Option<int?> _points = CommonOptions.Whole(
        "--points",
        "How many new stations to place (default: 2).",
        least: 1,
        InstanceLimits.Points
    );
    private readonly Option<int?> _alternatives = CommonOptions.Whole(
        "--alternatives",
        "With --points 1: rank the N best stretches between stations and junctions, each with its best site.",
        least: 1,
        InstanceLimits.Edges
    );
    private readonly Option<string> _timeLimit = CommonOptions.Text(
        "--time-limit",
        "SECONDS",
        "Stop then, and give the best points so far with a true upper bound."
    );
    private readonly Option<string> _certificate = CommonOptions.Text(
        "--certificate",
        "FILE",
        "Write a proof of optimality for 'check'. For the model with alpha."
    );
    private readonly Option<string> _start = CommonOptions.Text(
        "--start",
        "FILE",
        "Start from the stations in an earlier --json result, which may have fewer."
    );
    private readonly Option<int?> _threads = CommonOptions.Threads();
    private readonly Option<string> _shard = Shards.Option();
    private readonly Option<bool> _json = CommonOptions.Json();

    private SolveCommand() => _output = new OutputOptions(_input);

    public static Command Create() => new SolveCommand().Build();

    private Command Build()
    {
        var command = new Command(
            "solve",
            """
            Find the new stations that capture the most demand, and prove them best.
            Example: transfer-points solve examples/city.json --points 3 --time-limit 60
            """
        )
        {
            _method.Option,
            _points,
            _alternatives,
            _timeLimit,
            _start,
            _threads,
            _shard,
            _certificate,
            _json,
        };
        _input.AddTo(command);
        _output.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        WarmUp.Start(parsed.GetValue(_threads));
        // All that can be refused is refused before the search, which may be long.
        SolveOptions options = Options(parsed);
        if (options.Alternatives > 0 && (options.Points != 1 || options.Shard is not null))
            throw new UsageException("--alternatives ranks sites for one new station; pass --points 1, and no --shard");
        if (options.Alternatives > 0 && parsed.GetValue(_start) is not null)
            throw new UsageException("--alternatives ranks all sites anew; leave --start out");
        bool asJson = parsed.GetValue(_json);
        _output.Check(parsed, asJson, _certificate);
        StartFile? startFile = parsed.GetValue(_start) is { } startPath
            ? new StartFile(startPath, options.Points)
            : null;
        LoadedInstance loaded = _input.Load(parsed);
        options = options with { Start = startFile?.PointsOn(loaded.Instance) ?? [] };
        string? certificatePath = parsed.GetValue(_certificate);
        if (certificatePath is not null && Certifier.Obstacle(loaded.Instance, options.Points) is { } obstacle)
            throw new UsageException($"--certificate: {obstacle}; leave it out to solve without one");

        long start = Stopwatch.GetTimestamp();
        Solution solution = Solve(loaded.Instance, options);
        // The answer comes first, so that it is not lost if a file cannot be written.
        Terminal.Print(asJson ? SolutionJson.Of(loaded, solution, options) + "\n" : ResultText.Of(loaded, solution));
        InputOptions.WarnAbout(loaded, solution.Points.Concat(solution.Alternatives.SelectMany(other => other.Points)));
        _output.Write(parsed, loaded, solution);
        if (certificatePath is not null)
        {
            TimeSpan? timeLeft = options.TimeLimit - Stopwatch.GetElapsedTime(start);
            WriteCertificate(loaded.Instance, solution, certificatePath, timeLeft);
        }
        return ExitCode.Answer;
    }

    private SolveOptions Options(ParseResult parsed) =>
        new()
        {
            Method = _method.Of(parsed) == DominatingSet ? SolveMethod.FiniteDominatingSet : SolveMethod.Auto,
            Points = parsed.GetValue(_points) ?? 2,
            Alternatives = parsed.GetValue(_alternatives) ?? 0,
            TimeLimit = parsed.GetValue(_timeLimit) is { } seconds ? Seconds(seconds) : null,
            Threads = parsed.GetValue(_threads),
            StopsStrictly = true,
            Shard = Shards.Parse(parsed.GetValue(_shard)),
        };

    private static void WriteCertificate(Instance instance, Solution solution, string path, TimeSpan? timeLeft)
    {
        using var stop = new StopRequest(timeLeft);
        try
        {
            CertificateFile.Write(Certify(instance, solution, stop.Token), path);
        }
        catch (NotSupportedException obstacle)
        {
            Warn(obstacle.Message);
        }
        catch (OperationCanceledException)
        {
            Warn(stop.IsSignalled ? "the proof was interrupted" : "the time limit was reached");
        }

        void Warn(string reason) => Terminal.Warn($"no certificate is written to {path}: {reason}");
    }

    private static Certificate Certify(Instance instance, Solution solution, CancellationToken token)
    {
        using var progress = new ShareLine("writing the certificate");
        return Certifier.CertifyByClusters(instance, solution, progress, token);
    }

    private static TimeSpan Seconds(string text)
    {
        // Thirty years are as good as no limit, and a TimeSpan cannot hold every double.
        const double Longest = 1e9;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds >= 0)
            return TimeSpan.FromSeconds(Math.Min(seconds, Longest));
        throw new UsageException($"--time-limit: '{text}' is not a number of seconds");
    }

    private static Solution Solve(Instance instance, SolveOptions options)
    {
        // The solver keeps the time limit itself.
        using var stop = new StopRequest(timeLeft: null);
        using var progress = new ProgressLine();
        return Solver.Solve(instance, options with { Progress = progress }, stop.Token);
    }
}
