namespace TransferPoints.Location;

/// <summary>The best new stations found so far, and the weight that they are proved to add to what is covered today.</summary>
internal sealed class Incumbent
{
    // An optimum that is a point or an arc is searched this many more times for an equal one with an interior.
    private const int TieAttempts = 48;

    private int _attemptsLeft;

    public Incumbent(NetworkPoint[] points) => Points = points;

    /// <summary>Stations spread along the first edge, which are not known to gain anything.</summary>
    public static Incumbent Anywhere(Network network, int count)
    {
        Real length = network.Length(0);
        var points = new NetworkPoint[count];
        for (int i = 0; i < count; i++)
            points[i] = new NetworkPoint(0, Decimals.Inside(length * i / count, length * (i + 1) / count));
        return new Incumbent(points);
    }

    public Real Gain { get; private set; } = Real.Zero;

    public double RoughGain { get; private set; }

    public NetworkPoint[] Points { get; private set; }

    public Firmness Firmness { get; private set; } = Firmness.Wide;

    /// <summary>Whether equally good stations are still sought, in the hope of some with room to spare.</summary>
    public bool WantsTies => Firmness != Firmness.Wide && _attemptsLeft > 0;

    /// <summary>Whether stations that add this much would be worth finding.</summary>
    public bool Wants(Real gain) => gain.CompareTo(Gain) is var order && (order > 0 || (order == 0 && WantsTies));

    /// <summary>Counts a search for a tie, so that those which find none end too.</summary>
    public void SpendAttempt() => _attemptsLeft--;

    /// <summary>Whether a sum of weights in doubles shows that its exact value is below the incumbent's.</summary>
    public bool IsAbove(double roughGain) => Bounds.Widen(roughGain) < RoughGain;

    public void Offer(Real gain, NetworkPoint[] points, Firmness firmness)
    {
        int order = gain.CompareTo(Gain);
        _attemptsLeft = order > 0 ? TieAttempts : _attemptsLeft - 1;
        if (order > 0 || (order == 0 && firmness > Firmness))
            (Gain, RoughGain, Points, Firmness) = (gain, gain.ToDouble(), points, firmness);
    }
}
