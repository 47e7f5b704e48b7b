namespace TransferPoints.Location.Tests;

internal static class Seeds
{
    /// <summary>
    /// Runs a check on consecutive seeds and names the one that fails. TRANSFERPOINTS_SOAK multiplies their number.
    /// </summary>
    public static void Check(int count, Action<int> check)
    {
        int soak = int.TryParse(Environment.GetEnvironmentVariable("TRANSFERPOINTS_SOAK"), out int factor) ? factor : 1;
        for (int seed = 0; seed < count * soak; seed++)
        {
            Exception? failure = Record.Exception(() => check(seed));
            Assert.True(failure is null, $"seed {seed}: {failure}");
        }
    }
}
