using System.Text.Json;

namespace TransferPoints.Benchmarks;

/// <summary>Times whole runs of <c>solve</c>, reading and start-up included.</summary>
internal static class SolveBenchmark
{
    public static void Sets(string tool, string[] inputs)
    {
        Console.WriteLine(
            "| input | optimum | seconds | MB | one thread | 256-bit vectors | no vectors |\n|---|---|---|---|---|---|---|"
        );
        foreach (string input in inputs)
        {
            string[] arguments = Arguments(input, 0.4, 0.9);
            Measured full = Measured.Median(tool, arguments);
            Console.WriteLine(
                $"| {Path.GetFileName(input)} | {Optimum(full)} | {full.Seconds:F2} | {full.Megabytes} | {Slower([.. arguments, "--threads", "1"])} | {Slower(arguments, "DOTNET_EnableAVX512=0")} | {Slower(arguments, "DOTNET_EnableHWIntrinsic=0")} |"
            );

            string Slower(string[] variant, params string[] environment) =>
                Measured.Median(tool, variant, environment) is var run && run.Output == full.Output
                    ? $"{run.Seconds / full.Seconds:F1}×"
                    : throw new InvalidOperationException($"the answer for {input} depends on threads or vectors");
        }
    }

    public static void Settings(string tool, string[] inputs)
    {
        double[] ratios = [0.7, 0.8, 0.9, 0.99];
        Console.WriteLine(
            $"| input | alpha | {string.Join(" | ", ratios.Select(ratio => $"ratio {ratio}"))} |\n|---|---|---|---|---|---|"
        );
        foreach (string input in inputs)
        {
            foreach (double alpha in new[] { 0.2, 0.4, 0.6, 0.8 })
            {
                Console.WriteLine(
                    $"| {Path.GetFileName(input)} | {alpha} | {string.Join(" | ", ratios.Select(ratio => Proved(Measured.Median(tool, Arguments(input, alpha, ratio)))))} |"
                );
            }
        }

        static string Proved(Measured run) => Optimum(run) is not null ? $"{run.Seconds:F2}" : "";
    }

    public static void Growth(string tool)
    {
        Console.WriteLine("| edges | trips | seconds | MB |\n|---|---|---|---|");
        foreach ((int side, int places) in new[] { (28, 250), (88, 250), (28, 790), (88, 790) })
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory();
            (int edges, int trips) = WriteCity(folder.FullName, side, places);
            Measured run = Measured.Median(tool, Arguments(folder.FullName, 0.4, 0.9));
            Optimum(run);
            Console.WriteLine($"| {edges} | {trips} | {run.Seconds:F2} | {run.Megabytes} |");
            folder.Delete(recursive: true);
        }
    }

    public static void Many(string tool, string input, string[] counts)
    {
        Console.WriteLine("| stations | value | bound | seconds | MB |\n|---|---|---|---|---|");
        foreach (string count in counts)
        {
            Measured run = Measured.Median(
                tool,
                [.. Arguments(input, 0.4, 0.9), "--points", count, "--time-limit", "60"]
            );
            JsonElement result = JsonDocument.Parse(run.Output).RootElement;
            string bound =
                result.GetProperty("status").GetString() == "optimal"
                    ? "proved"
                    : $"{result.GetProperty("upperBound")}";
            Console.WriteLine(
                $"| {count} | {result.GetProperty("value")} | {bound} | {run.Seconds:F1} | {run.Megabytes} |"
            );
        }
    }

    /// <summary>Two builds side by side, which must prove the same value.</summary>
    public static void Against(string tool, string other, string input, string[] options)
    {
        string[] arguments = [.. Arguments(input, 0.4, 0.9), .. options];
        Measured ours = Measured.Median(tool, arguments);
        Measured theirs = Measured.Median(other, arguments);
        if (Optimum(ours) != Optimum(theirs))
            throw new InvalidOperationException($"the two builds disagree on {input}");
        Console.WriteLine($"{ours.Seconds:F2} s and {ours.Megabytes} MB against {theirs.Seconds:F2} s");
        Console.WriteLine($"{theirs.Seconds / ours.Seconds:F2} times as fast");
    }

    private static string[] Arguments(string input, double alpha, double ratio) =>
        ["solve", input, "--alpha", $"{alpha}", "--acceptance-ratio", $"{ratio}", "--coordinates", "planar", "--json"];

    public static string Optimum(Measured run) =>
        JsonDocument.Parse(run.Output).RootElement is var result
        && result.GetProperty("status").GetString() == "optimal"
            ? result.GetProperty("value").ToString()
            : throw new InvalidOperationException("a run did not prove its result");

    /// <summary>
    /// A TNTP folder for a city 30 km across: a jittered grid of streets, and gravity demand between places that crowd
    /// its centre.
    /// </summary>
    private static (int Edges, int Trips) WriteCity(string folder, int side, int count)
    {
        var random = new Random(1);
        (int X, int Y)[] places =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => (random.Next(15_000) + random.Next(15_000), random.Next(15_000) + random.Next(15_000))),
        ];
        int step = 30_000 / side;
        int first = count + 1;
        (int X, int Y)[] nodes =
        [
            .. places,
            .. Enumerable
                .Range(0, side * side)
                .Select(i => ((i % side * step) + random.Next(step / 2), (i / side * step) + random.Next(step / 2))),
        ];
        (int From, int To)[] edges =
        [
            .. Enumerable
                .Range(0, side * side)
                .SelectMany(i =>
                    new[] { (From: i, To: i % side == side - 1 ? int.MaxValue : i + 1), (From: i, To: i + side) }
                )
                .Where(e => e.To < side * side),
        ];
        File.WriteAllLines(
            Path.Combine(folder, "city_node.tntp"),
            ["node x y ;", .. nodes.Select((p, i) => $"{i + 1} {p.X} {p.Y} ;")]
        );
        File.WriteAllLines(
            Path.Combine(folder, "city_net.tntp"),
            [
                $"<NUMBER OF ZONES> {count}",
                $"<FIRST THRU NODE> {first}",
                "<END OF METADATA>",
                .. edges.Select(e => $"{first + e.From} {first + e.To} ;"),
            ]
        );
        File.WriteAllLines(
            Path.Combine(folder, "city_trips.tntp"),
            [
                "<END OF METADATA>",
                .. places.Select(
                    (a, i) =>
                        $"Origin {i + 1}\n"
                        + string.Concat(
                            places.Select(
                                (b, j) =>
                                    $"{j + 1} : {1 + (int)(random.Next(200) * Math.Exp(-double.Hypot(a.X - b.X, a.Y - b.Y) / 5000))}; "
                            )
                        )
                ),
            ]
        );
        return (edges.Length, count * (count - 1));
    }
}
