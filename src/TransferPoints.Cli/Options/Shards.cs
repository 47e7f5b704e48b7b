using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>The <c>--shard</c> option, and the stamp by which <c>merge</c> knows the parts of one job.</summary>
internal static class Shards
{
    public static Option<string> Option() =>
        new("--shard")
        {
            HelpName = "I/N",
            Description = "Run part I of N, counted from 1 or from 0. Save each part's --json output for 'merge'.",
        };

    public static Shard? Parse(string? text)
    {
        if (text is null)
            return null;
        return
            text.Split('/') is [var first, var second]
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && count is >= 1 and <= 4096
            && index <= count
            ? new(index, count)
            : throw new UsageException($"--shard: '{text}' is not I/N with I at most N and N from 1 to 4096");
    }

    /// <summary>Names a job by its instance and by the settings that decide how it is divided.</summary>
    public static string Fingerprint(LoadedInstance input, string settings)
    {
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
            ("version", JsonText.String(typeof(Shards).Assembly.GetName().Version!.ToString(3))),
            .. more,
        ]);
}
