using TransferPoints.Formats;
using static TransferPoints.Cli.CommonOptions;

namespace TransferPoints.Cli;

/// <summary>The argument and options by which a command is given its instance.</summary>
internal sealed class InputOptions
{
    private const string AllNodes = "all-nodes";
    private const string Planar = "planar";
    private const string LonLat = "lonlat";
    private const string Point = "point";
    private const string Comma = "comma";

    private readonly Argument<string?> _input = new("INPUT")
    {
        Description =
            "An instance file, a folder of TNTP, LinTim or CSV files, a workbook, a GIS layer of lines or a GTFS feed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _network = Text(
        "--network",
        "FILE",
        "The network, in place of INPUT: a table of edges, GeoJSON, a shapefile, a GeoPackage, GTFS, TNTP or LinTim."
    );
    private readonly Option<string> _nodes = Text(
        "--nodes",
        "FILE",
        "The nodes for a table of edges (default: the table beside it), or points to snap to a layer of lines."
    );
    private readonly Option<string> _facilities = Text(
        "--facilities",
        "FILE",
        "The places where trips begin and end. Default: those of the input, or its nodes."
    );
    private readonly Option<string> _trips = Text("--trips", "FILE", "The demand, as rows, a matrix or an OMX file.");
    private readonly Option<string> _alpha = Text(
        "--alpha",
        "NUMBER",
        "The time to ride one unit of length, where walking it takes 1; in (0, 1)."
    );
    private readonly Option<string> _ratio = Text(
        "--acceptance-ratio",
        "NUMBER",
        "A trip switches when it takes at most this share of the straight walk; in (0, 1)."
    );
    private readonly Option<string> _boardingTime = Text(
        "--boarding-time",
        "TIME",
        "A loss added once to every ride, such as 5min. With --alpha, the bare distance walked in that time."
    );
    private readonly TravelFlags _travel = new();
    private readonly Option<string[]> _avoid = new("--avoid")
    {
        HelpName = "FILE",
        Description = "A layer of polygons, inside which no new station may be placed. May be repeated.",
    };
    private readonly Option<string> _existing = Text(
        "--existing",
        $"{AllNodes}|FILE",
        "Existing stations: at every node, as listed in a file, or points that are snapped to the track."
    );
    private readonly Choice _coordinates = new(
        "--coordinates",
        [Planar, LonLat],
        "What the coordinates are. Default: what the files say, or else planar."
    );
    private readonly Option<string> _coordinateUnit = Text(
        "--coordinate-unit",
        "m|km|ft|mi",
        "The unit of planar coordinates."
    );
    private readonly Choice _lengths = new(
        "--lengths",
        [Lengths.Geometry, Lengths.Stated],
        "Where the lengths of edges come from. Default: geometry."
    );
    private readonly Option<string> _lengthUnit = Text(
        "--length-unit",
        "m|km|ft|mi|FACTOR",
        "The unit of stated lengths, or how many coordinate units it is."
    );
    private readonly Option<string> _encoding = Text(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode. Default: windows-1252, with a warning."
    );
    private readonly Choice _decimal = new(
        "--decimal",
        [Point, Comma],
        "The decimal mark of text tables, where their numbers leave it open."
    );
    private readonly FileOptions _files = new();

    /// <summary>These options as the library's messages are to name them.</summary>
    public OptionNames Names =>
        new()
        {
            Network = _network.Name,
            Nodes = _nodes.Name,
            Facilities = _facilities.Name,
            Trips = _trips.Name,
            Existing = _existing.Name,
            Alpha = _alpha.Name,
            AcceptanceRatio = _ratio.Name,
            BoardingTime = _boardingTime.Name,
            Coordinates = _coordinates.Option.Name,
            Planar = _coordinates.With(Planar),
            LonLat = _coordinates.With(LonLat),
            CoordinateUnit = _coordinateUnit.Name,
            StatedLengths = _lengths.With(Lengths.Stated),
            StatedLengthUnit = _lengthUnit.Name,
            Encoding = _encoding.Name,
            DecimalMark = _decimal.Option.Name,
            DecimalPoint = _decimal.With(Point),
            DecimalComma = _decimal.With(Comma),
            IdColumn = _files.IdColumn.Name,
            XColumn = _files.XColumn.Name,
            YColumn = _files.YColumn.Name,
            OriginColumn = _files.OriginColumn.Name,
            DestinationColumn = _files.DestinationColumn.Name,
            WeightColumn = _files.WeightColumn.Name,
            Sheets = _files.Sheets.Name,
            Layers = _files.Layers.Name,
            Matrix = _files.Matrix.Name,
            SkipUnknownPlaces = _files.SkipUnknownPlaces.Name,
            Routes = _files.Routes.Name,
            KeepExpressHops = _files.KeepExpressHops.Name,
            FollowShapes = _files.FollowShapes.Name,
            WriteCertificate = "solve --certificate",
            Travel = TravelFlags.NameOf,
        };

    /// <summary>Prints what the input makes doubtful about new stations at these points.</summary>
    public static void WarnAbout(LoadedInstance loaded, IEnumerable<NetworkPoint> points)
    {
        foreach (string warning in loaded.WarningsAbout(points))
            Terminal.Warn(warning);
    }

    public void AddTo(Command command)
    {
        command.Add(_input);
        Option[] options =
        [
            _network,
            _nodes,
            _facilities,
            _trips,
            _alpha,
            _ratio,
            _boardingTime,
            .. _travel.All,
            _avoid,
            _existing,
            _coordinates.Option,
            _coordinateUnit,
            _lengths.Option,
            _lengthUnit,
            _encoding,
            _decimal.Option,
            .. _files.All,
        ];
        foreach (Option option in options)
            command.Add(option);
    }

    public string? Argument(ParseResult parsed) => parsed.GetValue(_input);

    public bool HasNetwork(ParseResult parsed) => parsed.GetValue(_network) is not null;

    /// <summary>The file or folder that holds the network, if one is named.</summary>
    public string? MainPath(ParseResult parsed) => parsed.GetValue(_input) ?? parsed.GetValue(_network);

    /// <summary>Every file or folder that is named as input, and exists.</summary>
    public IEnumerable<string> Paths(ParseResult parsed)
    {
        Option<string>[] options = [_network, _nodes, _facilities, _trips, _existing];
        return options
            .Select(parsed.GetValue)
            .Concat(parsed.GetValue(_avoid) ?? [])
            .Prepend(parsed.GetValue(_input))
            .OfType<string>()
            .Where(Path.Exists);
    }

    /// <summary>Reads the instance, and prints notes and warnings to standard error.</summary>
    public LoadedInstance Load(ParseResult parsed) => Load(parsed, parsed.GetValue(_input));

    /// <summary>
    /// As <see cref="Load(ParseResult)"/>, for a command that works out itself which argument is INPUT.
    /// </summary>
    public LoadedInstance Load(ParseResult parsed, string? input)
    {
        string? network = parsed.GetValue(_network);
        // The parser hands a misspelt option over as the argument.
        if (input is ['-', '-', ..] && !Path.Exists(input))
            throw new UsageException($"'{input}' is not an option of this command. See 'transfer-points --help'.");
        if (input is not null && network is not null)
            throw new UsageException("give INPUT or --network, but not both");
        string path = input
            ?? network
            ?? throw new UsageException(
                "no input is given; name a file or folder, or use --network, --facilities and --trips"
            );
        LoadedInstance loaded = InstanceReader.Read(
            path,
            parsed.GetValue(_facilities),
            parsed.GetValue(_trips),
            Options(parsed)
        );

        foreach (string note in loaded.Notes)
            Terminal.Note(note);
        foreach (string warning in loaded.Warnings)
            Terminal.Warn(warning);
        // Only an instance file has lengths without being asked for them.
        if (
            _lengths.Of(parsed) == Lengths.Geometry
            && loaded.Instance.Network.Edges.Any(edge => edge.Length is not null)
        )
            Terminal.Warn("--lengths geometry has no effect on an instance file, whose lengths always apply");
        return loaded;
    }

    private static Real? Number(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        try
        {
            // A plain decimal spares a short run the start-up of the expression parser.
            return Rational.TryParseDecimal(text, out Rational value) ? value : Expression.ParseConstant(text);
        }
        catch (ExpressionSyntaxException error)
        {
            throw new UsageException($"{option.Name}: '{text}' is not a number such as 0.4 or 2/5 ({error.Message})");
        }
    }

    /// <summary>Whether a number ends with a word, as no constant expression does.</summary>
    private static bool HasUnit(string? text) =>
        text?.Trim() is [var first, .., var last] && !char.IsLetter(first) && char.IsLetter(last);

    private ReadOptions Options(ParseResult parsed) =>
        _files.Of(parsed) with
        {
            Alpha = Number(parsed, _alpha),
            AcceptanceRatio = Number(parsed, _ratio),
            BoardingTime = HasUnit(parsed.GetValue(_boardingTime)) ? null : Number(parsed, _boardingTime),
            Travel = _travel.Of(
                parsed,
                HasUnit(parsed.GetValue(_boardingTime)) ? parsed.GetValue(_boardingTime) : null
            ),
            Avoid = parsed.GetValue(_avoid) ?? [],
            Coordinates = _coordinates.Of(parsed) switch
            {
                Planar => CoordinateKind.Planar,
                LonLat => CoordinateKind.LonLat,
                _ => null,
            },
            CoordinateUnit = parsed.GetValue(_coordinateUnit),
            StatedLengths = _lengths.Of(parsed) == Lengths.Stated,
            StatedLengthUnit = parsed.GetValue(_lengthUnit),
            NodesPath = parsed.GetValue(_nodes),
            Encoding = parsed.GetValue(_encoding),
            DecimalMark = _decimal.Of(parsed) switch
            {
                Point => '.',
                Comma => ',',
                _ => null,
            },
            StationsAtAllNodes = parsed.GetValue(_existing) == AllNodes,
            StationsPath = parsed.GetValue(_existing) is not AllNodes and var stations ? stations : null,
            Names = Names,
        };
}
