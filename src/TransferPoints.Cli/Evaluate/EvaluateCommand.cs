using System.Globalization;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class EvaluateCommand
{
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output;
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Option<string[]> _at = new("--at")
    {
        HelpName = "EDGE:OFFSET|LON,LAT",
        Description =
            "A new station: an edge's index from 0, and an exact offset from its first node; "
            + "or a longitude and latitude (x,y for planar input), which snaps to the nearest open track. "
            + "Repeat for each.",
    };

    private EvaluateCommand() => _output = new OutputOptions(_input);

    public static Command Create() => new EvaluateCommand().Build();

    /// <summary>Reads a station at once, so that a typing error shows before the input is read.</summary>
    private static Func<LoadedInstance, NetworkPoint> Point(string text)
    {
        if (text.Split(',') is [var first, var second] && Coordinate(first) is { } x && Coordinate(second) is { } y)
            return input => Snap(input, text, x, y);
        if (text.Split(':') is not [var edge, var offset] || !CommonOptions.TryIndex(edge, out int index))
            throw new UsageException($"--at: '{text}' is not EDGE:OFFSET, such as 3:120.5, or LON,LAT");
        var point = new NetworkPoint(index, CommonOptions.Number($"--at {text}: the offset", offset));
        return _ => point;
    }

    private static double? Coordinate(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    private static NetworkPoint Snap(LoadedInstance input, string text, double x, double y)
    {
        // In metres. A station this far from the position given is more likely a mistake than a choice.
        const double Far = 2000;
        if (input.Projection is { } projection)
        {
            if (Math.Abs(x) > 180 || Math.Abs(y) > 90)
                throw new UsageException($"--at {text}: it is not on the globe; the longitude comes first");
            (x, y) = projection.ToPlane(x, y);
        }
        try
        {
            (NetworkPoint point, double distance) = input.Instance.NearestOpenPoint(x, y);
            string moved =
                $"--at {text} is {NumberText.Length(distance, input.LengthUnit)} from the nearest open track, "
                + $"and was moved to {point.Edge}:{NumberText.Offset(point.Offset)}";
            if (input.Projection is not null && distance > Far)
                Terminal.Warn($"{moved}; does the longitude come first?");
            else
                Terminal.Note(moved);
            return point;
        }
        catch (InvalidInstanceException error)
        {
            throw new UsageException($"--at {text}: {error.Reason}");
        }
    }

    private static Evaluation Evaluate(Instance instance, NetworkPoint[] points, string[] given)
    {
        if (points.Length + instance.Stations.Count < 2)
            throw new UsageException("a ride needs two stations; give --at EDGE:OFFSET twice, or existing stations");
        try
        {
            Evaluation evaluation = Evaluation.Of(instance, points);
            int closed = Array.FindIndex(points, point => !instance.IsOpen(point));
            return closed < 0
                ? evaluation
                : throw new UsageException($"--at {given[closed]}: the track there is closed to new stations");
        }
        catch (InvalidInstanceException error) when (error is { Part: "points", Index: int index })
        {
            // The user knows a point by what was typed, and not by its index.
            throw new UsageException($"--at {given[index]}: {error.Reason}");
        }
    }

    private static string Json(LoadedInstance input, NetworkPoint[] points, Evaluation evaluation) =>
        JsonText.Object(
            ("value", NumberText.Full(evaluation.Value)),
            ("totalWeight", NumberText.Full(input.Instance.TotalWeight)),
            ("existingValue", NumberText.Full(Evaluation.Of(input.Instance, []).Value)),
            ("valueExact", JsonText.ExactForm(evaluation.Value)),
            ("covered", Indexes(evaluation.Covered)),
            ("won", Indexes(evaluation.Won)),
            ("lost", Indexes(evaluation.Lost)),
            ("points", JsonText.Array(points.Select(point => PointJson.Of(input, point))))
        );

    private static string Indexes(IEnumerable<int> trips) =>
        JsonText.Array(trips.Select(trip => JsonText.Number(trip)));

    private Command Build()
    {
        var command = new Command(
            "evaluate",
            """
            Say exactly which trips given stations cover.
            Example: transfer-points evaluate examples/trapezoid.json --at 0:2.5 --at "1:sqrt(2)"
            """
        )
        {
            _at,
            _json,
        };
        _input.AddTo(command);
        _output.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string[] given = parsed.GetValue(_at) ?? [];
        Func<LoadedInstance, NetworkPoint>[] sites = Array.ConvertAll(given, Point);
        bool asJson = parsed.GetValue(_json);
        _output.Check(parsed, asJson);
        LoadedInstance loaded = _input.Load(parsed);
        NetworkPoint[] points = Array.ConvertAll(sites, site => site(loaded));
        Evaluation evaluation = Evaluate(loaded.Instance, points, given);
        Terminal.Print(asJson ? Json(loaded, points, evaluation) + "\n" : ResultText.Of(loaded, points, evaluation));
        InputOptions.WarnAbout(loaded, points);
        _output.Write(parsed, loaded, points);
        return ExitCode.Answer;
    }
}
