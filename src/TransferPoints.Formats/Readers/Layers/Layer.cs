using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>The properties of a feature that have a value.</summary>
/// <param name="Index">The feature's number in its file, for messages.</param>
/// <param name="Names">Their names.</param>
/// <param name="Values">Their values.</param>
/// <param name="OwnId">The id that GeoJSON gives a feature beside its properties, or null.</param>
internal sealed record Properties(int Index, string[] Names, string[] Values, string? OwnId = null)
{
    /// <summary>The feature's position in its file, from 1.</summary>
    public int Number { get; set; }

    /// <summary>For each value, whether the file stores it as a number.</summary>
    public bool[]? IsNumber { get; init; }

    /// <summary>A value; empty when there is none.</summary>
    public string this[string name] => Array.IndexOf(Names, name) is >= 0 and int at ? Values[at] : "";

    /// <summary>The cells of a row that are not empty.</summary>
    public static Properties Of(string[] headings, Row row)
    {
        int[] filled = [.. Enumerable.Range(0, headings.Length).Where(column => row[column].Length > 0)];
        return new Properties(
            row.At,
            Array.ConvertAll(filled, column => headings[column]),
            Array.ConvertAll(filled, column => row[column])
        )
        {
            IsNumber = Array.ConvertAll(filled, column => row.IsNumber?[column] == true),
        };
    }
}

/// <summary>A feature's parts of one shape, however they were nested, with the feature's properties.</summary>
internal sealed record Feature(Shape Shape, Part[] Parts, Properties Properties)
{
    public int Index => Properties.Index;

    public bool IsLine => Shape == Shape.Line;

    public bool IsPoint => this is { Shape: Shape.Point, Parts.Length: 1 };
}

/// <summary>The features of GeoJSON, a shapefile, a layer of a GeoPackage or a table with well-known text.</summary>
internal sealed class Layer(Source source, Frame frame)
{
    private readonly List<Properties> _records = [];

    // Features mostly share their properties' names, and matching those is slow, so each set is matched once.
    private readonly Dictionary<string, Header> _headers = [];
    private readonly Dictionary<(Header, Regex[]), int> _columns = [];
    private int _empty;
    private long _vertices;

    public Source Source => source;

    public Frame Frame { get; set; } = frame;

    public List<Feature> Features { get; } = [];

    /// <summary>The names of all properties, in the order in which they first have a value.</summary>
    public string[] PropertyNames => field ??= [.. _records.SelectMany(record => record.Names).Distinct()];

    /// <summary>The layer of a table that has a column of geometries, or null.</summary>
    public static Layer? Of(Table table, ReadContext context)
    {
        if (GeometryColumn.HeaderOf(table) is not { } header || GeometryColumn.Find(table, header) is not { } geometry)
            return null;
        var layer = new Layer(table.Source, Frame.Unknown);
        string[] headings = header.Row.Cells;
        foreach (Row row in table.Body(header.Row, context))
        {
            Part[] parts = geometry.Read(row);
            Row rest = row with
            {
                Cells = [.. row.Cells.Select((cell, column) => column == geometry.Index ? "" : cell)],
            };
            layer.AddStored(Properties.Of(headings, rest), parts);
        }
        if (geometry.System is { } system)
            layer.Frame = Frame.Of(system);
        return layer;
    }

    public bool Has(Shape shape) => Features.Exists(feature => feature.Shape == shape);

    public bool IsDegrees(ReadContext context) =>
        Frame.Kind != CoordinateKind.Planar && (context.Options.Coordinates ?? Frame.Kind) == CoordinateKind.LonLat;

    /// <summary>Adds a feature once for each shape that it draws.</summary>
    public void Add(Properties properties, IEnumerable<Part> parts)
    {
        _records.Add(properties);
        properties.Number = _records.Count;
        int before = Features.Count;
        foreach (IGrouping<Shape, Part> alike in parts.GroupBy(part => part.Shape))
            Features.Add(new Feature(alike.Key, [.. alike], properties));
        if (Features.Count == before)
            _empty++;
    }

    /// <summary>As <see cref="Add"/>, within the limits on a layer whose geometry is held in memory.</summary>
    public void AddStored(Properties properties, Part[] parts)
    {
        if (_records.Count == InputLimits.LayerFeatures)
            throw source.Error(properties.Index, PastLimit("feature", InputLimits.LayerFeatures));
        _vertices += parts.Sum(part => part.RoughPaths.Sum(path => path.Length));
        if (_vertices > InputLimits.LayerVertices)
            throw source.Error(properties.Index, $"its vertices are past the limit of {InputLimits.LayerVertices}");
        Add(properties, parts);
    }

    /// <summary>Warns of the features that draw nothing, for a reader of the geometry.</summary>
    public void ReportEmpty(ReadContext context)
    {
        if (_empty > 0)
            context.Warn($"features of {source.Name} left out because they have no geometry: {_empty}");
    }

    /// <summary>The properties of all features, without their geometry.</summary>
    public Table AsTable()
    {
        string[] names = PropertyNames;
        return Table.OfRecords(source, names, _records.Select(ToRow));

        Row ToRow(Properties record)
        {
            int[] places = Array.ConvertAll(names, name => Array.IndexOf(record.Names, name));
            return new Row(
                record.Index,
                Array.ConvertAll(places, at => at < 0 ? "" : record.Values[at]),
                Array.ConvertAll(places, at => at >= 0 && record.IsNumber?[at] == true)
            );
        }
    }

    /// <summary>The property with one of the usual names, and the unit in that name.</summary>
    public (string? Value, string? Unit) Property(
        Feature feature,
        Regex[] names,
        string remedy = "rename or remove one"
    )
    {
        string[] keys = feature.Properties.Names;
        string signature = string.Join('\n', keys);
        if (!_headers.TryGetValue(signature, out Header? header))
        {
            header = new Header(source, new Row(feature.Index, keys));
            _headers[signature] = header;
        }
        if (!_columns.TryGetValue((header, names), out int column))
        {
            // Of two names or zones either will do. Two ids, ends or lengths are an error.
            bool mayRepeat = names == Headings.Name || names == Headings.Zone;
            column = mayRepeat ? header.FindFirst(names) : header.Find(names, remedy);
            _columns[(header, names)] = column;
        }
        return column < 0 ? default : (feature.Properties.Values[column], header.Unit(column));
    }

    public string? Text(Feature feature, Regex[] names) => Property(feature, names).Value;
}
