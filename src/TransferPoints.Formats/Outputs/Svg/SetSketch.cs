namespace TransferPoints.Formats;

/// <summary>The part of a cell where X(x) + Y(y) is within a budget: one trip's covering set for one direction and route, in doubles.</summary>
internal sealed record SetSketch(int Trip, CellCover Cover, LegProfile X, LegProfile Y, double Budget)
{
    // In pixels. For a convex arc the gap at the middle is at least half of the greatest gap, so no kink is missed.
    private const double Flatness = 0.04;

    public Xy Deepest => new(X.Deepest, Y.Deepest);

    /// <summary>The sets of some trips that meet a cell.</summary>
    public static IEnumerable<SetSketch> In(Instance instance, Cell cell, IEnumerable<int> trips) =>
        SetProfile
            .In(instance, cell, trips)
            .Select(set => new SetSketch(set.Trip, set.Cover, set.X, set.Y, set.Budget));

    /// <summary>The part of the set in a window of its cell, or null.</summary>
    public SetSketch? Within(Extent window)
    {
        LegProfile x = X.Between(window.Min.X, window.Max.X),
            y = Y.Between(window.Min.Y, window.Max.Y);
        return x.Least + y.Least > Budget ? null : this with { X = x, Y = y };
    }

    /// <summary>How far the level curve is from a point, to first order and as a share of the cell's size.</summary>
    public double Distance(Xy point)
    {
        const double Step = 1e-3;
        double x = X.At(point.X),
            y = Y.At(point.Y);
        var slope = new Xy(
            X.At(point.X + (Step * (X.End - X.Start))) - x,
            Y.At(point.Y + (Step * (Y.End - Y.Start))) - y
        );
        return Step * Math.Abs(x + y - Budget) / Math.Max(slope.Length, double.Epsilon);
    }

    /// <summary>The set's outline in pixels, and the runs of it that are level curve rather than sides of the cell. A set too small to see has no runs.</summary>
    public (Xy[] Outline, List<List<Xy>> Curves) Trace(Axes axes)
    {
        List<Xy> outline = [.. Chain(Y.Start, axes), .. Enumerable.Reverse(Chain(Y.End, axes))];
        Xy[] pixels = [.. outline.Select(axes.At)];
        Xy size = Extent.Of(pixels).Size;
        List<List<Xy>> curves = [];
        if (Cover == CellCover.Whole || size.Length < 1)
            return (pixels, curves);
        bool isFlat = Math.Min(size.X, size.Y) < Flatness,
            isOpen = false;
        for (int i = 0; i < outline.Count; i++)
        {
            int next = (i + 1) % outline.Count;
            (Xy a, Xy b) = (outline[i], outline[next]);
            if (a == b)
                continue;
            bool isCurve =
                isFlat
                || !(
                    (a.X == b.X && (a.X == X.Start || a.X == X.End)) || (a.Y == b.Y && (a.Y == Y.Start || a.Y == Y.End))
                );
            if (isCurve && !isOpen)
                curves.Add([pixels[i]]);
            if (isOpen = isCurve)
                curves[^1].Add(pixels[next]);
        }
        return (pixels, curves);
    }

    /// <summary>The part of the outline that faces the lower or the upper side, from left to right.</summary>
    private List<Xy> Chain(double side, Axes axes)
    {
        double atSide = Budget - Y.At(side);
        List<Xy> chain = [Column(X.Reach(X.Start, Budget - Y.Least))];
        if (X.Least <= atSide)
        {
            Extend(new(X.Reach(X.Start, atSide), side), 0);
            chain.Add(new(X.Reach(X.End, atSide), side));
        }
        Extend(Column(X.Reach(X.End, Budget - Y.Least)), 0);
        return chain;

        Xy Column(double x) => new(x, Y.Deepest == side ? side : Y.Reach(side, Budget - X.At(x)));

        void Extend(Xy to, int depth)
        {
            Xy middle = Column((chain[^1].X + to.X) / 2),
                start = axes.At(chain[^1]),
                chord = axes.At(to) - start,
                bulge = axes.At(middle) - start;
            if (depth < 16 && Math.Abs((chord.X * bulge.Y) - (chord.Y * bulge.X)) > Flatness * chord.Length)
            {
                Extend(middle, depth + 1);
                Extend(to, depth + 1);
            }
            else
            {
                chain.Add(to);
            }
        }
    }
}
