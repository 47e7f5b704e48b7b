using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>Makes nodes or places of the points and polygons of a layer, and finds their ids.</summary>
internal sealed class LayerSites(Layer layer, ReadContext context)
{
    /// <summary>
    /// What <see cref="ReadOptions.IdColumn"/> calls the id that GeoJSON gives beside the properties.
    /// </summary>
    private const string OwnId = "id";

    private Source Source => layer.Source;

    /// <summary>A place for each feature: its point, or else the centroid of its polygons.</summary>
    /// <param name="role">What they are.</param>
    /// <param name="needsIds">False for points that nothing refers to, which are then known by their position.</param>
    public SiteTable Places(Role role, bool needsIds = true)
    {
        layer.ReportEmpty(context);
        Feature[] features =
        [
            .. layer
                .Features.Where(feature => !feature.IsLine)
                .GroupBy(feature => feature.Index)
                .Select(shapes => shapes.FirstOrDefault(shape => shape.IsPoint) ?? shapes.MaxBy(shape => shape.Shape)!),
        ];
        if (role == Role.Nodes)
            features = WithoutFurniture(features);
        SiteTable places = needsIds ? Sites(role, features) : Numbered(role, features);
        context.Count(layer.Features.Count(feature => feature.IsLine), $"lines in {Source.Name} that are no places");
        context.Count(
            features.Count(feature => feature.Shape == Shape.Polygon),
            $"polygons in {Source.Name} taken at their centroid"
        );
        return places.Sites.Count > 0 ? places : throw Source.Error("it has no points or polygons");
    }

    /// <summary>The single points among the lines of a network.</summary>
    public SiteTable Points() =>
        Sites(Role.Nodes, WithoutFurniture([.. layer.Features.Where(feature => feature.IsPoint)]));

    /// <summary>
    /// OpenStreetMap's signals, switches and crossings are points on the track too, and are no stations.
    /// </summary>
    private Feature[] WithoutFurniture(Feature[] features)
    {
        Feature[] kept = Array.FindAll(features, feature => !OsmTags.IsFurniture(feature.Properties));
        context.Count(
            features.Length - kept.Length,
            $"signals, switches, crossings and entrances in {Source.Name} that are no stations"
        );
        return kept;
    }

    private SiteTable Numbered(Role role, Feature[] features)
    {
        var sites = new SiteTable(Source, role) { Frame = layer.Frame, IdOrigin = IdOrigin.Positions };
        foreach (Feature feature in features)
        {
            Position at = PlaceOf([feature]);
            sites.Add(
                new Site($"{feature.Properties.Number}", at.X, at.Y) { Name = layer.Text(feature, Headings.Name) },
                feature.Index
            );
        }
        return sites;
    }

    private SiteTable Sites(Role role, Feature[] features)
    {
        var sites = new SiteTable(Source, role) { Frame = layer.Frame, Columns = Columns(features) };
        string?[] names = Array.ConvertAll(features, feature => layer.Text(feature, Headings.Name));
        string?[] ids = Chosen(sites, features, role) ?? Usual(sites, features, names);
        int unnamed = 0;
        int merged = 0;
        // The islands of one zone may each be a feature.
        IEnumerable<IGrouping<object, int>> zones = Enumerable
            .Range(0, features.Length)
            .GroupBy(i => features[i].Shape == Shape.Polygon && ids[i] is { } id ? id : (object)i);
        foreach (int[] members in zones.Select(zone => zone.ToArray()))
        {
            int first = members[0];
            if (ids[first] is null)
                unnamed++;
            if (members.Length > 1)
                merged++;
            // Of features without the id that the user named, nothing can be meant.
            if (ids[first] is null && sites.IdOrigin == IdOrigin.Chosen)
                continue;
            string id = ids[first] ?? $"{features[first].Properties.Number}";
            Position at = PlaceOf(Array.ConvertAll(members, member => features[member]));
            sites.Add(
                new Site(id, at.X, at.Y) { Name = names[first] == id ? null : names[first] },
                features[first].Index
            );
        }

        if (sites.IdOrigin == IdOrigin.Chosen)
            context.Count(unnamed, $"features of {Source.Name} left out because they have no {Quote(sites.IdHeading)}");
        else
            context.Count(
                unnamed,
                $"features of {Source.Name} with no id or name of their own, "
                    + "which are numbered by their position from 1"
            );
        if (merged > 0)
            context.Warn(
                $"ids that several polygons of {Source.Name} share, each taken as one zone: {merged}; "
                    + $"{context.Names.IdColumn} names other ids"
            );
        return sites;
    }

    private static SiteColumn[] Columns(Feature[] features)
    {
        Dictionary<int, Properties> byIndex = features.ToDictionary(
            feature => feature.Index,
            feature => feature.Properties
        );
        List<SiteColumn> columns =
        [
            .. features
                .SelectMany(feature => feature.Properties.Names)
                .Distinct()
                .Select(name => new SiteColumn(name, at => byIndex[at][name])),
        ];
        if (Array.Exists(features, feature => feature.Properties.OwnId is not null))
        {
            string heading = columns.Exists(column => Header.IsSame(column.Heading, OwnId))
                ? $"feature {OwnId}"
                : OwnId;
            columns.Add(new SiteColumn(heading, at => byIndex[at].OwnId ?? ""));
        }
        return [.. columns];
    }

    /// <summary>
    /// The values of the property that the user named, or null. Lines may refer to nodes by other ids, and points that
    /// share a value are merged later, so those keep their usual ids where they have some.
    /// </summary>
    private string?[]? Chosen(SiteTable sites, Feature[] features, Role role)
    {
        if (context.Options.IdColumn is not { } typed || sites.Named(typed) is not { } column)
            return null;
        string?[] ids = Array.ConvertAll(features, feature => column.ValueAt(feature.Index) is [_, ..] id ? id : null);
        bool HasUsualId(Feature feature) =>
            feature.Properties.Names.Any(name =>
                name != column.Heading && Headings.Normalize(name).Key is "id" or "nodeid"
            );
        if (role == Role.Nodes && (!IdColumns.AreIds(ids) || features.All(HasUsualId)))
            return null;
        if (!IdColumns.AreIds(ids.Where((id, i) => id is not null && features[i].Shape == Shape.Point)))
            return null;
        context.Use(context.Names.IdColumn);
        sites.IdOrigin = IdOrigin.Chosen;
        sites.IdHeading = column.Heading;
        return ids;
    }

    /// <summary>
    /// Each feature's id, else a name that no other has, else the code of its area; null for none of these.
    /// </summary>
    private string?[] Usual(SiteTable sites, Feature[] features, string?[] names)
    {
        string?[] stated = Stated(features);
        // A name can stand in for an id only if no other feature needs it for that.
        ILookup<string?, string?> standIns = names.Where((_, i) => stated[i] is null).ToLookup(name => name);
        string?[] ids = [.. stated.Select((id, i) => id ?? (standIns[names[i]].Count() > 1 ? null : names[i]))];
        SiteColumn? ColumnOf(string?[] values) =>
            sites.Columns.FirstOrDefault(column =>
                features.Select(feature => column.ValueAt(feature.Index)).SequenceEqual(values)
            );

        sites.IdHeading = ColumnOf(ids)?.Heading;
        if (Array.Exists(stated, id => id is not null))
            return ids;
        sites.IdOrigin = IdOrigin.Names;
        if (Array.TrueForAll(ids, id => id is not null))
            return ids;

        string?[] Values(SiteColumn column) => Array.ConvertAll(features, feature => column.ValueAt(feature.Index));
        SiteColumn? code = Headings
            .AreaCode.SelectMany(name => sites.Columns.Where(column => column.IsHeaded([name])))
            .FirstOrDefault(column => IdColumns.AreIds(Values(column)));
        if (code is null)
        {
            sites.IdOrigin = IdOrigin.Positions;
            return ids;
        }
        sites.IdOrigin = IdOrigin.Guessed;
        sites.IdHeading = code.Heading;
        // Other files may still refer to the features by their positions.
        Dictionary<int, string> numbers = features.ToDictionary(one => one.Index, one => $"{one.Properties.Number}");
        sites.Columns = [.. sites.Columns, new SiteColumn(SiteColumn.PositionHeading, at => numbers[at])];
        context.Note(
            $"the ids in {Source.Name} are taken from its property {Quote(code.Heading)}; "
                + $"{context.Names.IdColumn} names another"
        );
        return Values(code);
    }

    /// <summary>
    /// Each feature's id property, else its <c>id</c> member. A zone that does not tell the features apart gives way to
    /// what does.
    /// </summary>
    private string?[] Stated(Feature[] features)
    {
        string remedy = $"name one with {context.Names.IdColumn}";
        string?[] Of(Regex[] names) =>
            Array.ConvertAll(features, feature =>
                layer.Property(feature, names, remedy).Value ?? feature.Properties.OwnId
            );
        string?[] zones = Array.ConvertAll(features, feature => layer.Text(feature, Headings.Zone));
        if (zones.All(zone => zone is null) || IdColumns.AreIds(zones))
            return Of(Headings.Id);
        string?[] others = Of(Headings.IdBesideZone);
        if (!IdColumns.AreIds(others.Select((id, i) => id ?? layer.Text(features[i], Headings.Name))))
            return Of(Headings.Id);
        // An id property beside the zone is plainly the id, and needs no warning.
        if (features.Any(feature => layer.Text(feature, Headings.IdBesideZone) is null))
        {
            context.Warn(
                $"the zones of {Source.Name} have gaps or repeats, so the features' own ids or names are their ids"
            );
        }

        return others;
    }

    private Position PlaceOf(Feature[] features)
    {
        Feature first = features[0];
        if (first.Shape == Shape.Polygon)
            return Centroid.Of([.. features.SelectMany(feature => feature.Parts)], layer.IsDegrees(context));
        if (!first.IsPoint)
            throw Source.Error(first.Index, "a place is one point, and this feature has several");
        return first.Parts[0].Paths.First()[0];
    }
}
