namespace TransferPoints.Location;

/// <summary>How well a pair of offsets survives being written down.</summary>
internal enum Firmness
{
    /// <summary>The offsets may be irrational, or on the boundary of the best region.</summary>
    Boundary,

    /// <summary>They are decimals inside the region, but may need more digits than a double has.</summary>
    Thin,

    /// <summary>They are short decimals, far enough inside for a check in doubles to agree.</summary>
    Wide,
}

/// <summary>
/// Moves a candidate, which lies on curves, to short decimals inside the sets that hold it. The ellipsoid method in high
/// precision proposes the point with most time to spare; exact tests accept it.
/// </summary>
internal static class InteriorPoint
{
    private const int Steps = 2400;
    private const int ThinnestBits = 300;
    private const int WideBits = 36;

    public static (Real X, Real Y, Firmness Firmness) Find(Box box, IReadOnlyList<CoveringSet> sets, Real x, Real y)
    {
        if (sets.Count == 0)
            return (Decimals.Inside(box.X0, box.X1), Decimals.Inside(box.Y0, box.Y1), Firmness.Wide);
        Set[] rough = [.. sets.Select(s => new Set(s))];
        int scale = rough.Max(s => s.Scale(Float.Of(box.X1), Float.Of(box.Y1)));
        if (sets.All(HasRoom) && Deepest(box, rough, scale) is var (centreX, centreY, spare))
        {
            for (int bits = 4; bits < 2 * ThinnestBits; bits += 3 + (bits / 16))
            {
                Real nearX = Decimals.Near(centreX.Exact, box.X0, box.X1, bits),
                    nearY = Decimals.Near(centreY.Exact, box.Y0, box.Y1, bits);
                if (
                    rough.All(s => (s.At(Float.Of(nearX), Float.Of(nearY)).Value + (spare / 2)).Sign <= 0)
                    && Holds(nearX, nearY)
                )
                {
                    return (nearX, nearY, spare.Magnitude > scale - WideBits ? Firmness.Wide : Firmness.Thin);
                }
            }
        }
        // The region is a point or an arc, and may still hold decimals in one offset or both.
        foreach ((Real tryX, Real tryY) in from a in Guesses(x) from b in Guesses(y) select (a, b))
        {
            if (!(ReferenceEquals(tryX, x) && ReferenceEquals(tryY, y)) && HoldsIfDecidable(tryX, tryY))
                return (tryX, tryY, Firmness.Boundary);
        }

        return (x, y, Firmness.Boundary);

        bool HasRoom(CoveringSet set) =>
            set.X.Least(box.X0, box.X1).Value + set.Y.Least(box.Y0, box.Y1).Value < set.Budget;

        bool Holds(Real a, Real b) => box.Contains(a, b) && sets.All(set => set.Contains(a, b));

        bool HoldsIfDecidable(Real a, Real b)
        {
            try
            {
                using WorkBudget work = WorkBudget.BeginAttempt(AlgebraLimits.WorkSteps / 200);
                return Holds(a, b);
            }
            catch (UndecidedException)
            {
                return false;
            }
        }
    }

    /// <summary>Simpler numbers that an offset may equal or do as well as, and last the offset itself.</summary>
    private static List<Real> Guesses(Real offset)
    {
        List<Real> guesses = [.. Decimals.Around(offset)];
        if (offset.AsSurd is null && QuadraticGuess.Of(offset) is { } closed)
            guesses.Insert(0, closed);
        return [.. guesses, offset];
    }

    /// <summary>A point with at least half the greatest possible time to spare, or null when there seems to be none.</summary>
    private static (Float X, Float Y, Float Spare)? Deepest(Box box, Set[] sets, int scale)
    {
        Float x0 = Float.Of(box.X0),
            x1 = Float.Of(box.X1),
            y0 = Float.Of(box.Y0),
            y1 = Float.Of(box.Y1),
            x = (x0 + x1) / 2,
            y = (y0 + y1) / 2;
        Float xx = (x1 - x0) * (x1 - x0),
            yy = (y1 - y0) * (y1 - y0),
            xy = 0;
        (Float X, Float Y, Float Spare)? best = null;
        for (int step = 0; step < Steps; step++)
        {
            Float gx = (x - x0).Sign < 0 ? -1
                : (x - x1).Sign > 0 ? 1
                : 0,
                gy = gx.Sign != 0 ? 0
                : (y - y0).Sign < 0 ? -1
                : (y - y1).Sign > 0 ? 1
                : 0,
                worst = 0;
            bool isInside = gx.Sign == 0 && gy.Sign == 0;
            if (isInside)
            {
                (worst, gx, gy) = sets.Select(s => s.At(x, y))
                    .Aggregate((a, b) => (a.Value - b.Value).Sign >= 0 ? a : b);
            }

            if (
                isInside
                && worst.Sign < 0
                && worst.Magnitude > scale - ThinnestBits
                && (best is null || (best.Value.Spare + worst).Sign < 0)
            )
            {
                best = (x, y, -worst);
            }

            Float ux = (xx * gx) + (xy * gy),
                uy = (xy * gx) + (yy * gy),
                reach = ((gx * ux) + (gy * uy)).Sqrt(),
                possible = reach - worst;
            if (
                reach.Sign <= 0
                || (
                    isInside
                    && (
                        possible.Sign <= 0
                        || possible.Magnitude <= scale - ThinnestBits
                        || (best is not null && (possible - (2 * best.Value.Spare)).Sign < 0)
                    )
                )
            )
            {
                break;
            }

            (ux, uy) = (ux / reach, uy / reach);
            (x, y) = (x - (ux / 3), y - (uy / 3));
            (xx, xy, yy) = (
                ((12 * xx) - (8 * ux * ux)) / 9,
                ((12 * xy) - (8 * ux * uy)) / 9,
                ((12 * yy) - (8 * uy * uy)) / 9
            );
        }
        return best;
    }

    private sealed class Set(CoveringSet set)
    {
        private readonly Float[] _x = Parameters(set.X),
            _y = Parameters(set.Y);
        private readonly Float _budget = Float.Of(set.Budget);

        public (Float Value, Float ByX, Float ByY) At(Float x, Float y)
        {
            (Float Value, Float Derivative) a = Evaluate(_x, x),
                b = Evaluate(_y, y);
            return (a.Value + b.Value - _budget, a.Derivative, b.Derivative);
        }

        /// <summary>The binary size of the terms of the travel time.</summary>
        public int Scale(Float x, Float y) =>
            new[] { _budget, Evaluate(_x, x).Value, Evaluate(_y, y).Value, x, y }.Max(term => term.Magnitude);

        private static Float[] Parameters(Leg leg) =>
            [Float.Of(leg.ScaleSquared), Float.Of(leg.Foot), Float.Of(leg.HeightSquared), Float.Of(leg.Slope)];

        private static (Float Value, Float Derivative) Evaluate(Float[] leg, Float t)
        {
            Float along = t - leg[1],
                walk = ((leg[0] * along * along) + leg[2]).Sqrt();
            return (walk + (leg[3] * t), walk.Sign == 0 ? leg[3] : (leg[0] * along / walk) + leg[3]);
        }
    }

    /// <summary>A floating-point number of many bits, without an error bound.</summary>
    private readonly struct Float(Ball ball)
    {
        private const int Bits = 768;

        private readonly Ball _ball = ball with { Radius = 0 };

        public int Sign => _ball.Mid.Sign;

        public int Magnitude => Sign == 0 ? int.MinValue / 2 : _ball.Magnitude;

        public Rational Exact => _ball.Centre;

        public static implicit operator Float(int value) => new(new Ball(value, 0, 0));

        public static Float operator -(Float a) => new(-a._ball);

        public static Float operator +(Float a, Float b) => new(Ball.Add(a._ball, b._ball, Bits));

        public static Float operator -(Float a, Float b) => a + -b;

        public static Float operator *(Float a, Float b) => new(Ball.Multiply(a._ball, b._ball, Bits));

        public static Float operator /(Float a, Float b) => new(Ball.Divide(a._ball, b._ball, Bits));

        public static Float Of(Real value) => new(value.Enclose(Bits));

        public Float Sqrt() => Sign <= 0 ? 0 : new Float(_ball.Sqrt(Bits));
    }
}
