using System.Text.Json;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class MergeCommand
{
    private const long FileLimit = 1 << 24;

    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "The --json output of each shard.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<bool> json = CommonOptions.Json();
        var command = new Command(
            "merge",
            """
            Join the results of all shards of one solve or census.
            Example: transfer-points merge part-*.json --json
            """
        )
        {
            files,
            json,
        };
        command.SetAction(parsed =>
        {
            ShardResult[] parts = [.. parsed.GetValue(files)!.Select(Read).OrderBy(part => part.Index)];
            CheckComplete(parts);
            Terminal.PrintLine(
                parts[0].Command switch
                {
                    "solve" => SolutionMerge.Join(parts, parsed.GetValue(json)),
                    "census" => CensusMerge.Join(parts, parsed.GetValue(json)),
                    string other => throw new InputException(
                        parts[0].Path,
                        "shard.command",
                        $"'{other}' has no shards"
                    ),
                }
            );
            return ExitCode.Answer;
        });
        return command;
    }

    private static ShardResult Read(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, null, "there is no such file");
        if (new FileInfo(path).Length > FileLimit)
            throw new InputException(path, null, "it is too large to be the result of a shard");
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return new(path, document.RootElement.Clone());
        }
        catch (JsonException error)
        {
            throw new InputException(
                path,
                $"line {error.LineNumber + 1}",
                "it is not whole JSON; did the shard run with --json, and finish?"
            );
        }
    }

    private static void CheckComplete(ShardResult[] parts)
    {
        ShardResult first = parts[0];
        for (int i = 0; i < parts.Length; i++)
        {
            ShardResult part = parts[i];
            if (part.Job != first.Job)
            {
                throw new InputException(
                    part.Path,
                    null,
                    $"it comes from other input, settings or version than {first.Path}"
                );
            }

            if (part.Count != first.Count)
            {
                throw new InputException(
                    part.Path,
                    null,
                    $"it is one of {part.Count} shards, but {first.Path} is one of {first.Count}"
                );
            }

            if (i > 0 && part.Index == parts[i - 1].Index)
                throw new InputException(part.Path, null, $"it is shard {part.Index}, and so is {parts[i - 1].Path}");
        }
        int[] missing = [.. Enumerable.Range(1, first.Count).Except(parts.Select(part => part.Index))];
        if (missing.Length > 0)
        {
            throw new UsageException(
                $"missing of {first.Count} shards: {string.Join(", ", missing.Take(20).Select(i => i == first.Count ? $"{i} (or 0)" : $"{i}"))}{(missing.Length > 20 ? " and more" : "")}"
            );
        }
    }
}
