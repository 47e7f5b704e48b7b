namespace TransferPoints.Formats;

/// <summary>One trip's covering set for one direction and route, for drawing.</summary>
internal abstract record SetSketch(int Trip, CellCover Cover)
{
    /// <summary>Where to mark it when it is too small to see.</summary>
    public abstract Xy Deepest { get; }

    /// <summary>The sets of some trips that meet a cell.</summary>
    public static IEnumerable<SetSketch> In(Instance instance, Cell cell, IEnumerable<int> trips)
    {
        IEnumerable<SetProfile> convex = SetProfile.In(instance, cell, trips);
        if (!instance.HasStops)
            return convex.Select(set => new ConvexSketch(set.Trip, set.Cover, set.X, set.Y, set.Budget));

        // A set lies within the convex one of a train without inertia, and doubles find those.
        return convex
            .Select(set => set.Trip)
            .Distinct()
            .SelectMany(trip => instance.LevelCurves(cell, trip))
            .Where(curve => curve.Cover != CellCover.Nothing)
            .Select(curve => new RunSketch(curve, XyBox.Of(curve.Reach!)));
    }

    /// <summary>The part of the set in a window of its cell, or null.</summary>
    public abstract SetSketch? Within(XyBox window);

    /// <summary>How far the level curve is from a point, to first order and as a share of the cell's size.</summary>
    public abstract double Distance(Xy point);

    /// <summary>The set in the pixels of some axes.</summary>
    public abstract TracedSet Trace(Axes axes);
}

/// <summary>A covering set in pixels.</summary>
/// <param name="Set">The set.</param>
/// <param name="Outlines">The whole outline of each of its parts.</param>
/// <param name="Curves">The runs of those which are level curve, and not sides of the cell.</param>
/// <param name="IsSpeck">Whether it is smaller than a pixel. It then has no curves.</param>
internal sealed record TracedSet(SetSketch Set, IEnumerable<Xy[]> Outlines, List<List<Xy>> Curves, bool IsSpeck);
