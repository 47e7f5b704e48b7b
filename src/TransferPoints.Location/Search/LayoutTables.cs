using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// The scaled times of a <see cref="Layout"/> for every place and flow. One thread's, and used again.
/// </summary>
internal sealed unsafe class LayoutTables
{
    private const int StepsPerFlow = 20;

    private readonly SearchTables _tables;
    private readonly AlignedArray<float>? _bypass;
    private readonly Dictionary<int, double[]> _departures = [];

    public LayoutTables(SearchTables tables)
    {
        _tables = tables;
        if (tables.Demand.Stations.Count < 2)
            return;
        int size = tables.Flows.Count * FlowBlocks.Lanes;
        _bypass = new AlignedArray<float>(size);
        new Span<float>(_bypass.Pointer, size).Fill(float.PositiveInfinity);
    }

    /// <summary>Null until it is filled.</summary>
    public Layout? Layout { get; private set; }

    /// <inheritdoc cref="BoxRides.Bypass"/>
    public float* Bypass => _bypass is null ? null : _bypass.Pointer;

    /// <summary>The least time to each place from a next stop of one of the layout's sections.</summary>
    public double[] Departures(int station) => _departures[station];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int[] sections)
    {
        // A filling that is cancelled must not pass for the one before.
        Layout = null;
        Demand demand = _tables.Demand;
        var layout = new Layout(demand.Timetable!, sections);
        _departures.Clear();
        foreach (Section section in sections.Select(index => demand.Timetable!.Graph.Sections[index]))
        {
            foreach (NextStop stop in layout.NextStops(section.From).Concat(layout.NextStops(section.To)))
                _departures[stop.Station] = new double[_tables.Width];
        }
        if (demand.Stations.Count > 0)
            FillTimes(new Itineraries(layout.Timetable));
        Layout = layout;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTimes(Itineraries rides)
    {
        Demand demand = _tables.Demand;
        double scale = _tables.Flows.Scale;
        _tables.Leeway.Spend(
            (demand.Facilities.Length * _tables.Graph.SpreadSteps) + (StepsPerFlow * (long)demand.Count)
        );

        // Flows are sorted by their first place.
        ReadOnlySpan<BypassSlot> slots = _tables.Flows.CoveredToday;
        int next = 0;
        for (int place = 0; place < demand.Facilities.Length; place++)
        {
            rides.FromFacility(demand.Facilities[place]);
            foreach ((int station, double[] row) in _departures)
                row[place] = rides.Departure(station) * scale;
            for (; next < slots.Length && slots[next].First == place; next++)
            {
                double time = rides.To(demand.Facilities[slots[next].Second]).Time;
                Bypass[slots[next].Slot] = (float)_tables.Travel.WithBoarding(time * scale);
            }
        }
    }
}
