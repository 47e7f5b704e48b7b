namespace TransferPoints.Formats;

/// <summary>Applies the rules that all formats share to a draft, and traces any fault back to its file.</summary>
internal static class InstanceBuilder
{
    public static LoadedInstance Build(string input, Draft draft, ReadContext context)
    {
        ReadOptions options = context.Options;
        InstanceSettings? settings = draft.Settings;
        SiteTable facilities = draft.Facilities?.Invoke() ?? draft.Nodes.AsFacilities(node => !node.IsBend);
        TripList trips = draft.Demand?.Invoke(facilities) ?? new(draft.LinkSource);

        Projection? projection = Coordinates.Settle(draft, facilities, context);
        string? unit = Units.OfCoordinates(draft.Nodes, facilities, projection is not null, context);
        if (trips.LevelUnit is { } levelUnit && levelUnit != unit)
        {
            throw trips.Source.Error(
                $"its acceptance levels are in {levelUnit}, and must be in the unit of the coordinates, {unit ?? "which --coordinate-unit names"}"
            );
        }

        if (settings is null)
            StatedLengths.Apply(draft, unit, context);
        var track = new Track(draft, context);
        Network network = track.ToNetwork();

        Real alpha = options.Alpha
            ?? settings?.Alpha
            ?? throw new InputException(
                input,
                null,
                "alpha is not given; pass --alpha, the time to ride one unit of length where walking it takes 1, such as 0.4"
            );
        Real? ratio = options.AcceptanceRatio ?? settings?.AcceptanceRatio;
        Instance instance;
        try
        {
            instance = new(
                network,
                facilities.Sites,
                trips.Trips(),
                alpha,
                ratio,
                settings?.Stations(network),
                options.BoardingTime ?? settings?.BoardingTime
            );
        }
        catch (InvalidInstanceException fault)
        {
            throw fault switch
            {
                { Part: "trips", Index: { } t } when ratio is null && !trips.HasOwnLevel(t) => trips.Error(
                    t,
                    $"{fault.Reason}; pass --acceptance-ratio, such as 0.9"
                ),
                { Part: "trips", Index: { } t } => trips.Error(t, fault.Reason),
                { Part: "facilities", Index: { } f } => facilities.Source.Error(facilities.At[f], fault.Reason),
                { Part: "alpha" } when options.Alpha is not null => new("--alpha", null, fault.Reason),
                { Part: "acceptanceRatio" } when options.AcceptanceRatio is not null => new(
                    "--acceptance-ratio",
                    null,
                    fault.Reason
                ),
                { Part: "boardingTime" } when options.BoardingTime is not null => new(
                    "--boarding-time",
                    null,
                    fault.Reason
                ),
                _ => new InputException(input, fault.Index is { } i ? $"{fault.Part}[{i}]" : fault.Part, fault.Reason),
            };
        }

        trips.Report(context);
        context.Count(instance.LeftOutCount, "trips between coincident places left out");
        if (draft.Demand is null)
            context.Note("the input has no demand, so there are no trips; give them with --trips");
        else if (trips.Count == 0 && settings is null)
            context.Warn($"{trips.Source.Name} holds no trip with a weight above 0");
        return new(instance)
        {
            Notes = context.Notes.AsReadOnly(),
            Warnings = context.Warnings.AsReadOnly(),
            Projection = projection,
            LengthUnit = unit,
            MergedNodes = track.MergedNodes,
            Options = options,
        };
    }
}
