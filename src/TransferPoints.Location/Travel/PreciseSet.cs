namespace TransferPoints.Location;

/// <summary>A time less its level at a point, and its gradient there.</summary>
internal readonly record struct Excess(BigFloat Value, BigFloat ByX, BigFloat ByY);

/// <summary>
/// A <see cref="CoveringSet"/> in floating point of many bits, for proposing points in very thin regions.
/// </summary>
internal sealed class PreciseSet(CoveringSet set)
{
    private readonly PreciseLeg _x = new(set.X);
    private readonly PreciseLeg _y = new(set.Y);
    private readonly BigFloat _budget = BigFloat.Of(set.Budget);

    public Excess At(BigFloat x, BigFloat y)
    {
        (BigFloat timeX, BigFloat byX) = _x.At(x);
        (BigFloat timeY, BigFloat byY) = _y.At(y);
        return new Excess(timeX + timeY - _budget, byX, byY);
    }

    /// <summary>The binary size of the terms of the travel time at a point.</summary>
    public int Magnitude(BigFloat x, BigFloat y) =>
        new[] { _budget, _x.At(x).Value, _y.At(y).Value, x, y }.Max(term => term.Magnitude);

    private sealed class PreciseLeg(Leg leg)
    {
        private readonly BigFloat _scaleSquared = BigFloat.Of(leg.ScaleSquared);
        private readonly BigFloat _foot = BigFloat.Of(leg.Foot);
        private readonly BigFloat _heightSquared = BigFloat.Of(leg.HeightSquared);
        private readonly BigFloat _slope = BigFloat.Of(leg.Slope);

        public (BigFloat Value, BigFloat Derivative) At(BigFloat t)
        {
            BigFloat along = t - _foot;
            BigFloat walk = ((_scaleSquared * along * along) + _heightSquared).Sqrt();
            // At a kink the ride's slope alone is a subgradient.
            BigFloat derivative = walk.Sign == 0 ? _slope : (_scaleSquared * along / walk) + _slope;
            return (walk + (_slope * t), derivative);
        }
    }
}
