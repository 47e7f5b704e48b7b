namespace TransferPoints.Tests;

/// <summary>The folder of third-party data sets, which are not part of the project.</summary>
internal static class ThirdPartyData
{
    private const string Variable = "TRANSFERPOINTS_DATA";

    public static string? SkipReason =>
        Directory.Exists(Environment.GetEnvironmentVariable(Variable))
            ? null
            : $"Set {Variable} to the folder of third-party data sets.";

    public static string Path(string relativePath) =>
        System.IO.Path.Combine(Environment.GetEnvironmentVariable(Variable), relativePath);
}

internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = ThirdPartyData.SkipReason;
}

internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = ThirdPartyData.SkipReason;
}
