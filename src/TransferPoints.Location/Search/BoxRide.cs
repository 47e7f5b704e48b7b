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

    /// <summary>The most riding that the two least terms hold; the rest of them is walking.</summary>
    public float Inside;

    /// <summary>Whether both terms have an upper bound.</summary>
    public bool HasMost;

    /// <summary>The new stations at its ends; the same one twice when the other end is an existing station.</summary>
    public byte StationA;
    public byte StationB;
}
