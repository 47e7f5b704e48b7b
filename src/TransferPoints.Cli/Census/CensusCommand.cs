namespace TransferPoints.Cli;

internal sealed class CensusCommand
{
    // A guided sample climbs through many pairs before it is counted, so there are fewer.
    private const int DrawnSamples = 200_000;
    private const int GuidedSamples = 1000;

    private readonly Option<int?> _samples = CommonOptions.Whole(
        "--samples",
        $"How many pairs to count (default: {DrawnSamples}, or {GuidedSamples} in a guided search).",
        least: 1,
        int.MaxValue
    );
    private readonly Option<long> _seed = new("--seed")
    {
        HelpName = "S",
        Description = "A whole number that decides the pairs (default: 0).",
    };
    private readonly Choice _lengths = new(
        "--lengths",
        [Lengths.Geometry, Lengths.Stated],
        "Euclidean edge lengths (default), or lengths of their own."
    )
    {
        Comparison = StringComparison.Ordinal,
    };
    private readonly Option<bool> _guided = new("--guided")
    {
        Description = "Each sample climbs towards more crossings before it is counted.",
    };
    private readonly Option<bool> _openCases = new("--open-cases")
    {
        Description = "A guided search that keeps to the cases that are hardest to bound.",
    };
    private readonly Option<bool> _slowEdge = new("--slow-edge")
    {
        Description = "A guided search on one route with an edge slower than walking, where the maximum is unknown.",
    };
    private readonly Option<int?> _threads = CommonOptions.Threads();
    private readonly Option<string> _shard = Shards.Option();
    private readonly Option<bool> _json = CommonOptions.Json();

    public static Command Create() => new CensusCommand().Build();

    private Command Build()
    {
        var command = new Command(
            "census",
            """
            Count how often random pairs of level curves of one cell meet, exactly.
            Example: transfer-points census --samples 200000 --seed 1
            """
        )
        {
            _samples,
            _seed,
            _lengths.Option,
            _guided,
            _openCases,
            _slowEdge,
            _threads,
            _shard,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        CensusMethod method = Method(parsed);
        if (method == CensusMethod.SlowEdge && _lengths.Of(parsed) == Lengths.Geometry)
            throw new UsageException("--slow-edge: only an edge with a stated length can be slow; leave out --lengths");
        int usualSamples = method == CensusMethod.Drawn ? DrawnSamples : GuidedSamples;
        var options = new CensusOptions(parsed.GetValue(_samples) ?? usualSamples, parsed.GetValue(_seed))
        {
            StatedLengths = method == CensusMethod.SlowEdge || _lengths.Of(parsed) == Lengths.Stated,
            Method = method,
            Threads = parsed.GetValue(_threads),
            Shard = Shards.Parse(parsed.GetValue(_shard)),
        };
        Terminal.PrintLine(CensusOutput.Of(Census.Take(options), options, parsed.GetValue(_json)));
        return ExitCode.Answer;
    }

    private CensusMethod Method(ParseResult parsed)
    {
        // Each search is a narrower kind of the next, so flags together mean the narrowest.
        if (parsed.GetValue(_slowEdge))
            return CensusMethod.SlowEdge;
        if (parsed.GetValue(_openCases))
            return CensusMethod.OpenCases;
        return parsed.GetValue(_guided) ? CensusMethod.Guided : CensusMethod.Drawn;
    }
}
