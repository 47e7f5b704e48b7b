using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>
/// Solves a toy problem on a spare core while the arguments and files are being read. Vector code cannot be precompiled
/// for an unknown processor, and compiling it would otherwise take as long as a town's whole search.
/// </summary>
internal static class WarmUp
{
    private static bool _hasStarted;

    /// <summary>
    /// Starts it before the arguments are parsed, which takes a fifth of a small run, if they cannot be asking for one
    /// thread. Whether they are is left to the parser.
    /// </summary>
    public static void StartEarly(string[] args)
    {
        bool namesThreads = Array.Exists(args, arg => arg.StartsWith("--threads", StringComparison.Ordinal));
        if (!namesThreads || !Array.Exists(args, arg => arg.EndsWith('1')))
            Start(threads: null);
    }

    /// <summary>Starts it once, unless the user or the machine allows only one thread.</summary>
    public static void Start(int? threads)
    {
        if (_hasStarted || threads == 1 || Environment.ProcessorCount == 1)
            return;
        _hasStarted = true;
        new Thread(Solve) { IsBackground = true }.Start();
    }

    private static void Solve()
    {
        // A zigzag line with trips from end to end, so that the search has to cut boxes as a real one does.
        const int Stops = 20;
        var sites = new Site[Stops];
        var edges = new Edge[Stops - 1];
        var trips = new Trip[Stops - 1];
        for (int i = 0; i < Stops; i++)
            sites[i] = new Site(JsonText.Number(i), 10 * i, i * i % 7);
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = new Edge(i, i + 1);
            trips[i] = new Trip(i, Stops - 1 - i, Weight: 1);
        }
        var alpha = new Rational(2, 5);
        var acceptanceRatio = new Rational(9, 10);
        var instance = new Instance(new Network(sites, edges), sites, trips, alpha, acceptanceRatio);
        // The result is thrown away, but printing the real one runs the same code.
        SolutionJson.Of(new LoadedInstance(instance), Solver.Solve(instance), new SolveOptions());
    }
}
