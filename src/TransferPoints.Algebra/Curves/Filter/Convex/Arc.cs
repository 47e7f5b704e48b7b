using System.Runtime.CompilerServices;
using static System.Double;

namespace TransferPoints.Algebra;

/// <summary>A convex function's value at a point, and bounds on its derivatives there.</summary>
internal readonly struct Reading
{
    public readonly double Value;
    public readonly double LeastSlope;
    public readonly double MostSlope;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reading(in Hyperbola function, double t)
    {
        (double value, double derivative, double error) = function.At(t, reach: 0);
        Value = value;
        // The error is above one rounding of the derivative, so doubling it covers the rounding here.
        LeastSlope = derivative - (2 * error);
        MostSlope = derivative + (2 * error);
    }
}

/// <summary>What two readings say about a convex function between them, up to the error of their values.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Arc(in Reading start, in Reading end, double width)
{
    // A convex function falls below its chord by at most a quarter of the width times the rise of its slope. The excess
    // over that quarter, and over 1 for a tangent, covers the rounding of these products and of sums that hold them.
    private const double SagShare = 0.2501;
    private const double TangentShare = 1.000001;

    public readonly double Start = start.Value;
    public readonly double End = end.Value;

    /// <summary>How far it can fall below its chord.</summary>
    public readonly double Sag = SagShare * width * (end.MostSlope - start.LeastSlope);

    // The slope rises, so these bound it throughout.
    private readonly double _leastSlope = start.LeastSlope;
    private readonly double _mostSlope = end.MostSlope;

    public double Rise => End - Start;

    /// <summary>An upper bound: a convex function is greatest at an end.</summary>
    public double Ceiling => MaxNative(Start, End);

    /// <summary>A lower bound: the best of those from the chord and from the tangent at either end.</summary>
    public double Floor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double byChord = MinNative(Start, End) - Sag;
            double byFirstTangent = Start + (MinNative(0, _leastSlope) * width * TangentShare);
            double byLastTangent = End - (MaxNative(0, _mostSlope) * width * TangentShare);
            return MaxNative(byChord, MaxNative(byFirstTangent, byLastTangent));
        }
    }

    /// <summary>The range of the product of a slope of one arc and a slope of another, rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Least, double Most) SlopeProduct(in Arc a, in Arc b)
    {
        double p = a._leastSlope * b._leastSlope;
        double q = a._leastSlope * b._mostSlope;
        double r = a._mostSlope * b._leastSlope;
        double s = a._mostSlope * b._mostSlope;
        return (MinNative(MinNative(p, q), MinNative(r, s)), MaxNative(MaxNative(p, q), MaxNative(r, s)));
    }
}
