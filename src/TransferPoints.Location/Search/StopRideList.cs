namespace TransferPoints.Location;

/// <summary>Lists the rides of a box when trains stop at every station, new ones included.</summary>
/// <remarks>
/// A run's time is concave in the offsets, and a walk is at least its tangent. So a journey's time is at least a
/// concave function, which is least at a corner of the box, and there it splits into a term for each end. A station in
/// a cluster is taken to delay no one, which can only shorten times; nothing is sure until every station is on one
/// piece.
/// </remarks>
internal sealed unsafe class StopRideList(SearchTables tables) : BoxRides
{
    // A dive goes back and forth between the layouts of a box and its children.
    private const int LayoutsKept = 6;

    // Filling a station's rows for this many places costs as much as one block.
    private const int PlacesPerBlock = 4;

    private readonly Berths _berths = tables.Berths!;
    private readonly StopModel _model = tables.Berths!.Graph.Model;
    private readonly List<BerthRows> _rows = [];

    // The last used is first.
    private readonly List<LayoutTables> _layouts = [];

    public override void Build(ReadOnlySpan<BoxSide> sides)
    {
        Clear();
        Passed = 0;
        Work = sides.Length * tables.Width / PlacesPerBlock;
        while (_rows.Count < sides.Length)
            _rows.Add(new BerthRows(tables));

        var placed = new List<int>();
        var berths = new List<Berth>();
        for (int s = 0; s < sides.Length; s++)
        {
            if (!sides[s].IsOnEdge)
                continue;
            placed.Add(s);
            berths.Add(sides[s].Region.Berth);
        }
        AddPlaced(sides, [.. placed], [.. berths]);
        AddOfClusters(sides);
    }

    private void AddPlaced(ReadOnlySpan<BoxSide> sides, int[] placed, Berth[] berths)
    {
        bool isSure = placed.Length == sides.Length;
        LayoutTables layout = LayoutOf(_berths.SectionsOf(berths));
        Bypass = new TimeTerm(layout.Bypass, isSure ? layout.Bypass : null);
        Port[][] ports = [.. berths.Select((_, i) => _berths.PortsOf(berths, i))];
        for (int i = 0; i < placed.Length; i++)
        {
            BerthRows rows = _rows[placed[i]];
            rows.Fill(sides[placed[i]], ports[i], layout);

            // One greatest time speaks for all corners.
            for (int corner = 0; corner < Berth.Corners && tables.Demand.Stations.Count > 0; corner++)
            {
                bool hasMost = isSure && corner == 0;
                Add(rows.Joining(corner, hasMost), rows.Riding(corner, hasMost), default, placed[i], placed[i]);
            }
        }
        if (placed.Length < 2)
            return;

        var between = new CornerRides(_berths, layout.Layout!, berths, ports);
        Passed = isSure ? between.Passed : 0;
        for (int a = 0; a < placed.Length; a++)
        {
            for (int b = a + 1; b < placed.Length; b++)
            {
                for (int corners = 0; corners < Berth.Corners * Berth.Corners; corners++)
                {
                    (int ofA, int ofB) = Math.DivRem(corners, Berth.Corners);
                    var time = new TimeRange(between.Least(a, ofA, b, ofB), between.Most(a, b));
                    bool hasMost = isSure && corners == 0;
                    Add(
                        _rows[placed[a]].Joining(ofA, hasMost),
                        _rows[placed[b]].Joining(ofB, hasMost),
                        time,
                        placed[a],
                        placed[b]
                    );
                }
            }
        }
    }

    /// <summary>
    /// The rides that begin or end in a cluster. Those that only pass it are no quicker than without it.
    /// </summary>
    private void AddOfClusters(ReadOnlySpan<BoxSide> sides)
    {
        for (int a = 0; a < sides.Length; a++)
        {
            if (sides[a].IsOnEdge)
                continue;
            int cluster = sides[a].Region.Cluster;
            _rows[a].FillWalks(sides[a].Rows.Nearest);
            if (tables.Demand.Stations.Count > 0)
                Add(_rows[a].Walking, new TimeTerm(tables.EgressFromCluster(cluster), null), default, a, a);
            for (int b = 0; b < sides.Length; b++)
            {
                if (b >= a && !sides[b].IsOnEdge)
                    continue;

                // The error is taken off before the root of a short run can magnify it.
                ClusterDistances distances = tables.Clusters.Distances;
                double length = distances.BetweenClusters(cluster, sides[b].Region.Cluster);
                double run = _model.Run(Math.Max(0, length - tables.Graph.AbsoluteError - distances.RoundingError));
                Add(_rows[a].Walking, _rows[b].Walking, new TimeRange(run, run), a, b);
            }
        }
    }

    private void Add(TimeTerm first, TimeTerm second, TimeRange between, int a, int b) =>
        Append() = new BoxRide
        {
            A = first,
            B = second,
            Between = (float)tables.Travel.WithBoarding(between.Least * tables.Flows.Scale),
            MostBetween = (float)tables.Travel.WithBoarding(between.Most * tables.Flows.Scale),
            HasMost = first.Most != null && second.Most != null,
            StationA = (byte)a,
            StationB = (byte)b,
        };

    private LayoutTables LayoutOf(int[] sections)
    {
        // What a filling costs depends on this thread's past, so it is not counted as work: that would reach the
        // answer.
        LayoutTables? layout = _layouts.Find(known => known.Layout?.Sections.SequenceEqual(sections) == true);
        if (layout is null)
        {
            layout = _layouts.Count < LayoutsKept ? new LayoutTables(tables) : _layouts[^1];
            layout.Fill(sections);
        }
        _layouts.Remove(layout);
        _layouts.Insert(0, layout);
        return layout;
    }
}
