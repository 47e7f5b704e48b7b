using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using TransferPoints.Benchmarks;

switch (args)
{
    case ["intersect", string tool, .. var cgal] when cgal.Length <= 1:
        IntersectBenchmark.Run(tool, cgal.FirstOrDefault());
        return 0;
    case ["solve", string tool, .. var inputs] when inputs.Length > 0:
        SolveBenchmark.Sets(tool, inputs);
        return 0;
    case ["settings", string tool, .. var inputs] when inputs.Length > 0:
        SolveBenchmark.Settings(tool, inputs);
        return 0;
    case ["growth", string tool]:
        SolveBenchmark.Growth(tool);
        return 0;
    case ["fractions"]:
        BenchmarkRunner.Run<FractionBenchmark>(
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        );
        return 0;
    default:
        Console.Error.WriteLine(
            "usage: intersect TOOL [CGAL_PEER] | solve TOOL INPUT... | settings TOOL INPUT... | growth TOOL | fractions"
        );
        return 2;
}
