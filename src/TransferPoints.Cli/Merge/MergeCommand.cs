namespace TransferPoints.Cli;

internal sealed class MergeCommand
{
    private const int MostListed = 20;

    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The --json output of each shard.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create() => new MergeCommand().Build();

    /// <summary>Refuses shards, sorted by index, that are not of one job or that repeat.</summary>
    private static void CheckAlike(ShardResult[] parts)
    {
        ShardResult first = parts[0];
        foreach ((ShardResult before, ShardResult part) in parts.Zip(parts.Skip(1)))
        {
            if (part.Job != first.Job)
                throw part.Error($"it comes from other input, settings or version than {first.Path}");
            if (part.Count != first.Count)
                throw part.Error($"it is one of {part.Count} shards, but {first.Path} is one of {first.Count}");
            if (part.Index == before.Index)
                throw part.Error($"it is shard {part.Index}, and so is {before.Path}");
        }
    }

    /// <summary>The best of some shards proves nothing, so all must be there.</summary>
    private static void CheckComplete(ShardResult[] parts)
    {
        int count = parts[0].Count;
        int[] missing = [.. Enumerable.Range(1, count).Except(parts.Select(part => part.Index))];
        if (missing.Length == 0)
            return;
        // Whoever counts from 0 knows the last shard as 0.
        string Name(int index) => index == count ? $"{index} (or 0)" : $"{index}";
        string listed = string.Join(", ", missing.Take(MostListed).Select(Name));
        string more = missing.Length > MostListed ? " and more" : "";
        throw new UsageException($"missing of {count} shards: {listed}{more}");
    }

    private Command Build()
    {
        var command = new Command(
            "merge",
            """
            Join the results of all shards of one solve or census.
            Example: transfer-points merge part-*.json --json
            """
        )
        {
            _files,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        ShardResult[] parts = [.. parsed.GetValue(_files)!.Select(ShardResult.Load).OrderBy(part => part.Index)];
        CheckAlike(parts);
        CheckComplete(parts);
        bool asJson = parsed.GetValue(_json);
        string joined = parts[0].Job.Command switch
        {
            "solve" => SolutionMerge.Join(parts, asJson),
            "census" => CensusMerge.Join(parts, asJson),
            string other => throw parts[0].Error("shard.command", $"'{other}' has no shards"),
        };
        Terminal.PrintLine(joined);
        return ExitCode.Answer;
    }
}
