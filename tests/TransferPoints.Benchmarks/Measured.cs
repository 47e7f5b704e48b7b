using System.Diagnostics;
using System.Globalization;

namespace TransferPoints.Benchmarks;

/// <summary>The wall time, processor time, peak memory and standard output of a whole process.</summary>
internal sealed record Measured(double Seconds, double ProcessorSeconds, long Megabytes, string Output)
{
    /// <summary>The run with the median time: of five, or of one when it is long.</summary>
    public static Measured Median(string program, string[] arguments, params string[] environment)
    {
        List<Measured> runs = [Once(program, arguments, environment)];
        while (runs.Count < 5 && runs[0].Seconds < 6)
            runs.Add(Once(program, arguments, environment));
        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    /// <summary>Runs under GNU time, which reports the peak memory, with the output going to a file.</summary>
    private static Measured Once(string program, string[] arguments, string[] environment)
    {
        string output = Path.GetTempFileName();
        string memory = Path.GetTempFileName();
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            "sh",
            [
                "-c",
                "exec \"$@\" >\"$0\" 2>/dev/null </dev/null",
                output,
                "env",
                .. environment,
                "time",
                "-f",
                "%M %U %S",
                "-o",
                memory,
                program,
                .. arguments,
            ]
        );
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with exit code {process.ExitCode}; are it and GNU time installed?"
            );
        }

        double[] usage =
        [
            .. File.ReadAllText(memory).Split(' ').Select(field => double.Parse(field, CultureInfo.InvariantCulture)),
        ];
        var result = new Measured(seconds, usage[1] + usage[2], (long)usage[0] / 1024, File.ReadAllText(output));
        File.Delete(output);
        File.Delete(memory);
        return result;
    }
}
