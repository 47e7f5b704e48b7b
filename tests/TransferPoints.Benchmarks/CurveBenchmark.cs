using System.Text.Json;

namespace TransferPoints.Benchmarks;

/// <summary>
/// Times <c>intersect --batch</c> beside PARI/GP on general curves: the processor time of whole processes, one thread
/// each.
/// </summary>
internal static class CurveBenchmark
{
    // Coefficients have ten bits with their sign.
    private const int Bound = 512;

    private static readonly (int Degree, int Pairs)[] Batches = [(2, 40_000), (3, 20_000), (4, 10_000), (6, 4000)];

    /// <summary>Seeded dense pairs, against one resultant and its real roots.</summary>
    public static void Dense(string tool)
    {
        Console.WriteLine(
            "| degree | pairs | PARI/GP, s | ours, s | ratio | counts that differ |\n|---|---|---|---|---|---|"
        );
        foreach ((int degree, int count) in Batches)
        {
            var random = new Random(degree);
            (string F, string G)[] pairs =
            [
                .. Enumerable.Range(0, count).Select(_ => (Polynomial(random, degree), Polynomial(random, degree))),
            ];
            Measured ours = Ours(tool, pairs.Select(pair => $"{{\"f\":\"{pair.F}\",\"g\":\"{pair.G}\"}}"));
            Measured pari = Pari(pairs.Select(pair => $"print(#polrootsreal(polresultant({pair.F},{pair.G},y)))"));
            // A root of the resultant need not be one point, but for random pairs it nearly always is.
            int differing = Counts(ours).Zip(pari.Output.Split('\n')).Count(both => both.First != both.Second);
            Console.WriteLine(
                $"| {degree} | {count} | {pari.ProcessorSeconds:F2} | {ours.ProcessorSeconds:F2} | {pari.ProcessorSeconds / ours.ProcessorSeconds:F1} | {differing} |"
            );
        }
    }

    /// <summary>
    /// Each line of a file in a process of its own, less the time of a trivial line. Polynomials are set beside both
    /// resultants and their real roots.
    /// </summary>
    public static void Systems(string tool, string file)
    {
        double ourStart = Ours(tool, ["{\"f\":\"x\",\"g\":\"y\"}"]).ProcessorSeconds;
        double pariStart = Pari([]).ProcessorSeconds;
        Console.WriteLine(
            $"Start-up: {ourStart:F3} s, and {pariStart:F3} s for PARI/GP.\n\n| system | points | PARI/GP, s | ours, s |\n|---|---|---|---|"
        );
        foreach (string line in File.ReadLines(file))
        {
            JsonElement system = JsonElement.Parse(line);
            string f = system.GetProperty("f").ToString();
            string g = system.GetProperty("g").ToString();
            Measured ours = Ours(tool, [line]);
            double? pari =
                Expression.Parse(f).IsPolynomial && Expression.Parse(g).IsPolynomial
                    ? Pari([
                        $"f={f};g={g};polrootsreal(polresultant(f,g,y));polrootsreal(polresultant(f,g,x));print(1)",
                    ]).ProcessorSeconds - pariStart
                    : null;
            Console.WriteLine(
                $"| {system.GetProperty("name")} | {Counts(ours).Single()} | {pari:F3} | {ours.ProcessorSeconds - ourStart:F3} |"
            );
        }
    }

    private static string Polynomial(Random random, int degree) =>
        string.Concat(
            from i in Enumerable.Range(0, degree + 1)
            from j in Enumerable.Range(0, degree + 1 - i)
            select $"{random.Next(-Bound, Bound):+0;-0}{Power('x', i)}{Power('y', j)}"
        );

    private static string Power(char name, int exponent) =>
        exponent switch
        {
            0 => "",
            1 => $"*{name}",
            _ => $"*{name}^{exponent}",
        };

    /// <summary>The count of each finite answer, and the status of any other.</summary>
    private static IEnumerable<string> Counts(Measured run) =>
        from line in run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        let answer = JsonElement.Parse(line)
        select answer.GetProperty(answer.GetProperty("status").ValueEquals("finite") ? "count" : "status").ToString();

    private static Measured Ours(string tool, IEnumerable<string> lines) =>
        OnFile(lines, tool, "intersect", "--threads", "1", "--batch");

    private static Measured Pari(IEnumerable<string> lines) =>
        OnFile(lines.Append("quit"), "gp", "-q", "-f", "-s", "1G", "-D", "nbthreads=1");

    private static Measured OnFile(IEnumerable<string> lines, string program, params string[] arguments)
    {
        string file = Path.GetTempFileName();
        File.WriteAllLines(file, lines);
        Measured run = Measured.Median(program, [.. arguments, file]);
        File.Delete(file);
        return run;
    }
}
