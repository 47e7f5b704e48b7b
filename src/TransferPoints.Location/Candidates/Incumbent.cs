namespace TransferPoints.Location;

/// <summary>
/// The best new stations found so far, and the weight that they are proved to add to what is covered today.
/// </summary>
internal sealed class Incumbent(NetworkPoint[] start)
{
    // An optimum that is a point or an arc is searched this many more times for an equal one with an interior.
    private const int TieAttempts = 48;

    private int _attemptsLeft;

    public Real Gain { get; private set; } = Real.Zero;

    public double RoughGain { get; private set; }

    public NetworkPoint[] Points { get; private set; } = start;

    public Firmness Firmness { get; private set; } = Firmness.Wide;

    /// <summary>Whether room to spare is worth any search.</summary>
    public bool SeeksRoom { get; set; } = true;

    /// <summary>Whether equally good stations are still sought, in the hope of some with room to spare.</summary>
    public bool WantsTies => SeeksRoom && Firmness != Firmness.Wide && _attemptsLeft > 0;

    /// <summary>Stations spread along the first piece of track, which are not known to gain anything.</summary>
    public static Incumbent Anywhere(OpenTrack track, int count)
    {
        (Real first, Real last) = track.Offsets(0);
        var points = new NetworkPoint[count];
        for (int i = 0; i < count; i++)
            points[i] = new NetworkPoint(track[0].Edge, SimpleNumbers.DecimalInside(Mark(i), Mark(i + 1)));
        return new Incumbent(points);

        Real Mark(int i) => first + ((last - first) * i / count);
    }

    /// <summary>Whether stations that add this much would be worth finding.</summary>
    public bool Wants(Real gain)
    {
        int order = gain.CompareTo(Gain);
        return order > 0 || (order == 0 && WantsTies);
    }

    /// <summary>Counts a search for a tie, so that those which find none end too.</summary>
    public void SpendAttempt() => _attemptsLeft--;

    /// <summary>Whether a sum of weights in doubles shows that its exact value is below the incumbent's.</summary>
    public bool IsAbove(double roughGain) => WeightBounds.Widen(roughGain) < RoughGain;

    /// <summary>Keeps stations that gain more, or as much with more room to spare.</summary>
    public void Offer(Real gain, NetworkPoint[] points, Firmness firmness)
    {
        int order = gain.CompareTo(Gain);
        // A better value earns a fresh search for ties. Any other offer uses an attempt up.
        _attemptsLeft = order > 0 ? TieAttempts : _attemptsLeft - 1;
        if (order < 0 || (order == 0 && firmness <= Firmness))
            return;
        Gain = gain;
        RoughGain = gain.ToDouble();
        Points = points;
        Firmness = firmness;
    }

    /// <summary>Keeps evaluated stations if they gain more, counted from a settled weight.</summary>
    public void Offer(Evaluation covered, Real settled, NetworkPoint[] points)
    {
        if (covered.Value - settled > Gain)
            Offer(covered.Value - settled, points, covered.HasRoom ? Firmness.Wide : Firmness.Boundary);
    }
}
