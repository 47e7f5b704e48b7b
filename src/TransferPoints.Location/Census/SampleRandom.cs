namespace TransferPoints.Location;

/// <summary>The numbers from 2^Least up to 2^Most.</summary>
internal readonly record struct Octaves(int Least, int Most);

/// <summary>
/// The random numbers of one sample, from SplitMix64. They depend on the seed and the sample's number alone, and use
/// only correctly rounded operations, so that shards on different machines draw the same curves.
/// </summary>
internal sealed class SampleRandom(long seed, long sample)
{
    // SplitMix64 steps by 2^64 over the golden ratio.
    private const ulong Step = 0x9E3779B97F4A7C15;
    private const int BitsOfState = 64;
    private const int BitsOfDouble = 53;

    private ulong _state = Mix(Mix((ulong)seed + Step) + (ulong)sample);

    public double Uniform(double least, double most)
    {
        _state += Step;
        double share = Math.ScaleB(Mix(_state) >> (BitsOfState - BitsOfDouble), -BitsOfDouble);
        return least + ((most - least) * share);
    }

    public int Sign() => Uniform(-1, 1) < 0 ? -1 : 1;

    /// <summary>
    /// A number with every octave equally likely. It needs no logarithm, which machines round differently.
    /// </summary>
    public double LogScale(Octaves range) =>
        Math.ScaleB(Uniform(1, 2), (int)Math.Floor(Uniform(range.Least, range.Most)));

    // The shifts and multipliers are SplitMix64's own.
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
