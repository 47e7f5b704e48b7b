using System.Text.Json;

namespace TransferPoints.Benchmarks;

/// <summary>Demand as a census has it: many places, and trips between few of their pairs.</summary>
internal static class SparseBenchmark
{
    private const int Side = 32;
    private const int Spacing = 1000;

    /// <summary>Another build, if one is given, runs the middle size beside ours.</summary>
    public static void Run(string tool, string other)
    {
        Console.WriteLine("| places | trips | threads | seconds | MB |\n|---|---|---|---|---|");
        foreach (
            (int places, int trips, int threads) in new[]
            {
                (320, 100_000, 1),
                (3000, 100_000, 1),
                (30_000, 1_000_000, 2),
            }
        )
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory();
            string input = Path.Combine(folder.FullName, "grid.json");
            File.WriteAllText(input, Grid(places, trips));
            string[] options = ["--threads", $"{threads}"];
            Measured run = Measured.Median(tool, ["solve", input, "--json", .. options]);
            SolveBenchmark.Optimum(run);
            Console.WriteLine($"| {places} | {trips} | {threads} | {run.Seconds:F1} | {run.Megabytes} |");
            if (other is not null && places == 3000)
                SolveBenchmark.Against(tool, other, input, options);
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A square grid of 1,984 edges, with places and trips drawn evenly.</summary>
    private static string Grid(int places, int trips)
    {
        var random = new Random(1);
        int extent = (Side - 1) * Spacing;
        int[] nodes = [.. Enumerable.Range(0, Side * Side)];
        IEnumerable<(int From, int To)> edges = nodes
            .Where(i => i % Side < Side - 1)
            .Select(i => (i, i + 1))
            .Concat(nodes[..^Side].Select(i => (i, i + Side)));
        return JsonSerializer.Serialize(
            new
            {
                version = 1,
                alpha = 0.4m,
                acceptanceRatio = 0.9m,
                nodes = nodes.Select(i => new
                {
                    id = $"n{i}",
                    x = i % Side * Spacing,
                    y = i / Side * Spacing,
                }),
                edges = edges.Select(edge => new { from = $"n{edge.From}", to = $"n{edge.To}" }),
                facilities = Enumerable
                    .Range(0, places)
                    .Select(i => new
                    {
                        id = $"p{i}",
                        x = random.Next(extent),
                        y = random.Next(extent),
                    }),
                trips = Enumerable
                    .Range(0, trips)
                    .Select(_ => new
                    {
                        from = $"p{random.Next(places)}",
                        to = $"p{random.Next(places)}",
                        weight = random.Next(1, 101),
                    }),
            }
        );
    }
}
