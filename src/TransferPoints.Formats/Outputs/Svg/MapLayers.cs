using System.Xml.Linq;
using static TransferPoints.Formats.MapSymbols;
using static TransferPoints.Formats.NumberText;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>What all maps of one plan share: its flows, the gain at each place, and the legend.</summary>
internal sealed class MapLayers
{
    /// <summary>How many flows of each colour are drawn.</summary>
    public const int MostFlows = 150;

    public MapLayers(StationPlan plan)
    {
        Plan = plan;
        Gains = plan.AtPlaces(plan.Won.Keys);
        Won = Flows(plan.Won.Keys);
        Today = Flows(plan.Kept);
        Lost = Flows(plan.Coverage.Lost);
        Busiest = Gains.DefaultIfEmpty().Max();
    }

    public StationPlan Plan { get; }

    /// <summary>For each place, the demand won that begins or ends there.</summary>
    public double[] Gains { get; }

    public double Busiest { get; }

    /// <summary>The flows won, the largest first.</summary>
    public MapFlow[] Won { get; }

    /// <summary>The flows captured today, the largest first.</summary>
    public MapFlow[] Today { get; }

    /// <summary>The flows lost, the largest first.</summary>
    public MapFlow[] Lost { get; }

    /// <summary>
    /// The width of the largest flow won, and of the largest captured today: a small gain would vanish on a shared
    /// scale.
    /// </summary>
    public double Widest => 7 * Math.Max(0.7, Crowding(Plan.Places.Length));

    public IEnumerable<int> PlacesByGain() =>
        Enumerable.Range(0, Gains.Length).OrderByDescending(place => Gains[place]);

    /// <summary>The fewest places that hold most of the ends of the demand won.</summary>
    public IEnumerable<int> MainPlaces()
    {
        const double Most = 0.8;
        double rest = Most * Gains.Sum();
        foreach (int place in PlacesByGain())
        {
            if (rest <= 0)
                yield break;
            rest -= Gains[place];
            yield return place;
        }
    }

    /// <summary>The map in a view, with the frames of its close-ups.</summary>
    public XElement Draw(MapView view, MapView[] closeUps) => new MapDrawing(this, view, closeUps).Draw();

    /// <summary>Fills a legend with those symbols that the map has.</summary>
    public void Explain(Legend legend, bool hasCloseUp)
    {
        if (Plan.Points.Count > 0)
            legend.Add(at => NewStation(at, "1"), "New station");
        if (Plan.Alternatives.Count > 1)
            legend.Add(at => Alternative(at, "2"), "Alternative, by rank");
        if (Plan.Instance.Stations.Count > 0)
            legend.Add(at => Existing(at, ExistingRadius), "Existing station");
        legend.Add(at => Stroke(Legend.Dash(at), TrackGrey, TrackWidth), "Network");
        if (Plan.Rides.Length > 0)
            legend.Add(at => Stroke(Legend.Dash(at), Navy, RideWidth), "Ride");
        if (Busiest > 0)
            legend.Add(at => Place(at, radius: 7, gains: true), "Place, by demand won");
        if (Gains.Contains(0))
            legend.Add(at => Place(at, IdlePlaceRadius, gains: false), Busiest > 0 ? "Other place" : "Place");
        if (hasCloseUp)
            legend.Add(at => CloseUp(XyBox.Around(at, new Xy(20, 13))), "Close-up");
        legend.Break();
        Explain(legend, Won, Orange, "Flow won");
        Explain(legend, Lost, Plum, "Flow lost");
        Explain(legend, Today, Sky, "Flow captured today");
    }

    private void Explain(Legend legend, MapFlow[] flows, string colour, string meaning)
    {
        if (flows.Length == 0)
            return;
        string cut = flows.Length > MostFlows ? $"; {Short(MostFlows)} largest of {Short(flows.Length)} drawn" : "";
        legend.Add(
            at => Stroke(Legend.Dash(at), colour, Widest, ("opacity", FlowOpacity), ("stroke-linecap", "butt")),
            $"{meaning} (widest: {Short(flows[0].Weight, digits: 4)}{cut})"
        );
    }

    private MapFlow[] Flows(IEnumerable<int> trips) =>
        [
            .. trips
                .Select(trip => Plan.Instance.Trips[trip])
                .GroupBy(
                    trip => (First: Math.Min(trip.From, trip.To), Second: Math.Max(trip.From, trip.To)),
                    trip => trip.Weight.ToDouble()
                )
                .Select(pair => new MapFlow(pair.Key.First, pair.Key.Second, pair.Sum()))
                .Where(flow => flow.Weight > 0)
                .OrderByDescending(flow => flow.Weight),
        ];
}

/// <summary>The demand between two places, both ways.</summary>
internal sealed record MapFlow(int First, int Second, double Weight);
