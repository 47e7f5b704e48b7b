namespace TransferPoints.Formats;

/// <summary>The units of length that input may use.</summary>
internal static class Units
{
    /// <summary>The symbol of a unit given by any of its usual names, or null.</summary>
    public static string? Symbol(ReadOnlySpan<char> name) =>
        name.Trim().ToString().ToLowerInvariant() switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" => "m",
            "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => "km",
            "ft" or "foot" or "feet" => "ft",
            "mi" or "mile" or "miles" => "mi",
            _ => null,
        };

    /// <summary>The one unit of the planar coordinates, or null when nothing names it.</summary>
    public static string? OfCoordinates(SiteTable nodes, SiteTable facilities, bool isProjected, ReadContext context)
    {
        if (nodes.Unit is not null && facilities.Unit is not null && nodes.Unit != facilities.Unit)
        {
            throw facilities.Source.Error(
                $"its coordinates are in {facilities.Unit}, "
                    + $"but those of {nodes.Source.Name} are in {nodes.Unit}; give both in one unit"
            );
        }

        SiteTable naming = nodes.Unit is null ? facilities : nodes;
        if (isProjected && naming.Unit is not (null or "m"))
        {
            context.Warn(
                $"{naming.Source.Name} names the unit {naming.Unit}, but projected coordinates are always metres, "
                    + "and are read as such; correct the unit, or do without the projection"
            );
        }

        if (context.Options.CoordinateUnit is not { } given)
            return isProjected ? "m" : naming.Unit;
        string option = context.Names.CoordinateUnit;
        string unit = Symbol(given) ?? throw BadOption(option, $"{Quote(given)} is not one of m, km, ft and mi");
        if (isProjected && unit != "m")
            throw BadOption(option, "longitude and latitude are always projected to metres");
        return unit;
    }
}
