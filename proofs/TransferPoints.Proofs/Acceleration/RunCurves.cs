namespace TransferPoints.Proofs;

/// <summary>The figures of acceleration.md.</summary>
public class RunCurves(ITestOutputHelper output)
{
    private const int Record = 8;

    [Theory]
    [InlineData(false, false, 36)]
    [InlineData(true, false, 40)]
    [InlineData(false, true, 24)]
    public void Resultant_HasItsDegree(bool isStated, bool isSecondCruising, int degree)
    {
        // Whole numbers keep the resultant small.
        var pair = new RunPair([1000, 2000, 4000, 3000, 17000, -2000, 1000, 5000, 7000, 23000, 500, 11000]);
        Expression first = pair.Curve(0, isStated);
        Expression second = pair.Curve(1, isStated, isSecondCruising);
        Assert.Equal(degree, CurveIntersector.Intersect(first, second, exact: true).ResultantDegree);
    }

    [Fact]
    public void EightCrossings_Occur() => Assert.Equal(8, RunPair.Eight.Crossings());

    /// <summary>
    /// Random walks, guided by doubles, that never give a crossing up. The end of each is counted exactly.
    /// TRANSFERPOINTS_SOAK multiplies their number.
    /// </summary>
    [Fact]
    public void Census_FindsNoMoreThanTheRecord()
    {
        const int Steps = 3000;
        int soak = int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_SOAK"), out int factor) ? factor : 1;
        var random = new Random(1);
        var ends = new List<(RunPair Pair, int? Count)>();
        for (int walk = 0; walk < 6 * soak; walk++)
        {
            // Every second walk starts from the known eight.
            RunPair here =
                walk % 2 == 0
                    ? RunPair.Eight
                    : Enumerable.Range(0, 200).Select(_ => RunPair.Draw(random)).MaxBy(pair => pair.RoughCrossings())!;
            int? most = here.RoughCrossings();
            for (int step = 0; step < Steps; step++)
            {
                RunPair next = here.Nudged(random);
                if (next.RoughCrossings() is { } count && count >= most)
                    (here, most) = (next, count);
            }
            ends.Add((here, here.Crossings()));
        }
        foreach (
            IGrouping<int?, RunPair> same in ends.GroupBy(end => end.Count, end => end.Pair).OrderBy(same => same.Key)
        )
            output.WriteLine($"{same.Key} crossings: {same.Count()} walks, such as {same.First()}");
        Assert.InRange(ends.Max(end => end.Count) ?? 0, 8, Record);
    }
}
