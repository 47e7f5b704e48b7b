using System.Numerics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Fractions;

namespace TransferPoints.Benchmarks;

/// <summary>
/// Our rationals beside the Fractions package, on the two jobs that dominate: reading decimals, and whole-number
/// polynomial arithmetic.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class FractionBenchmark
{
    private readonly string[] _decimals = [.. Enumerable.Range(1, 1000).Select(i => $"{i * 7919 % 10_000 / 100.0}")];
    private readonly BigInteger[] _integers = [.. Enumerable.Range(3, 1000).Select(i => BigInteger.Pow(i, 20))];

    [Benchmark(Baseline = true), BenchmarkCategory("read")]
    public Rational[] ReadOurs() => Array.ConvertAll(_decimals, text => Rational.Parse(text));

    [Benchmark, BenchmarkCategory("read")]
    public Fraction[] ReadFractions() =>
        Array.ConvertAll(_decimals, text =>
            Fraction.FromString(text, System.Globalization.CultureInfo.InvariantCulture)
        );

    [Benchmark(Baseline = true), BenchmarkCategory("multiply")]
    public Rational MultiplyOurs() => _integers.Aggregate(default(Rational), (sum, n) => sum + ((Rational)n * n));

    [Benchmark, BenchmarkCategory("multiply")]
    public Fraction MultiplyFractions() =>
        _integers.Aggregate(Fraction.Zero, (sum, n) => sum + (new Fraction(n) * new Fraction(n)));
}
