namespace TransferPoints.Formats;

/// <summary>
/// The part of a cell where X(x) + Y(y) is within a budget: one trip's covering set for one direction and route, in
/// doubles.
/// </summary>
internal sealed record ConvexSketch(int Trip, CellCover Cover, LegProfile X, LegProfile Y, double Budget)
    : SetSketch(Trip, Cover)
{
    // In pixels. For a convex arc the gap at the middle is at least half of the greatest gap, so no kink is missed.
    private const double Flatness = 0.04;

    private const int MostHalvings = 16;

    public override Xy Deepest => new(X.Deepest, Y.Deepest);

    public override SetSketch? Within(XyBox window)
    {
        LegProfile x = X.Between(window.Min.X, window.Max.X);
        LegProfile y = Y.Between(window.Min.Y, window.Max.Y);
        return x.Least + y.Least > Budget ? null : this with { X = x, Y = y };
    }

    public override double Distance(Xy point)
    {
        const double Step = 1e-3;
        double x = X.At(point.X);
        double y = Y.At(point.Y);
        var slope = new Xy(
            X.At(point.X + (Step * (X.End - X.Start))) - x,
            Y.At(point.Y + (Step * (Y.End - Y.Start))) - y
        );
        return Step * Math.Abs(x + y - Budget) / Math.Max(slope.Length, double.Epsilon);
    }

    public override TracedSet Trace(Axes axes)
    {
        // Along the lower side from left to right, and back along the upper one.
        List<Xy> outline = [.. Chain(Y.Start, axes), .. Enumerable.Reverse(Chain(Y.End, axes))];
        Xy[] pixels = [.. outline.Select(axes.At)];
        Xy size = XyBox.Of(pixels).Size;
        var traced = new TracedSet(this, [pixels], Curves: [], IsSpeck: size.Length < 1);
        if (Cover == CellCover.Whole || traced.IsSpeck)
            return traced;

        // A set with no breadth is all curve, even where it lies on a side.
        bool isFlat = Math.Min(size.X, size.Y) < Flatness;
        bool wasCurve = false;
        for (int i = 0; i < outline.Count; i++)
        {
            int next = (i + 1) % outline.Count;
            if (outline[i] == outline[next])
                continue;
            bool isCurve = isFlat || !IsOnSide(outline[i], outline[next]);
            if (isCurve && !wasCurve)
                traced.Curves.Add([pixels[i]]);
            if (isCurve)
                traced.Curves[^1].Add(pixels[next]);
            wasCurve = isCurve;
        }
        return traced;
    }

    /// <summary>
    /// Whether a step runs along a side of the cell. Its points are then copies of that side's offset.
    /// </summary>
    private bool IsOnSide(Xy a, Xy b)
    {
        bool isOnLeftOrRight = a.X == b.X && (a.X == X.Start || a.X == X.End);
        bool isOnBottomOrTop = a.Y == b.Y && (a.Y == Y.Start || a.Y == Y.End);
        return isOnLeftOrRight || isOnBottomOrTop;
    }

    /// <summary>The part of the outline that faces the lower or the upper side, from left to right.</summary>
    private List<Xy> Chain(double side, Axes axes)
    {
        double atSide = Budget - Y.At(side);
        List<Xy> chain = [Column(X.Reach(X.Start, Budget - Y.Least))];
        // Where the set reaches the side, the outline follows that for a stretch.
        if (X.Least <= atSide)
        {
            Extend(new Xy(X.Reach(X.Start, atSide), side), depth: 0);
            chain.Add(new Xy(X.Reach(X.End, atSide), side));
        }
        Extend(Column(X.Reach(X.End, Budget - Y.Least)), depth: 0);
        return chain;

        Xy Column(double x) => new(x, Y.Deepest == side ? side : Y.Reach(side, Budget - X.At(x)));

        void Extend(Xy to, int depth)
        {
            Xy middle = Column((chain[^1].X + to.X) / 2);
            Xy start = axes.At(chain[^1]);
            Xy chord = axes.At(to) - start;
            Xy bulge = axes.At(middle) - start;
            // The cross product is the chord's length times the middle's distance from it.
            double cross = (chord.X * bulge.Y) - (chord.Y * bulge.X);
            if (depth < MostHalvings && Math.Abs(cross) > Flatness * chord.Length)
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
