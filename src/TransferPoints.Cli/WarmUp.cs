using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>
/// Solves a toy problem on a spare core while the arguments and files are being read. Vector code cannot be precompiled for an
/// unknown processor, and compiling it would otherwise take as long as a town's whole search.
/// </summary>
internal static class WarmUp
{
    public static void Start() => new Thread(Solve) { IsBackground = true }.Start();

    private static void Solve()
    {
        var sites = new Site[20];
        var edges = new Edge[sites.Length - 1];
        var trips = new Trip[sites.Length - 1];
        for (int i = 0; i < sites.Length; i++)
            sites[i] = new(JsonText.Number(i), 10 * i, i * i % 7);
        for (int i = 0; i < edges.Length; i++)
            (edges[i], trips[i]) = (new(i, i + 1), new(i, sites.Length - 1 - i, 1));
        var instance = new Instance(new(sites, edges), sites, trips, new Rational(2, 5), new Rational(9, 10));
        SolutionJson.Of(new(instance), Solver.Solve(instance), new());
    }
}
