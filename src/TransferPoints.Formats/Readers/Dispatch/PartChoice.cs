namespace TransferPoints.Formats;

/// <summary>What a file, a sheet or a layer is read as. The names are those of the options.</summary>
internal enum Purpose
{
    Network,
    Nodes,
    Facilities,
    Trips,
    Existing,
    Avoid,
}

/// <summary>Picks among the sheets of a workbook, or the layers of a GeoPackage or a zip archive.</summary>
internal sealed class PartChoice(string path, Content.Parts parts, ReadContext context)
{
    public string Option => parts.AreLayers ? context.Names.Layers : context.Names.Sheets;

    private IReadOnlyList<string> Typed => parts.AreLayers ? context.Options.Layers : context.Options.Sheets;

    public static Purpose PurposeOf(Role role) =>
        role switch
        {
            Role.Edges => Purpose.Network,
            Role.Nodes => Purpose.Nodes,
            Role.Facilities => Purpose.Facilities,
            _ => Purpose.Trips,
        };

    /// <summary>What is recorded as used when a name is.</summary>
    public static string UseOf(string option, string typed) => $"{option} {typed}";

    /// <summary>The part of a file that was given for one purpose.</summary>
    public Document For(Purpose purpose)
    {
        if (Named(purpose, part => parts.All.Length == 1 || part.Suits(purpose)) is { } named)
            return named;
        if (parts.All is [var single])
            return single;
        Document[] suited = Array.FindAll(parts.All, part => part.Suits(purpose));
        Document found = suited is [var only] ? only : ByName(purpose, suited) ?? throw Unclear(purpose, suited);
        if (parts.AreLayers)
        {
            string taken =
                $"{found.Label} of {Path.GetFileName(path)} is read as '{Word(purpose)}'; {Option} names another";
            if (suited.Length > 1)
                context.Warn(taken);
            else
                context.Note(taken);
        }
        return found;
    }

    /// <summary>The part that the user named for a purpose, or named without one and that fits; else null.</summary>
    public Document? Named(Purpose purpose, Func<Document, bool> fits)
    {
        if (parts.All.Length > 1)
            context.PartNames.UnionWith(parts.All.Select(part => part.Name));
        string prefix = Word(purpose) + "=";
        if (Typed.FirstOrDefault(typed => typed.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) is { } prefixed)
        {
            context.Use(UseOf(Option, prefixed));
            return Find(prefixed[prefix.Length..])
                ?? throw new Source(path).Error($"{Option} is {Quote(prefixed)}, but it has only {Listed(parts.All)}");
        }

        string[] names = [.. Typed.Where(typed => Find(typed) is { } part && fits(part))];
        if (names.Length > 1)
            names = Array.FindAll(names, name => Claims.Allows(name, purpose)) is [_, ..] allowed ? allowed : names;
        if (names.Length > 1)
            throw Unclear(purpose, [.. names.Select(name => Find(name)!)]);
        if (names is not [var name])
            return null;
        context.Use(UseOf(Option, name));
        string first = context.Purposes.GetValueOrDefault($"{path}/{name}", Word(purpose));
        context.Purposes[$"{path}/{name}"] = first;
        if (first != Word(purpose) && parts.All.Length > 1)
            context.Warn(
                $"{Find(name)!.Label} is read as both '{first}' and '{Word(purpose)}'; to name it for one, "
                    + $"write {Option} {first}=NAME"
            );
        return Find(name);
    }

    private static string Word(Purpose purpose) => purpose.ToString().ToLowerInvariant();

    private static string Listed(Document[] some) => QuoteAll(some.Select(part => part.Name));

    private Document? Find(string typed) =>
        Array.Find(parts.All, part => part.Name == typed)
        ?? Array.Find(parts.All, part => Header.IsSame(part.Name, typed));

    /// <summary>The one part that its name, or else its headings, show to be meant; else null.</summary>
    private Document? ByName(Purpose purpose, Document[] suited)
    {
        if (purpose == Purpose.Existing)
            return Array.Find(parts.All, part =>
                part.Name.Trim().ToLowerInvariant() is "stations" or "existing" or "existing stations"
            );
        if (purpose == Purpose.Avoid)
            return null;
        Role role = Enum.GetValues<Role>().First(role => PurposeOf(role) == purpose);
        var set = new TableSet(path, suited, context) { Choice = this };
        return set.Find(role) ?? (role == Role.Facilities ? set.Find(Role.Nodes) : null);
    }

    private InputException Unclear(Purpose purpose, Document[] suited)
    {
        string prefix = Typed.Any(typed => Find(typed) is not null) ? $"{Word(purpose)}=" : "";
        string typed = Typed.Count > 0 ? $" (it is {QuoteAll(Typed)})" : "";
        string which = suited.Length == 0 ? $"none of {Listed(parts.All)} can be" : $"{Listed(suited)} could each be";
        return new Source(path).Error($"{which} read as '{Word(purpose)}'; name one with {Option} {prefix}NAME{typed}");
    }
}
