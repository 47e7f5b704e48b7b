namespace TransferPoints.Formats;

/// <summary>Nodes or facilities as a file gives them, each with its place in that file.</summary>
internal sealed class SiteTable(Source source, string noun, int limit)
{
    private readonly Dictionary<string, int> _indexes = [];
    private Dictionary<string, int>? _looseIds,
        _names;

    public Source Source => source;

    public List<Site> Sites { get; } = [];

    public List<int> At { get; } = [];

    /// <summary>What the file says its coordinates are, or null when it does not.</summary>
    public CoordinateKind? Kind { get; set; }

    /// <summary>The unit of planar coordinates, if the file names it.</summary>
    public string? Unit { get; set; }

    /// <summary>Every id, aliases included, with the index of its site.</summary>
    public IReadOnlyDictionary<string, int> Indexes => _indexes;

    public static SiteTable ForNodes(Source source) => new(source, "node", InstanceLimits.Nodes);

    public static SiteTable ForFacilities(Source source) => new(source, "facility", InstanceLimits.Facilities);

    public int Add(Site site, int at)
    {
        if (site.Id.Length == 0)
            throw source.Error(at, $"the {noun} has no id");
        if (Sites.Count == limit)
            throw source.Error(at, $"this {noun} is past the limit of {limit}");
        if (!_indexes.TryAdd(site.Id, Sites.Count))
        {
            throw source.Error(
                at,
                $"the id {Quote(site.Id)} is used twice, first at {source.Place(At[_indexes[site.Id]])}"
            );
        }

        Sites.Add(site);
        At.Add(at);
        return Sites.Count - 1;
    }

    public void Alias(string id, int index) => _indexes.TryAdd(id, index);

    /// <summary>Gives a site an id that is not yet another's, in place of one that was made up.</summary>
    public void Rename(int index, string id)
    {
        _indexes.Remove(Sites[index].Id);
        _indexes[id] = index;
        Sites[index] = Sites[index] with { Id = id };
    }

    /// <summary>The index of a site, or -1.</summary>
    public int Find(string id) => _indexes.TryGetValue(id, out int index) ? index : -1;

    /// <summary>
    /// As <see cref="Find"/>, but also for an id as typists and spreadsheets change it (letter case, leading zeros, a
    /// trailing <c>.0</c>) and for a name, if only one site fits.
    /// </summary>
    public int FindLoosely(string text, ReadContext? context)
    {
        if (_indexes.TryGetValue(text, out int index))
            return index;
        if (_looseIds is null || _names is null)
        {
            (_looseIds, _names) = ([], []);
            foreach ((string id, int site) in _indexes)
                Register(_looseIds, id, site);
            for (int site = 0; site < Sites.Count; site++)
            {
                if (Sites[site].Name is { } name)
                    Register(_names, name, site);
            }
        }
        string key = LooseKey(text);
        bool byId = _looseIds.TryGetValue(key, out index);
        if ((!byId && !_names.TryGetValue(key, out index)) || index < 0)
            return -1;
        context?.Note(
            $"some references to {source.Name} were matched {(byId ? "without regard to letter case and leading zeros" : "by name, not by id")}"
        );
        return index;
    }

    public string Unknown(ReadOnlySpan<char> id) =>
        id.IsEmpty
            ? $"a {noun} id is missing"
            : $"there is no {noun} {Quote(id)} in {source.Name}{(Sites.Count > 0 ? $", whose ids look like {Quote(Sites[0].Id)}" : "")}";

    /// <summary>Some of these sites as facilities, with their aliases.</summary>
    public SiteTable AsFacilities(Func<Site, bool> keep)
    {
        SiteTable facilities = ForFacilities(source);
        (facilities.Kind, facilities.Unit) = (Kind, Unit);
        for (int i = 0; i < Sites.Count; i++)
        {
            if (keep(Sites[i]))
                facilities.Add(Sites[i], At[i]);
        }

        if (_indexes.Count == Sites.Count)
            return facilities;
        foreach ((string id, int site) in _indexes)
        {
            if (facilities.Find(Sites[site].Id) is >= 0 and var index)
                facilities.Alias(id, index);
        }

        return facilities;
    }

    private static void Register(Dictionary<string, int> keys, string text, int site)
    {
        string key = LooseKey(text);
        keys[key] = keys.TryGetValue(key, out int other) && other != site ? -1 : site;
    }

    private static string LooseKey(string text)
    {
        ReadOnlySpan<char> whole = text.EndsWith(".0", StringComparison.Ordinal) ? text.AsSpan(..^2) : text;
        return whole.IsEmpty || whole.ContainsAnyExceptInRange('0', '9')
            ? text.ToUpperInvariant()
            : string.Concat("0", whole.TrimStart('0'));
    }
}
