using System.Text.RegularExpressions;

namespace TransferPoints.Formats;

/// <summary>The other columns by which the sites of a table could be known.</summary>
internal static class IdColumns
{
    /// <summary>Whether every site has one of these labels to itself.</summary>
    public static bool AreIds(IEnumerable<string?> labels)
    {
        var seen = new HashSet<string>();
        return labels.All(label => !string.IsNullOrEmpty(label) && seen.Add(label));
    }

    /// <summary>The column that the user typed the name of, or null.</summary>
    public static SiteColumn? Named(this SiteTable sites, string typed) =>
        sites.Columns.FirstOrDefault(column => column.Heading == typed)
        ?? sites.Columns.FirstOrDefault(column => Header.IsSame(column.Heading, typed));

    public static bool IsHeaded(this SiteColumn column, Regex[] names)
    {
        string key = Headings.Normalize(column.Heading).Key;
        return Array.Exists(names, name => name.IsMatch(key));
    }

    /// <summary>The values of the sites that have one.</summary>
    public static IEnumerable<string> Values(this SiteTable sites, SiteColumn column) =>
        sites.At.Where((_, i) => !sites.Sites[i].IsBend).Select(column.ValueAt).Where(IsFilled);

    /// <summary>
    /// The columns but that of the ids whose values tell sites apart, or are zones. With a reference, only those that
    /// hold it, which spares most columns any more work.
    /// </summary>
    public static IEnumerable<SiteColumn> Rivals(this SiteTable sites, string? reference)
    {
        string? key = reference is null ? null : SiteTable.LooseKey(reference);
        return sites.Columns.Where(column =>
            column.Heading != sites.IdHeading
            && sites.Values(column).Any(value => key is null || SiteTable.LooseKey(value) == key)
            && (AreIds(sites.Values(column)) || column.IsHeaded(Headings.Zone) || column.IsHeaded(Headings.AreaCode))
        );
    }

    /// <summary>
    /// The sites as a column names them. Those without a value are left out, and those that share one merge.
    /// </summary>
    /// <param name="sites">The sites.</param>
    /// <param name="column">The column.</param>
    /// <param name="context">Where to say so; null when the column is only being tried.</param>
    public static SiteTable By(this SiteTable sites, SiteColumn column, ReadContext? context)
    {
        SiteTable result = sites.Empty();
        result.IdOrigin = IdOrigin.Chosen;
        result.IdHeading = column.Heading;
        string IdOf(int site) => WithoutPoint(column.ValueAt(sites.At[site]));
        int[] named =
        [
            .. Enumerable.Range(0, sites.Sites.Count).Where(site => !sites.Sites[site].IsBend && IsFilled(IdOf(site))),
        ];
        int merged = 0;
        foreach (IGrouping<string, int> group in named.GroupBy(IdOf))
        {
            // GMNS marks the node that stands for a zone.
            int[] members = group.Where(site => IsCentroid(sites, site)).ToArray() is [_, ..] marked
                ? marked
                : [.. group];
            Site first = sites.Sites[members[0]];
            string? name = first.Name ?? (sites.IdOrigin == IdOrigin.Names ? first.Id : null);
            Site site = first with { Id = group.Key, Name = name == group.Key ? null : name };
            if (members.Length > 1)
            {
                Position mean = Mean([.. members.Select(member => sites.Sites[member])]);
                site = new Site(group.Key, mean.X, mean.Y);
                merged++;
            }
            result.Add(site, sites.At[members[0]]);
        }

        string heading = Quote(column.Heading);
        context?.Count(
            sites.Sites.Count - named.Length,
            $"points of {sites.Source.Name} that have no {heading} and are no places"
        );
        if (merged > 0)
            context?.Warn(
                $"values of {heading} that several points of {sites.Source.Name} share, "
                    + $"each taken as one place at their mean: {merged}"
            );
        return result;
    }

    // GMNS writes a missing value as NaN.
    private static bool IsFilled(string value) => value is not ("" or "NaN");

    // A data frame turns a column of whole numbers with gaps into 1.0 and 2.0.
    private static string WithoutPoint(string value) =>
        value is [.. var whole, '.', '0'] && whole.Length > 0 && whole.All(char.IsAsciiDigit) ? whole : value;

    private static bool IsCentroid(SiteTable sites, int site)
    {
        string? Value(string heading) => sites.Named(heading)?.ValueAt(sites.At[site]).ToLowerInvariant();
        return Value("node_type") == "centroid" || Value("is_centroid") is "1" or "true";
    }

    private static Position Mean(Site[] sites) =>
        Position.Rounded(sites.Average(site => site.X.ToDouble()), sites.Average(site => site.Y.ToDouble()));
}
