using System.Security.Cryptography;
using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The <c>--shard</c> option, and the stamp by which <c>merge</c> knows the parts of one job.</summary>
internal static class Shards
{
    public const int Most = 4096;

    public static Option<string> Option() =>
        CommonOptions.Text(
            "--shard",
            "I/N",
            "Run part I of N, counted from 1 or from 0. Save each part's --json output for 'merge'."
        );

    public static Shard? Parse(string? text)
    {
        if (text is null)
            return null;
        // Schedulers count from 0 or from 1, so part 0 is allowed, and is part N.
        if (
            text.Split('/') is [var first, var second]
            && CommonOptions.TryIndex(first, out int index)
            && CommonOptions.TryIndex(second, out int count)
            && count is >= 1 and <= Most
            && index <= count
        )
        {
            return new Shard(index, count);
        }
        throw new UsageException($"--shard: '{text}' is not I/N with I at most N and N from 1 to {Most}");
    }

    /// <summary>Names a job by its instance and by the settings that decide how it is divided.</summary>
    public static string Fingerprint(LoadedInstance input, string settings)
    {
        // The instance file is the same whatever format the input came in, and is hashed as it is made.
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            InstanceWriter.Write(input, stream);
            stream.Write(Encoding.UTF8.GetBytes(settings));
        }
        return Convert.ToHexStringLower(hash.Hash!);
    }

    /// <summary>The stamp. Another release may divide a job differently, so it holds the version too.</summary>
    public static string Json(
        Shard shard,
        string command,
        string input,
        params ReadOnlySpan<(string Name, string? Json)> more
    ) =>
        JsonText.Object([
            ("index", JsonText.Number(shard.Index)),
            ("count", JsonText.Number(shard.Count)),
            ("command", JsonText.String(command)),
            ("input", JsonText.String(input)),
            ("version", JsonText.String(typeof(Shards).Assembly.GetName().Version!.ToString(fieldCount: 3))),
            .. more,
        ]);
}
