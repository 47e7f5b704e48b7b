using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>Bounds on one end's share of a time, as rows with an entry a place.</summary>
internal readonly unsafe struct TimeTerm(float* least, float* most)
{
    public readonly float* Least = least;

    /// <summary>Null when there is no upper bound.</summary>
    public readonly float* Most = most;

    /// <summary>A time that does not depend on where the new stations are.</summary>
    public static TimeTerm Fixed(float* times) => new(times, times);
}

/// <summary>
/// A way to ride within a box. For places i and j its time is at least A.Least[i] + Between + B.Least[j], and likewise
/// at most.
/// </summary>
internal struct BoxRide
{
    public TimeTerm A;
    public TimeTerm B;

    /// <summary>Boarding, and the ride from the one region to the other.</summary>
    public float Between;

    /// <summary>The same beside the two greatest terms. It differs only where a run's time does not split.</summary>
    public float MostBetween;

    /// <summary>The most riding that the two least terms hold; the rest of them is walking.</summary>
    public float Inside;

    /// <summary>Whether both terms have an upper bound.</summary>
    public bool HasMost;

    /// <summary>The new stations at its ends; the same one twice when the other end is an existing station.</summary>
    public byte StationA;
    public byte StationB;
}

/// <summary>The rides that can be quickest somewhere in a box. One thread builds it again and again.</summary>
internal abstract unsafe class BoxRides
{
    private BoxRide[] _rides = new BoxRide[16];
    private int _count;

    public ReadOnlySpan<BoxRide> Rides => _rides.AsSpan(0, _count);

    /// <summary>
    /// The time of each flow, by block and lane, on the rides that meet no new station; null when those are settled.
    /// It has no upper bound while a station is in a cluster, and so may stand in the way of any ride.
    /// </summary>
    public TimeTerm Bypass { get; protected set; }

    /// <summary>A bit for each new station that a ride between two others may pass.</summary>
    public int Passed { get; protected set; }

    /// <summary>What the last build cost, in tests of one block against one ride.</summary>
    public long Work { get; protected set; }

    public abstract void Build(ReadOnlySpan<BoxSide> sides);

    protected void Clear() => _count = 0;

    /// <summary>Room for one more ride. Writing it in place spares the hot path a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ref BoxRide Append()
    {
        if (_count == _rides.Length)
            Array.Resize(ref _rides, 2 * _count);
        return ref _rides[_count++];
    }
}
