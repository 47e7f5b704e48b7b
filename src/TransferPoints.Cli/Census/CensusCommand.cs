namespace TransferPoints.Cli;

internal static class CensusCommand
{
    public static Command Create()
    {
        Option<int?> samples = CommonOptions.Whole(
            "--samples",
            "How many pairs to count (default: 200000, or 1000 in a guided search).",
            1,
            int.MaxValue
        );
        var seed = new Option<long>("--seed")
        {
            HelpName = "S",
            Description = "A whole number that decides the pairs (default: 0).",
        };
        var lengths = new Option<string>("--lengths")
        {
            HelpName = "geometry|stated",
            Description = "Euclidean edge lengths (default), or lengths of their own.",
        };
        var guided = new Option<bool>("--guided")
        {
            Description = "Search for 10: each sample climbs towards more crossings before it is counted.",
        };
        var open = new Option<bool>("--open-cases")
        {
            Description = "A guided search that keeps to the cases where no proof excludes 10.",
        };
        var (shard, threads, json) = (Shards.Option(), CommonOptions.Threads(), CommonOptions.Json());
        var command = new Command(
            "census",
            """
            Count how often random pairs of level curves of one cell meet, exactly.
            Example: transfer-points census --samples 200000 --seed 1
            """
        )
        {
            samples,
            seed,
            lengths,
            guided,
            open,
            threads,
            shard,
            json,
        };
        command.SetAction(parsed =>
        {
            CensusMethod method =
                parsed.GetValue(open) ? CensusMethod.OpenCases
                : parsed.GetValue(guided) ? CensusMethod.Guided
                : CensusMethod.Drawn;
            var options = new CensusOptions(
                parsed.GetValue(samples) ?? (method == CensusMethod.Drawn ? 200_000 : 1000),
                parsed.GetValue(seed)
            )
            {
                StatedLengths = parsed.GetValue(lengths) switch
                {
                    null or "geometry" => false,
                    "stated" => true,
                    string other => throw new UsageException($"--lengths: '{other}' is not geometry or stated"),
                },
                Method = method,
                Threads = parsed.GetValue(threads),
                Shard = Shards.Parse(parsed.GetValue(shard)),
            };
            Terminal.PrintLine(CensusOutput.Of(Census.Take(options), options, parsed.GetValue(json)));
            return ExitCode.Answer;
        });
        return command;
    }
}
