namespace TransferPoints.Proofs;

/// <summary>The figures of acceleration.md.</summary>
public class RunCurves(ITestOutputHelper output)
{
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

    /// <summary>TRANSFERPOINTS_SOAK multiplies the number of pairs.</summary>
    [Fact]
    public void Census_FindsNoMoreThanEight()
    {
        int soak = int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_SOAK"), out int factor) ? factor : 1;
        var random = new Random(1);
        var drawn = new List<int?>();
        var walked = new List<int?>();
        for (int walk = 0; walk < 2 * soak; walk++)
        {
            (RunPair Pair, int? Count)[] pairs =
            [
                .. Enumerable.Range(0, 25).Select(_ => RunPair.Draw(random)).Select(pair => (pair, pair.Crossings())),
            ];
            drawn.AddRange(pairs.Select(entry => entry.Count));

            // A walk starts from the best of those or from the known eight, and never gives a crossing up.
            (RunPair here, int? most) = walk % 2 == 0 ? pairs.MaxBy(entry => entry.Count) : (RunPair.Eight, 8);
            for (int step = 0; step < 50; step++)
            {
                RunPair next = here.Nudged(random);
                walked.Add(next.Crossings());
                if (walked[^1] >= most)
                    (here, most) = (next, walked[^1]);
            }
            Assert.True(most <= 8, $"{most} crossings: {here}");
        }
        output.WriteLine($"Drawn: {Histogram(drawn)}. Walked: {Histogram(walked)}.");
        Assert.Equal(8, walked.Max());

        static string Histogram(List<int?> counts) =>
            string.Join(
                ", ",
                counts.GroupBy(count => count).OrderBy(same => same.Key).Select(same => $"{same.Key}: {same.Count()}")
            );
    }
}
