using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>
/// Counts the sites of a GeoJSON file as its tokens pass. Each count is a lower bound on what the reader would make, so
/// no file within the limits is refused.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="role">What it is read as: edges for a network, or else nodes or facilities.</param>
internal sealed class GeometryTally(string path, Role role)
{
    // The depths of features[i].geometry and of the keys in features[i].properties.
    private const int GeometryDepth = 3;
    private const int PropertyDepth = 4;

    // Positions beyond these are not remembered, which only lowers the bound.
    private static readonly int MostPositions = 4 * InstanceLimits.Nodes;

    private readonly HashSet<PlanePoint> _vertices = [];
    private readonly HashSet<string> _propertyNames = [];
    private int _sites;
    private long _lineEnds;

    // The member whose value is being passed, or Member.Nested between members, and the depth of its key.
    private Member _member = Member.Nested;
    private int _memberDepth;

    // The geometry being passed. Its type may follow its coordinates.
    private readonly List<PlanePoint> _positions = [];
    private string? _type;
    private int _parts;
    private int _positionDepth;
    private int _axis;
    private double _x;

    private enum Member
    {
        /// <summary>One that holds features or geometries, and is looked into.</summary>
        Nested,
        Type,
        Coordinates,
        Properties,
        Foreign,
    }

    /// <summary>Whether the file has shown a key that GeoJSON has and an instance file has not.</summary>
    public bool IsGeoJson { get; private set; }

    public void Visit(ref Utf8JsonReader token)
    {
        if (_member != Member.Nested)
            VisitValue(ref token);
        else if (token.TokenType == JsonTokenType.PropertyName)
            BeginMember(ref token);
        else if (token.TokenType == JsonTokenType.EndObject)
            EndObject(token.CurrentDepth);
    }

    /// <summary>
    /// Refuses the file if it has too many sites. All of it must have passed: any line may name its ends.
    /// </summary>
    public void Check()
    {
        if (!IsGeoJson)
            return;
        Role kind = role == Role.Facilities ? Role.Facilities : Role.Nodes;
        var source = new Source(path);
        var properties = new Header(source, new Row(0, [.. _propertyNames]));
        // An end that names a node may be joined to it, and then makes no node of its own.
        long joinedEnds = properties.Has(Headings.From) || properties.Has(Headings.To) ? _lineEnds : 0;
        if (Math.Max(_sites, _vertices.Count - joinedEnds) > kind.Limit())
            throw source.Error($"its {kind.Plural()} are past the limit of {kind.Limit()}");
    }

    private static Member MemberOf(ref Utf8JsonReader key)
    {
        if (key.ValueTextEquals("type"u8))
            return Member.Type;
        if (key.ValueTextEquals("coordinates"u8))
            return Member.Coordinates;
        if (key.ValueTextEquals("properties"u8))
            return Member.Properties;
        bool isNested =
            key.ValueTextEquals("features"u8)
            || key.ValueTextEquals("geometry"u8)
            || key.ValueTextEquals("geometries"u8);
        return isNested ? Member.Nested : Member.Foreign;
    }

    private void BeginMember(ref Utf8JsonReader key)
    {
        _member = MemberOf(ref key);
        _memberDepth = key.CurrentDepth;
        if (_memberDepth == 1 && (_member == Member.Type || key.ValueTextEquals("features"u8)))
            IsGeoJson = true;
    }

    private void VisitValue(ref Utf8JsonReader token)
    {
        JsonTokenType kind = token.TokenType;
        if (_member == Member.Coordinates)
            VisitCoordinates(ref token);
        else if (_member == Member.Type && kind == JsonTokenType.String)
            _type = token.GetString();
        else if (
            _member == Member.Properties
            && kind == JsonTokenType.PropertyName
            && token.CurrentDepth <= PropertyDepth
        )
            _propertyNames.Add(token.GetString()!);

        // A value ends with a token at the depth of its key, unless that token opens it.
        if (token.CurrentDepth == _memberDepth && kind is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
            _member = Member.Nested;
    }

    private void VisitCoordinates(ref Utf8JsonReader token)
    {
        if (token.TokenType == JsonTokenType.StartArray)
            _axis = 0;
        // The array round the positions is one line, or one ring.
        else if (token.TokenType == JsonTokenType.EndArray && token.CurrentDepth == _positionDepth - 1)
            _parts++;
        if (token.TokenType != JsonTokenType.Number)
            return;

        _positionDepth = token.CurrentDepth - 1;
        _axis++;
        // Of a place it only matters that it has a position. A third number is a height.
        int wanted = role == Role.Edges ? MostPositions : 1;
        if (_axis > 2 || _positions.Count == wanted || !token.TryGetDouble(out double number))
            return;
        // Longitudes 180 and -180 are one.
        if (_axis == 1)
            _x = number == -180 ? 180 : number;
        else
            _positions.Add(new PlanePoint(_x, number));
    }

    private void EndObject(int depth)
    {
        bool isSite = _type == "Point" || (role != Role.Edges && _type is "Polygon" or "MultiPolygon");
        if (isSite && depth == GeometryDepth && _positions.Count > 0)
            _sites++;
        if (role == Role.Edges && _type is "LineString" or "MultiLineString" && _vertices.Count < MostPositions)
        {
            _vertices.UnionWith(_positions);
            _lineEnds += 2L * _parts;
        }
        _positions.Clear();
        _type = null;
        _parts = 0;
    }
}
