namespace TransferPoints.Benchmarks;

/// <summary>
/// Times <c>intersect --batch</c> beside PARI/GP and CGAL on the same seeded pairs of level curves, one thread each.
/// </summary>
internal static class IntersectBenchmark
{
    private const int Pairs = 20_000;
    private const int ExactPairs = 1000;
    private const int CgalPairs = 200;

    public static void Run(string tool, string? cgal)
    {
        var random = new Random(1);
        (string F, string G)[] pairs =
        [
            .. Enumerable
                .Range(0, Pairs)
                .Select(_ => Math.Round(0.1 + (0.6 * random.NextDouble()), 3))
                .ToArray()
                .Select(alpha => (Curve(random, alpha), Curve(random, random.Next(2) == 0 ? alpha : -alpha))),
        ];
        (BivariatePolynomial F, BivariatePolynomial G)[] quartics = Array.ConvertAll(pairs, p =>
            (Quartic(p.F), Quartic(p.G))
        );
        int fellThrough = pairs.Count(p =>
            !CurveIntersector.Intersect(Expression.Parse(p.F), Expression.Parse(p.G)).IsFiltered
        );
        Console.WriteLine(
            $"The filter gave up on {fellThrough} of {Pairs} pairs.\n\n| program | pairs | seconds | ms a pair | MB |\n|---|---|---|---|---|"
        );

        string file = Path.GetTempFileName();
        IEnumerable<string> batch = pairs.Select(p => $"{{\"f\":\"{p.F}\",\"g\":\"{p.G}\"}}");
        double filtered = Row("intersect --batch", Pairs, batch, tool, "intersect", "--batch", file, "--threads", "1");
        double pari = Row(
            "PARI/GP",
            Pairs,
            quartics.Select(
                (q, i) => $"print(#polrootsreal(polresultant({q.F},{q.G},y)));{(i == Pairs - 1 ? "quit" : "")}"
            ),
            "gp",
            "-q",
            "-f",
            "-s",
            "400M",
            file
        );
        double exact = Row(
            "intersect --batch --exact",
            ExactPairs,
            batch,
            tool,
            "intersect",
            "--batch",
            file,
            "--threads",
            "1",
            "--exact"
        );
        double? other = cgal is null
            ? null
            : Row("CGAL", CgalPairs, quartics.Select(q => $"{Dense(q.F)} {Dense(q.G)}"), cgal, file);
        Console.WriteLine(
            $"\nThe batch is {pari / filtered:F1} times as fast as PARI/GP.{(other is null ? "" : $" With --exact it is {other / exact:F1} times as fast as CGAL.")}"
        );
        File.Delete(file);

        double Row(string name, int count, IEnumerable<string> lines, string program, params string[] arguments)
        {
            File.WriteAllLines(file, lines.Take(count));
            Measured run = Measured.Median(program, arguments);
            if (run.Output.Count(c => c == '\n') != count)
                throw new InvalidOperationException($"{name} did not answer every pair of {file}");
            Console.WriteLine(
                $"| {name} | {count} | {run.Seconds:F2} | {1000 * run.Seconds / count:F3} | {run.Megabytes} |"
            );
            return run.Seconds / count;
        }
    }

    /// <summary>
    /// A level curve with three-decimal parameters, whose places are 0.05 to 6 from the track on a log scale.
    /// </summary>
    private static string Curve(Random random, double slope)
    {
        double p = Math.Pow(10, Between(-1.3, 0.8));
        double q = Math.Pow(10, Between(-1.3, 0.8));
        return $"sqrt((x-{Text(Between(-1, 1))})^2+{Text(p)}^2)+sqrt((y-{Text(Between(-1, 1))})^2+{Text(q)}^2)+{Text(slope)}*(x+y)={Text(p + q + Between(3, 6))}";

        double Between(double low, double high) => low + ((high - low) * random.NextDouble());

        static string Text(double value) => $"({new Rational((long)Math.Round(1000 * value), 1000)})";
    }

    private static BivariatePolynomial Quartic(string curve) => Reduction.Of(Expression.Parse(curve)).Polynomial;

    /// <summary>The 25 coefficients of x^i y^j for i, j up to 4, with i running fastest.</summary>
    private static string Dense(BivariatePolynomial p) =>
        string.Join(' ', Enumerable.Range(0, 25).Select(k => p[k % 5, k / 5]));
}
