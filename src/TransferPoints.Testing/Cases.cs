namespace TransferPoints.Testing;

/// <summary>
/// Generators with shrinkers. They favour what breaks geometry: cycles, antipodal cells, places on the track, ties and
/// tangencies.
/// </summary>
public static class Cases
{
    /// <summary>Networks of two to six nodes, a few of them disconnected or with parallel edges.</summary>
    /// <param name="statedLengths">
    /// Whether edges may have lengths of their own. Otherwise all are Euclidean, as in the paper.
    /// </param>
    public static Arbitrary<NetworkCase> Networks(bool statedLengths = false) =>
        Arb.From(NetworkCase.Generate(statedLengths), c => c.Shrink().Select(smaller => smaller.Case));

    /// <summary>Cells that have a route, each with a point.</summary>
    /// <inheritdoc cref="Networks" path="/param"/>
    public static Arbitrary<CellCase> Cells(bool statedLengths = false) =>
        Arb.From(CellCase.Generate(statedLengths), c => c.Shrink());

    /// <summary>Cells with two to four trips, each of which is covered somewhere in the cell.</summary>
    /// <inheritdoc cref="Networks" path="/param"/>
    public static Arbitrary<CurveCase> Curves(bool statedLengths = false) =>
        Arb.From(CurveCase.Generate(statedLengths), c => c.Shrink());
}
