namespace TransferPoints.Location;

/// <summary>
/// What makes a ride more than its length: runs that begin and end at rest, a dwell at each station passed, and a
/// longest access. Times are lengths walked, as in <see cref="TravelModel"/>.
/// </summary>
/// <remarks>
/// A run's time is concave, rising and 0 at 0. So a stop never makes a ride quicker, and no ride is quicker than alpha
/// times its length.
/// </remarks>
internal sealed class StopModel
{
    private readonly double _alpha;
    private readonly double _inertia;
    private readonly double _cruiseFrom;
    private readonly double _cruiseLoss;

    private StopModel(TravelSettings settings)
    {
        Real speed = settings.AccessSpeed;
        Alpha = speed / settings.RideSpeed;
        Inertia = settings.Inertia * speed * speed;
        CruiseLoss = Inertia / Alpha;
        CruiseFrom = CruiseLoss / Alpha;
        Dwell = (settings.DwellTime ?? Real.Zero) * speed;
        MaxAccess = settings.MaxAccess;
        _alpha = Alpha.ToDouble();
        _inertia = Inertia.ToDouble();
        _cruiseFrom = CruiseFrom.ToDouble();
        _cruiseLoss = CruiseLoss.ToDouble();
        RoughDwell = Dwell.ToDouble();
        RoughMaxAccess = MaxAccess?.ToDouble() ?? double.PositiveInfinity;
    }

    public Real Alpha { get; }

    /// <summary>A short run of length s takes 2·sqrt(Inertia · s).</summary>
    public Real Inertia { get; }

    /// <summary>The length from which a run reaches its top speed.</summary>
    public Real CruiseFrom { get; }

    /// <summary>What such a run takes besides alpha times its length.</summary>
    public Real CruiseLoss { get; }
    public Real Dwell { get; }
    public Real? MaxAccess { get; }
    public double RoughDwell { get; }

    /// <summary>Infinite when there is no limit.</summary>
    public double RoughMaxAccess { get; }

    /// <summary>The model, or null when the settings amount to alpha alone.</summary>
    public static StopModel? Of(TravelSettings? settings)
    {
        if (settings is null)
            return null;
        bool isNeeded = settings.Inertia.Sign > 0 || settings.DwellTime?.Sign > 0 || settings.MaxAccess is not null;
        return isNeeded ? new StopModel(settings) : null;
    }

    public Real Run(Real length) =>
        length >= CruiseFrom ? (Alpha * length) + CruiseLoss : 2 * Real.Sqrt(Inertia * length);

    /// <summary>
    /// The root magnifies an absolute error near 0, so the length must have a small relative one: a sum of rounded
    /// lengths, and never a difference.
    /// </summary>
    public double Run(double length) =>
        length >= _cruiseFrom ? (_alpha * length) + _cruiseLoss : 2 * Math.Sqrt(_inertia * length);

    /// <summary>False only when a walk is longer than the longest access.</summary>
    public bool MayReach(double walk, TimeMargin margin) => margin.MayBeWithin(walk, RoughMaxAccess);

    public bool SurelyReaches(double walk, TimeMargin margin) =>
        MaxAccess is null || margin.IsSurelyWithin(walk, RoughMaxAccess);
}
