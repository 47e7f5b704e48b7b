namespace TransferPoints.Formats;

/// <summary>
/// Settles between the coordinate systems of the nodes and the facilities: both stay in one plane, or both become
/// longitude and latitude.
/// </summary>
internal sealed class SystemChoice(Draft draft, SiteTable facilities, ReadContext context)
{
    private SiteTable Nodes => draft.Nodes;

    private CoordinateKind? Given => context.Options.Coordinates;

    /// <summary>Returns the system that a further file is in if it names none, or null.</summary>
    public CoordinateSystem? Settle()
    {
        if (Nodes.Frame.System is null && facilities.Frame.System is null)
            return null;
        CoordinateSystem? ofNodes = SystemOf(Nodes, facilities);
        CoordinateSystem? ofPlaces = SystemOf(facilities, Nodes);
        if (Given == CoordinateKind.Planar)
        {
            KeepNumbers();
            return null;
        }
        // Beside degrees, a table that says nothing is refused later.
        if (ofNodes is null || ofPlaces is null)
            return null;

        Reprojection.CheckReconcilable(facilities.Source, ofPlaces, Nodes.Source.Name, ofNodes, context);
        if (ofNodes.IsSameAs(ofPlaces) && !IsToBeProjected(ofNodes))
        {
            KeepPlane(ofNodes);
            return ofNodes;
        }
        WarnOfDatum(Nodes, facilities);
        WarnOfDatum(facilities, Nodes);
        if (draft.Settings is null)
        {
            // Lengths that name no unit are in that of their own file.
            draft.StatedLengthUnit ??= ofNodes.IsMercator ? null : ofNodes.Unit;
            ToDegrees(Nodes, ofNodes);
        }
        ToDegrees(facilities, ofPlaces);
        return ofNodes;
    }

    /// <summary>A table's own system, else the other table's if that is a plane, else null.</summary>
    private CoordinateSystem? SystemOf(SiteTable table, SiteTable other)
    {
        // An instance file that was projected counts as the degrees that it was made from.
        if (table == Nodes && draft.Settings?.Projection is not null)
            return CoordinateSystem.Wgs84;
        CoordinateSystem? own = table.Frame.System;
        if (own is { IsGeographic: true } || Given == CoordinateKind.Planar)
            return own;
        bool isDegrees = (Given ?? table.Kind) == CoordinateKind.LonLat;
        if (isDegrees && (table.Kind == CoordinateKind.LonLat || table.Sites.TrueForAll(Coordinates.InRange)))
            return CoordinateSystem.Wgs84;
        if (own is not null)
        {
            if (table.Kind == CoordinateKind.Planar && own.CanConvert && Coordinates.CouldBeDegrees(table))
                context.Warn(
                    $"{table.Source.Name} claims the system {Quote(own.Name)}, but its numbers could be degrees; "
                        + $"if they are, pass {context.Names.LonLat}"
                );
            return own;
        }
        return other.Frame.System is { IsGeographic: false } plane ? Adopt(table, other, plane) : null;
    }

    private CoordinateSystem Adopt(SiteTable table, SiteTable other, CoordinateSystem plane)
    {
        string theirs = $"that of {other.Source.Name}, {Quote(plane.Name)}";
        if (Coordinates.CouldBeDegrees(table) && !Coordinates.CouldBeDegrees(other))
        {
            throw table.Source.Error(
                $"it names no coordinate system, and its numbers look like degrees and not like {theirs}; "
                    + $"say which with {context.Names.LonLat} or {context.Names.Planar}"
            );
        }
        if (table.Unit is not null && plane.Unit is not null && table.Unit != plane.Unit)
            throw table.Source.Error(
                $"its coordinates are in {table.Unit}, so their system is not {theirs}; give both in one"
            );
        string taken = $"{table.Source.Name} names no coordinate system, and is taken to be in {theirs}";
        if (LieApart(table, other))
            context.Warn($"{taken}, though they then lie far apart");
        else
            context.Note(taken);
        return plane;
    }

    /// <summary>Whether the gap between two tables is much wider than both.</summary>
    private static bool LieApart(SiteTable first, SiteTable second)
    {
        const double Times = 3;
        if (first.Sites.Count == 0 || second.Sites.Count == 0)
            return false;
        double both = Coordinates.Diagonal(first.Sites.Concat(second.Sites));
        return both > Times * (Coordinates.Diagonal(first.Sites) + Coordinates.Diagonal(second.Sites));
    }

    /// <summary>
    /// A plane that is merely named is kept unless it distorts. So is that of an instance file, whose lengths and
    /// offsets are in it.
    /// </summary>
    private bool IsToBeProjected(CoordinateSystem system)
    {
        if (system.IsGeographic)
            return true;
        if (!system.CanConvert || draft.Settings is not null)
            return false;
        bool isPlaced = system.IsDescribed && system.Datum!.Shift is not null;
        return isPlaced || system.IsMercator || Given == CoordinateKind.LonLat;
    }

    private void KeepNumbers()
    {
        if (Nodes.Frame.System is { } first && facilities.Frame.System is { } second && !first.IsSameAs(second))
        {
            context.Warn(
                $"{Nodes.Source.Name} is in {Quote(first.Name)} and {facilities.Source.Name} in {Quote(second.Name)}, "
                    + $"but {context.Names.Planar} lays their numbers in one plane"
            );
        }
        foreach (SiteTable table in new[] { Nodes, facilities })
        {
            table.Unit ??= table.Frame.System?.Unit;
            WarnOfMercator(table);
        }
    }

    private void KeepPlane(CoordinateSystem system)
    {
        Nodes.Unit ??= system.Unit;
        facilities.Unit ??= system.Unit;
        SiteTable naming = Nodes.Frame.System is null ? facilities : Nodes;
        WarnOfMercator(naming);
        if (Given is not null)
            return;
        string name = $"{naming.Source.Name} names the system {Quote(system.Name)}";
        if (system.IsDescribed && !system.CanConvert)
            context.Warn($"{name}, which cannot be reprojected; its numbers are taken as planar, with any distortion");
        else
            context.Note($"{name}, which is taken as planar; {context.Names.Coordinates} overrides that");
    }

    /// <summary>Degrees that name no datum may well be on that of the file beside them.</summary>
    private void WarnOfDatum(SiteTable table, SiteTable other)
    {
        if (table.Frame.System is null && other.Frame.System is { IsGeographic: true, IsPlainDegrees: false } system)
        {
            context.Warn(
                $"{table.Source.Name} names no datum, and is taken to be on WGS 84, not on {Quote(system.Name)} as "
                    + $"{other.Source.Name} is; if that is wrong, it may be some hundred metres off"
            );
        }
    }

    private void WarnOfMercator(SiteTable table)
    {
        if (table.Frame.System is { IsMercator: true } system)
            context.Warn($"{table.Source.Name} is in {system.Name}, whose lengths are too long away from the equator");
    }

    private void ToDegrees(SiteTable table, CoordinateSystem system)
    {
        if (system.Datum is { Shift: null })
            context.Note(
                $"the longitudes and latitudes of {table.Source.Name} stay on the datum {Quote(system.Datum.Name)}"
            );
        table.Kind = CoordinateKind.LonLat;
        if (Reprojection.Between(table.Source, system, CoordinateSystem.Wgs84, context) is not { } reprojection)
            return;
        table.Unit = null;
        table.Move(reprojection.Convert);
    }
}
