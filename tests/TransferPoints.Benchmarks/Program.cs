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
    case ["dense", string tool]:
        CurveBenchmark.Dense(tool);
        return 0;
    case ["systems", string tool, string file]:
        CurveBenchmark.Systems(tool, file);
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
    case ["many", string tool, string input, .. var counts] when counts.Length > 0:
        SolveBenchmark.Many(tool, input, counts);
        return 0;
    case ["sparse", string tool, .. var other] when other.Length <= 1:
        SparseBenchmark.Run(tool, other.FirstOrDefault());
        return 0;
    case ["against", string tool, string other, string input, .. var options]:
        SolveBenchmark.Against(tool, other, input, options);
        return 0;
    case ["fractions"]:
        BenchmarkRunner.Run<FractionBenchmark>(
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        );
        return 0;
    default:
        Console.Error.WriteLine(
            "usage: intersect TOOL [CGAL_PEER] | dense TOOL | systems TOOL FILE.jsonl"
                + " | solve TOOL INPUT... | settings TOOL INPUT... | growth TOOL"
                + " | many TOOL INPUT POINTS... | sparse TOOL [OTHER_TOOL]"
                + " | against TOOL OTHER_TOOL INPUT [OPTION...] | fractions"
        );
        return 2;
}
