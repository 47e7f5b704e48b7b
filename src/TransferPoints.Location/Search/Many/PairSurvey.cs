using System.Runtime.CompilerServices;

namespace TransferPoints.Location;

/// <summary>
/// One thread's part in refining <see cref="PairBounds"/>: it cuts boxes of two stations, and notes their bounds.
/// </summary>
/// <param name="tables">The search's tables.</param>
/// <param name="zones">The zones.</param>
/// <param name="table">The bounds by both zones, of which those between the smallest are raised.</param>
/// <param name="floor">A bound that is low enough.</param>
internal sealed unsafe class PairSurvey(SearchTables tables, Zones zones, int[] table, int floor)
{
    // A piece is halved this often, since the bound of a long edge is far above that of its best part.
    private const int Halvings = 2;

    private readonly BoxTester _tester = new(tables, new RideList(tables) { LeavesOutExisting = true });
    private readonly List<DiveLevel> _levels = [];

    public long Work => _tester.Work;

    public void Run((Region First, Region Second) regions)
    {
        DiveLevel top = LevelAt(0);
        TestedBox box = top.Children[0];
        box.Sides[0] = _tester.SideOf(regions.First, top.Rows[0]);
        box.Sides[1] = _tester.SideOf(regions.Second, top.Rows[1]);
        _tester.TestAnew(box, bound: int.MaxValue);
        Survey(box, depth: 1);
    }

    private static bool CanCut(in BoxSide side) => !side.IsOnEdge || side.Region.Depth < Halvings;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(TestedBox box, int depth)
    {
        int first = zones.Of(box.Sides[0].Region.Cluster);
        int second = zones.Of(box.Sides[1].Region.Cluster);

        // Within two of the smallest zones only the greatest bound counts. A larger zone's entry is still 0.
        if (box.Bound <= table[(first * zones.Count) + second])
            return;
        if (box.Bound <= floor || StationToCut(box) is not { } station)
        {
            Raise(first, second, box.Bound);
            Raise(second, first, box.Bound);
            return;
        }

        DiveLevel level = LevelAt(depth);
        if (box.Store.IsScattered)
            level.Flows.Pack(box);
        foreach (TestedBox child in _tester.TestHalves(box, station, level, places: null))
            Survey(child, depth + 1);
    }

    private static int? StationToCut(TestedBox box)
    {
        if (!CanCut(box.Sides[0]))
            return CanCut(box.Sides[1]) ? 1 : null;
        return CanCut(box.Sides[1]) && box.Sides[1].Size > box.Sides[0].Size ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(int rowZone, int columnZone, int bound)
    {
        (int firstRow, int endRow) = zones.Within(rowZone);
        (int firstColumn, int endColumn) = zones.Within(columnZone);
        for (int row = firstRow; row < endRow; row++)
        {
            foreach (ref int entry in table.AsSpan((row * zones.Count) + firstColumn, endColumn - firstColumn))
                entry = Math.Max(entry, bound);
        }
    }

    private DiveLevel LevelAt(int depth)
    {
        if (depth == _levels.Count)
            _levels.Add(new DiveLevel(stations: 2, tables.Width));
        return _levels[depth];
    }
}
