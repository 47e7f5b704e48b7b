namespace TransferPoints.Formats;

/// <summary>
/// The units in which people are told lengths and times. With speeds they are kilometres and minutes. With alpha they
/// are the input's unit of length for both, since a time is then a distance walked.
/// </summary>
internal sealed class Measures
{
    private const double SecondsPerMinute = 60;
    private const double SecondsPerHour = 3600;

    private readonly double _lengthFactor = 1;

    public Measures(LoadedInstance input)
    {
        HasClock = input.Instance.TravelSettings is not null;
        LengthUnit = input.LengthUnit;
        if (HasClock && LengthUnit is not null)
        {
            _lengthFactor = (LengthUnits.Metres(LengthUnit) / LengthUnits.Metres("km")).ToDouble();
            LengthUnit = "km";
        }
    }

    /// <summary>Whether times are true times.</summary>
    public bool HasClock { get; }
    public string? LengthUnit { get; }
    public string TimeUnit => HasClock ? "min" : $"{LengthUnit ?? "distance"} walked";

    public double Length(double value) => value * _lengthFactor;

    public double Time(double value) => HasClock ? value / SecondsPerMinute : value;

    /// <summary>The length in kilometres, or null when that is not the unit.</summary>
    public double? Kilometres(double value) => HasClock && LengthUnit is not null ? Length(value) : null;

    public string LengthText(double value) => NumberText.Length(Length(value), LengthUnit);

    /// <summary>A time of an instance with speeds; a short one in seconds.</summary>
    public static string TimeText(double seconds) =>
        seconds < SecondsPerMinute
            ? $"{NumberText.Short(seconds, digits: 3)} s"
            : $"{NumberText.Short(seconds / SecondsPerMinute, digits: 3)} min";

    public string SpeedText(Real speed) =>
        LengthUnit is null
            ? $"{Number(speed.ToDouble())} units a second"
            : $"{Number(Length(speed.ToDouble()) * SecondsPerHour)} km/h";

    public string RateText(Real rate) =>
        LengthUnit is null
            ? $"{Number(rate.ToDouble())} units/s²"
            : $"{Number(Length(rate.ToDouble()) * LengthUnits.Metres("km").ToDouble())} m/s²";

    private static string Number(double value) => NumberText.Short(value, digits: 4);
}
