using System.Globalization;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class CurvesCommand
{
    public static Command Create()
    {
        var input = new InputOptions();
        var edges = new Option<string>("--edges")
        {
            HelpName = "P,Q",
            Description = "The two edges, by index from 0. x is the offset along P and y along Q.",
            Required = true,
        };
        var only = new Option<string>("--only-trips")
        {
            HelpName = "I,J,...",
            Description = "Only these trips, by index from 0.",
        };
        Option<int?> cell = CommonOptions.Whole(
            "--cell",
            "Only this cell, by its place in the list from 0.",
            0,
            int.MaxValue
        );
        var svg = new Option<string>("--svg")
        {
            HelpName = "FILE",
            Description = "Draw the cells with their curves, covering sets and candidates.",
        };
        Option<bool> json = CommonOptions.Json();
        var command = new Command(
            "curves",
            """
            List the cells of two edges, their level curves, and where those meet.
            Example: transfer-points curves examples/trapezoid.json --edges 0,1
            """
        )
        {
            edges,
            only,
            cell,
            svg,
            json,
        };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            OutputPaths.Check(parsed, svg);
            LoadedInstance loaded = input.Load(parsed);
            Instance instance = loaded.Instance;
            if (Indexes("--edges", parsed.GetValue(edges)!, "edge", instance.Network.Edges.Count) is not [int p, int q])
                throw new UsageException("--edges takes two edges, such as 0,1");
            int[]? trips = parsed.GetValue(only) is { } list
                ? [.. Indexes("--only-trips", list, "trip", instance.Trips.Count).Distinct().Order()]
                : null;
            List<(int Number, Cell Cell)> cells = [.. instance.Network.Cells(p, q).Index()];
            if (parsed.GetValue(cell) is { } chosen)
            {
                cells =
                    chosen < cells.Count
                        ? [cells[chosen]]
                        : throw new UsageException($"--cell: these edges have the cells 0 to {cells.Count - 1}");
            }

            if (parsed.GetValue(svg) is { } picture)
                new CellPicture(loaded, p, q) { Cell = parsed.GetValue(cell), Trips = trips }.Write(picture);

            if (parsed.GetValue(json))
                PrintJson(instance, cells, trips);
            else
                PrintText(instance, cells, trips);
            return ExitCode.Answer;
        });
        return command;
    }

    private static void PrintJson(Instance instance, List<(int Number, Cell Cell)> cells, int[]? trips)
    {
        using Stream output = Terminal.OpenOutput();
        using var json = new JsonStream(output, isIndented: false);
        json.Array(
            "cells",
            cells.Select(next => CellText.Json(next.Number, new CellArrangement(instance, next.Cell, trips)))
        );
        json.End();
    }

    private static void PrintText(Instance instance, List<(int Number, Cell Cell)> cells, int[]? trips)
    {
        // Each cell is printed when it is done, since two long edges may have thousands.
        foreach ((int number, Cell cell) in cells)
            Terminal.Print(CellText.Text(instance, number, new CellArrangement(instance, cell, trips)));
    }

    private static int[] Indexes(string option, string text, string what, int count) =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), item =>
            int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < count
                ? index
                : throw new UsageException($"{option}: there is no {what} '{item}'; they are numbered 0 to {count - 1}")
        );
}
