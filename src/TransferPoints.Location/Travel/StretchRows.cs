using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>An end of an edge or of a stretch of it.</summary>
internal enum EdgeEnd
{
    /// <summary>Towards the edge's first node.</summary>
    Start,

    /// <summary>Towards its second node.</summary>
    End,
}

/// <summary>Some places in a row, a whole number of vectors of doubles.</summary>
internal readonly record struct PlaceRange(int First, int Count);

/// <summary>
/// The vector form of <see cref="Stretch.Nearest"/> and <see cref="Stretch.Access"/>, as rows of floats with one entry
/// a place. Each entry is computed in doubles and rounded once, and none is negative.
/// </summary>
/// <param name="first">Room for <see cref="Count"/> rows.</param>
/// <param name="width">The length of a row, a whole number of vectors.</param>
internal readonly unsafe struct StretchRows(float* first, int width)
{
    public const int Count = 5;

    private const int FirstLeast = 1;
    private const int FirstMost = 3;

    /// <summary>The shortest walks to the stretch.</summary>
    public float* Nearest => first;

    /// <summary>The least times to a station on the stretch and on to one of its ends.</summary>
    public float* Least(EdgeEnd end) => first + ((FirstLeast + (int)end) * width);

    /// <summary>The greatest such times.</summary>
    public float* Most(EdgeEnd end) => first + ((FirstMost + (int)end) * width);

    /// <summary>
    /// Rounds eight times to floats. One too large for a float becomes infinite, and is far above every level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(float* target, Vector512<double> times) =>
        Vector512.Narrow(times, times).GetLower().Store(target);

    /// <summary>Writes a range of all rows, for the places with the given coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(in Stretch stretch, double* placeX, double* placeY, PlaceRange places)
    {
        Vector512<double> startX = Vector512.Create(stretch.X);
        Vector512<double> startY = Vector512.Create(stretch.Y);
        Vector512<double> directionX = Vector512.Create(stretch.DirectionX);
        Vector512<double> directionY = Vector512.Create(stretch.DirectionY);
        Vector512<double> span = Vector512.Create(stretch.Width);
        Vector512<double> ride = Vector512.Create(stretch.Ride);
        Vector512<double> slope = Vector512.Create(stretch.Slope);
        Vector512<double> cosine = Vector512.Create(stretch.Cosine);

        // A local copy stays in registers across the stores.
        StretchRows rows = this;
        for (int p = places.First, end = places.First + places.Count; p < end; p += Vector512<double>.Count)
        {
            Vector512<double> dx = Vector512.Load(placeX + p) - startX;
            Vector512<double> dy = Vector512.Load(placeY + p) - startY;
            Vector512<double> along = (dx * directionX) + (dy * directionY);
            Vector512<double> back = span - along;
            Vector512<double> across = Vector512.Abs((dx * directionY) - (dy * directionX));
            Vector512<double> toStart = Vector512.Sqrt((along * along) + (across * across));
            Vector512<double> toEnd = Vector512.Sqrt((back * back) + (across * across));
            Store(rows.Nearest + p, IfAtLeast(default, along, toStart, IfAtLeast(default, back, toEnd, across)));

            // The three cases of Stretch.Access, seen from each end: board there, at the far end, or in between.
            Vector512<double> viaEnd = toEnd + ride;
            Vector512<double> viaStart = toStart + ride;
            Vector512<double> slant = across * cosine;
            Vector512<double> startward = IfAtLeast(-back, slope * toEnd, viaEnd, (slope * along) + slant);
            Vector512<double> endward = IfAtLeast(-along, slope * toStart, viaStart, (slope * back) + slant);
            startward = IfAtLeast(slope * toStart, along, toStart, startward);
            endward = IfAtLeast(slope * toEnd, back, toEnd, endward);
            Store(rows.Least(EdgeEnd.Start) + p, Vector512.MinNative(toStart, startward));
            Store(rows.Least(EdgeEnd.End) + p, Vector512.MinNative(toEnd, endward));
            Store(rows.Most(EdgeEnd.Start) + p, Vector512.MaxNative(toStart, viaEnd));
            Store(rows.Most(EdgeEnd.End) + p, Vector512.MaxNative(toEnd, viaStart));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> IfAtLeast(
        Vector512<double> value,
        Vector512<double> limit,
        Vector512<double> then,
        Vector512<double> otherwise
    ) => Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(value, limit), then, otherwise);
}
