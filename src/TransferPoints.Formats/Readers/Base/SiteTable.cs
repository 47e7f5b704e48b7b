namespace TransferPoints.Formats;

/// <summary>Nodes or facilities as a file gives them, each with its place in that file.</summary>
internal sealed class SiteTable(Source source, Role role)
{
    /// <summary>The index for an id that no site has, or that fits several.</summary>
    public const int None = -1;

    private readonly Dictionary<string, int> _indexes = [];

    // Most files refer to their ids exactly, so these are made only when a reference does not.
    private Dictionary<string, int>? _looseIds;
    private Dictionary<string, int>? _names;
    private Dictionary<string, int>? _values;

    public Source Source => source;

    public List<Site> Sites { get; } = [];

    public List<int> At { get; } = [];

    public Frame Frame { get; set; } = Frame.Unknown;

    /// <summary>What the file says its coordinates are, or null when it does not.</summary>
    public CoordinateKind? Kind
    {
        get => Frame.Kind;
        set => Frame = new Frame(value);
    }

    /// <summary>The unit of planar coordinates, if the file names it.</summary>
    public string? Unit { get; set; }

    public IdOrigin IdOrigin { get; set; }

    /// <summary>The heading of the ids, if they are those of one column.</summary>
    public string? IdHeading { get; set; }

    /// <summary>The file's columns but for the coordinates.</summary>
    public IReadOnlyList<SiteColumn> Columns { get; set; } = [];

    /// <summary>Why the file's site with an id was left out; null if the file has none.</summary>
    public Func<string, string?>? WhyLeftOut { get; set; }

    /// <summary>The references that fitted no site, in the order in which they were met.</summary>
    public HashSet<string> Missed { get; } = [];

    /// <summary>Every id, aliases included, with the index of its site.</summary>
    public IReadOnlyDictionary<string, int> Indexes => _indexes;

    /// <summary>What stays of an id when typists and spreadsheets change it.</summary>
    public static string LooseKey(string text)
    {
        ReadOnlySpan<char> whole = text.EndsWith(".0", StringComparison.Ordinal) ? text.AsSpan(..^2) : text;
        bool isNumber = !whole.IsEmpty && !whole.ContainsAnyExceptInRange('0', '9');
        // One zero stays, so that the number 0 has a key.
        return isNumber ? string.Concat("0", whole.TrimStart('0')) : text.ToUpperInvariant();
    }

    public int Add(Site site, int at)
    {
        if (site.Id.Length == 0)
            throw source.Error(at, $"the {role.Singular()} has no id");
        if (Sites.Count == role.Limit())
            throw source.Error(at, PastLimit(role.Singular(), role.Limit()));
        if (!_indexes.TryAdd(site.Id, Sites.Count))
        {
            string first = source.Place(At[_indexes[site.Id]]);
            throw source.Error(at, $"the id {Quote(site.Id)} is used twice, first at {first}");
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

    /// <summary>The index of a site, or <see cref="None"/>.</summary>
    public int Find(string id) => _indexes.TryGetValue(id, out int index) ? index : None;

    /// <summary>
    /// As <see cref="Find"/>, for an id given as a JSON number. There 1, 1.0 and 1e0 are one value, so failing the same
    /// digits, the one id of the same value is meant.
    /// </summary>
    public int FindNumber(string digits)
    {
        if (_indexes.TryGetValue(digits, out int index))
            return index;
        _values ??= IdsBy(ValueKey);
        return ValueKey(digits) is { } value ? _values.GetValueOrDefault(value, None) : None;
    }

    /// <summary>
    /// As <see cref="Find"/>, but also for an id as typists and spreadsheets change it (letter case, leading zeros, a
    /// trailing <c>.0</c>) and for a name, if only one site fits.
    /// </summary>
    /// <param name="text">The reference.</param>
    /// <param name="context">Where to note a loose match; null when the text is only being tried.</param>
    public int FindLoosely(string text, ReadContext? context)
    {
        if (_indexes.TryGetValue(text, out int index))
            return index;
        _looseIds ??= IdsBy(LooseKey);
        _names ??= LooseNames();
        string key = LooseKey(text);
        // An ambiguous id is not settled by a name.
        bool isById = _looseIds.TryGetValue(key, out index);
        if (!isById)
            index = _names.GetValueOrDefault(key, None);
        if (index == None)
            return None;
        string how = isById ? "without regard to letter case and leading zeros" : "by name, not by id";
        context?.Note($"some references to {source.Name} were matched {how}");
        return index;
    }

    /// <summary>Whether <see cref="FindLoosely"/> finds a site by its id, and not by its name.</summary>
    public bool HasId(string text) =>
        _indexes.ContainsKey(text) || (_looseIds ??= IdsBy(LooseKey)).ContainsKey(LooseKey(text));

    /// <summary>
    /// Refuses a trip's reference that fits no site, or if such trips are to be left out, records it.
    /// </summary>
    public void Miss(string id, Source user, int at, ReadContext context)
    {
        Missed.Add(id);
        if (!context.Options.SkipUnknownPlaces)
            throw user.Error(at, Unknown(id));
    }

    /// <summary>The complaint about a reference that fits no site.</summary>
    public string Unknown(ReadOnlySpan<char> id)
    {
        if (id.IsEmpty)
            return $"a {role.Singular()} id is missing";
        if (WhyLeftOut?.Invoke(id.ToString()) is { } reason)
            return $"{Quote(id)} in {source.Name} was left out, because {reason}";
        string example = Sites.Count > 0 ? $", whose ids look like {Quote(Sites[0].Id)}" : "";
        return $"there is no {role.Singular()} {Quote(id)} in {source.Name}{example}";
    }

    /// <summary>A table without sites, of the same file.</summary>
    public SiteTable Empty(Role? newRole = null) =>
        new(source, newRole ?? role)
        {
            Frame = Frame,
            Unit = Unit,
            IdOrigin = IdOrigin,
            IdHeading = IdHeading,
            Columns = Columns,
            WhyLeftOut = WhyLeftOut,
        };

    /// <summary>Some of these sites as facilities, with their aliases.</summary>
    public SiteTable AsFacilities(Func<Site, bool> keep)
    {
        SiteTable facilities = Empty(Role.Facilities);
        for (int i = 0; i < Sites.Count; i++)
        {
            if (keep(Sites[i]))
                facilities.Add(Sites[i], At[i]);
        }

        bool hasAliases = _indexes.Count > Sites.Count;
        if (!hasAliases)
            return facilities;
        foreach ((string id, int site) in _indexes)
        {
            int index = facilities.Find(Sites[site].Id);
            if (index != None)
                facilities.Alias(id, index);
        }
        return facilities;
    }

    /// <summary>Enters a site under a key. A key that two sites share finds neither.</summary>
    private static void Register(Dictionary<string, int> sites, string key, int site) =>
        sites[key] = sites.TryGetValue(key, out int other) && other != site ? None : site;

    /// <summary>The value of an id that could have been written as a JSON number, which 007 and +7 could not.</summary>
    private static string? ValueKey(string id)
    {
        bool isJson = id.AsSpan().TrimStart('-') is [>= '1' and <= '9', ..] or ['0'] or ['0', '.' or 'e' or 'E', ..];
        return isJson && Rational.TryParseDecimal(id, out Rational value) ? value.ToString() : null;
    }

    private Dictionary<string, int> IdsBy(Func<string, string?> keyOf)
    {
        Dictionary<string, int> sites = [];
        foreach ((string id, int site) in _indexes)
        {
            if (keyOf(id) is { } key)
                Register(sites, key, site);
        }
        return sites;
    }

    private Dictionary<string, int> LooseNames()
    {
        Dictionary<string, int> sites = [];
        for (int site = 0; site < Sites.Count; site++)
        {
            if (Sites[site].Name is { } name)
                Register(sites, LooseKey(name), site);
        }
        return sites;
    }
}
