namespace TransferPoints.Location;

/// <summary>
/// The random numbers of one sample, from SplitMix64. They depend on the seed and the sample's number alone, and use only
/// correctly rounded operations, so that shards on different machines draw the same curves.
/// </summary>
internal sealed class SampleRandom(long seed, long sample)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(Mix((ulong)seed + Step) + (ulong)sample);

    public double Uniform(double least, double most) =>
        least + ((most - least) * Math.ScaleB(Mix(_state += Step) >> 11, -53));

    public int Sign() => Uniform(-1, 1) < 0 ? -1 : 1;

    /// <summary>A number between two powers of two, with every octave equally likely.</summary>
    public double LogScale(int leastExponent, int mostExponent) =>
        Math.ScaleB(Uniform(1, 2), (int)Math.Floor(Uniform(leastExponent, mostExponent)));

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
