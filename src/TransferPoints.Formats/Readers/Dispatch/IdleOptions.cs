namespace TransferPoints.Formats;

/// <summary>Finds the options that had no effect. Whoever gave one expects another reading than the one made.</summary>
internal static class IdleOptions
{
    public static void Check(ReadContext context)
    {
        ReadOptions options = context.Options;
        OptionNames names = context.Names;
        Refuse(options.IdColumn, names.IdColumn, "no table or layer of places has that column");
        Refuse(options.XColumn, names.XColumn, "no table or layer of points has that column and one for y");
        Refuse(options.YColumn, names.YColumn, "no table or layer of points has that column and one for x");
        Refuse(options.OriginColumn, names.OriginColumn, "no table with a trip a row has that column");
        Refuse(options.DestinationColumn, names.DestinationColumn, "no table with a trip a row has that column");
        foreach (string sheet in options.Sheets)
            CheckPart(names.Sheets, sheet, "no workbook has such a sheet for what it is read as");
        foreach (string layer in options.Layers)
            CheckPart(names.Layers, layer, "no GeoPackage or zip archive has such a layer for what it is read as");

        Warn(
            options.NodesPath is not null,
            names.Nodes,
            $"this network has its own nodes; stations are given with {names.Existing}"
        );
        Warn(options.WeightColumn is not null, names.WeightColumn, "the demand is no table with a trip a row");
        Warn(options.Matrix is not null, names.Matrix, "the demand is no OMX file");
        Warn(options.Routes is not null, names.Routes, "the network is no GTFS feed");
        Warn(options.KeepExpressHops, names.KeepExpressHops, "the network is no GTFS feed");
        Warn(options.FollowShapes, names.FollowShapes, "the network is no GTFS feed");
        Warn(options.SkipUnknownPlaces, names.SkipUnknownPlaces, "no trip refers to a place that is not listed");
        Warn(
            options.StatedLengthUnit is not null,
            names.StatedLengthUnit,
            "the lengths of an instance file are in its own unit"
        );
        Warn(options.Encoding is not null, names.Encoding, "all text is Unicode");
        Warn(options.DecimalMark is not null, names.DecimalMark, "no number leaves its decimal mark open");

        void Refuse(string? typed, string option, string reason)
        {
            if (typed is not null && !context.WasUsed(option))
                throw BadOption(option, $"{Quote(typed)} has no effect, since {reason}");
        }

        void Warn(bool isGiven, string option, string reason)
        {
            if (isGiven && !context.WasUsed(option))
                context.Warn($"{option} has no effect, since {reason}");
        }

        // Where a file has several parts, another than the one meant was read.
        void CheckPart(string option, string typed, string reason)
        {
            if (context.PartNames.Count == 0)
                Warn(isGiven: true, PartChoice.UseOf(option, typed), reason);
            else if (!context.WasUsed(PartChoice.UseOf(option, typed)))
                throw BadOption(
                    option,
                    $"{Quote(typed)} has no effect, since {reason}; there are {QuoteAll(context.PartNames)}"
                );
        }
    }
}
