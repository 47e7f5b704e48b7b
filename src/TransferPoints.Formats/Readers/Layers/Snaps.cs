namespace TransferPoints.Formats;

/// <summary>
/// The rule for moving stations that a file of their own gives onto the track, and the count of those moves.
/// </summary>
/// <param name="source">The file of stations.</param>
/// <param name="networkSize">The network's diagonal if the unit is not known; null when distances are metres.</param>
internal sealed class Snaps(Source source, double? networkSize)
{
    // A station's building or entrance may be this far from its track.
    private const double ReachMetres = 500;

    // Without a unit, the reach is this share of the network.
    private const double ReachShare = 0.05;

    // Beyond this share of the reach, the station may be on another line.
    private const double DoubtfulShare = 0.2;

    private readonly List<string> _leftOut = [];
    private int _count;
    private double _farthest;
    private string _farthestName = "";

    public double Reach => networkSize is { } size ? ReachShare * size : ReachMetres;

    /// <summary>Records a station with its distance from the track, or null when that is out of reach.</summary>
    public void Add(Site station, double? distance)
    {
        string name = station.Name ?? station.Id;
        if (distance is null)
        {
            _leftOut.Add(name);
            return;
        }
        _count++;
        if (distance > _farthest)
        {
            _farthest = distance.Value;
            _farthestName = name;
        }
    }

    public void Report(ReadContext context)
    {
        const int MostExamples = 5;
        string Shown(double distance) => NumberText.Short(distance, digits: 3) + (networkSize is null ? " m" : "");
        if (_count == 0 && _leftOut.Count > 0)
            throw source.Error(
                $"none of its points is within {Shown(Reach)} of the track; are they in the coordinates of the network?"
            );
        if (_leftOut.Count > 0 && context.IsUnheard)
            throw source.Error($"{Quote(_leftOut[0])} is over {Shown(Reach)} from the track");
        if (_leftOut.Count > 0)
            context.Warn(
                $"points of {source.Name} left out because they are over {Shown(Reach)} from the track: "
                    + $"{_leftOut.Count} ({QuoteAll(_leftOut, MostExamples)})"
            );
        context.Count(_count, $"points of {source.Name} snapped to the track");
        if (_farthest > DoubtfulShare * Reach)
            context.Warn(
                $"{Quote(_farthestName)} in {source.Name} was moved {Shown(_farthest)} to the track, "
                    + "the farthest of all; is it a station of this network?"
            );
    }
}
