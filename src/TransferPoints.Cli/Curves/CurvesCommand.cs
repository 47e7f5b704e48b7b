using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class CurvesCommand
{
    private readonly InputOptions _input = new();
    private readonly Option<string> _edges = new("--edges")
    {
        HelpName = "P,Q",
        Description = "The two edges, by index from 0. x is the offset along P and y along Q.",
        Required = true,
    };
    private readonly Option<string> _onlyTrips = CommonOptions.Text(
        "--only-trips",
        "I,J,...",
        "Only these trips, by index from 0."
    );
    private readonly Option<int?> _cell = CommonOptions.Whole(
        "--cell",
        "Only this cell, by its place in the list from 0.",
        least: 0,
        int.MaxValue
    );
    private readonly Option<string> _svg = CommonOptions.Text(
        "--svg",
        "FILE",
        "Draw the cells with their curves, covering sets and candidates."
    );
    private readonly Option<bool> _json = CommonOptions.Json();

    public static Command Create() => new CurvesCommand().Build();

    private static int[] Indexes(Option option, string list, string what, int count)
    {
        return Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries), Index);

        int Index(string item) =>
            CommonOptions.TryIndex(item, out int index) && index < count
                ? index
                : throw new UsageException(
                    $"{option.Name}: there is no {what} '{item}'; they are numbered 0 to {count - 1}"
                );
    }

    /// <summary>All cells, or the chosen one, with their numbers.</summary>
    private static List<(int Number, Cell Cell)> Select(IEnumerable<Cell> all, int? chosen)
    {
        List<(int Number, Cell Cell)> cells = [.. all.Index()];
        if (chosen is null)
            return cells;
        if (chosen >= cells.Count)
            throw new UsageException($"--cell: these edges have the cells 0 to {cells.Count - 1}");
        return [cells[chosen.Value]];
    }

    private static void Print(IEnumerable<CellText> cells, bool asJson)
    {
        if (!asJson)
        {
            foreach (CellText cell in cells)
                Terminal.Print(cell.Text());
            return;
        }
        using Stream output = Terminal.OpenOutput();
        using var json = new JsonStream(output, isIndented: false);
        json.Array("cells", cells, (text, cell) => cell.WriteJson(text));
        json.End();
    }

    private Command Build()
    {
        var command = new Command(
            "curves",
            """
            List the cells of two edges, their level curves, and where those meet.
            Example: transfer-points curves examples/trapezoid.json --edges 0,1
            """
        )
        {
            _edges,
            _onlyTrips,
            _cell,
            _svg,
            _json,
        };
        _input.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        bool asJson = parsed.GetValue(_json);
        OutputPaths.Check(parsed, _input, asJson, _svg);
        LoadedInstance loaded = _input.Load(parsed);
        Instance instance = loaded.Instance;
        if (Indexes(_edges, parsed.GetValue(_edges)!, "edge", instance.Network.Edges.Count) is not [int p, int q])
            throw new UsageException("--edges takes two edges, such as 0,1");
        if (instance.HasStops && instance.Stations.Count > 0)
            Terminal.Warn(
                "the curves are those of a ride that stops nowhere; "
                    + "solve and evaluate add its stops at existing stations"
            );
        int[]? trips = null;
        if (parsed.GetValue(_onlyTrips) is { } list)
            trips = [.. Indexes(_onlyTrips, list, "trip", instance.Trips.Count).Distinct().Order()];
        int? chosen = parsed.GetValue(_cell);
        List<(int Number, Cell Cell)> cells = Select(instance.Network.Cells(p, q), chosen);

        // The picture comes first: it needs only a few curves, while listing all crossings may be undecided.
        if (parsed.GetValue(_svg) is { } picture)
            new CellPicture(loaded, p, q) { Cell = chosen, Trips = trips }.Write(picture);
        // Each cell is worked out when its turn comes, since two long edges may have thousands.
        Print(cells.Select(next => new CellText(instance, next.Number, next.Cell, trips)), asJson);
        return ExitCode.Answer;
    }
}
