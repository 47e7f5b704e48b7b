using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>
/// The scaled times between each place and one new station when trains stop. Each kind has a row for each corner of the
/// station's berth, and one for the greatest time. They are computed in doubles and rounded once.
/// </summary>
internal sealed unsafe class BerthRows(SearchTables tables)
{
    private const int Greatest = Berth.Corners;
    private const int PerKind = Berth.Corners + 1;

    // The rows of Joining, those of Riding, and the shortest walks.
    private readonly AlignedArray<float> _rows = new(((2L * PerKind) + 1) * tables.Width);
    private readonly double[][] _riding = [.. Enumerable.Range(0, PerKind).Select(_ => new double[tables.Width])];
    private readonly StopModel _model = tables.Berths!.Graph.Model;

    /// <summary>The shortest walks, infinite where they are surely too long.</summary>
    public TimeTerm Walking => new(Row(2 * PerKind), null);

    /// <summary>Until a train can leave the station: after a walk, or after a ride and the dwell.</summary>
    public TimeTerm Joining(int corner, bool hasMost) => new(Row(corner), hasMost ? Row(Greatest) : null);

    /// <summary>A run to an existing station, and the quickest way from there.</summary>
    public TimeTerm Riding(int corner, bool hasMost) =>
        new(Row(PerKind + corner), hasMost ? Row(PerKind + Greatest) : null);

    /// <summary>Fills <see cref="Walking"/> alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillWalks(float* nearest)
    {
        // The walks were rounded to floats, which the margin of a level allows for.
        double scaled = _model.RoughMaxAccess * tables.Flows.Scale;
        Vector512<float> limit = Vector512.Create(
            (float)((scaled * (1 + FlowBlocks.Margin)) + tables.Flows.AbsoluteMargin)
        );
        Vector512<float> never = Vector512.Create(float.PositiveInfinity);
        for (int p = 0; p < tables.Width; p += Vector512<float>.Count)
        {
            Vector512<float> walks = Vector512.Load(nearest + p);
            Vector512.ConditionalSelect(Vector512.LessThanOrEqual(walks, limit), walks, never).Store(Walking.Least + p);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(in BoxSide side, Port[] ports, LayoutTables layout)
    {
        FillWalks(side.Rows.Nearest);
        FillRiding(ports, layout);

        double scale = tables.Flows.Scale;
        double dwell = _model.RoughDwell * scale;
        for (int kind = 0; kind < PerKind; kind++)
        {
            float* joining = Row(kind);
            float* riding = Row(PerKind + kind);
            for (int p = 0; p < tables.Width; p += Vector512<double>.Count)
            {
                Vector512<double> times = Vector512.LoadUnsafe(ref _riding[kind][p]);
                StretchRows.Store(riding + p, times);
                StretchRows.Store(joining + p, times + Vector512.Create(dwell));
            }
        }

        Demand demand = tables.Demand;
        float* nearest = Walking.Least;
        float* atStart = Row(0);
        float* atEnd = Row(1);
        float* greatest = Row(Greatest);
        for (int p = 0; p < demand.Facilities.Length; p++)
        {
            if (nearest[p] == float.PositiveInfinity)
                continue;
            int facility = demand.Facilities[p];
            (double start, double end, double longest) = side.Stretch.WalkBounds(
                demand.Instance.Walks.X[facility] * scale,
                demand.Instance.Walks.Y[facility] * scale
            );
            atStart[p] = float.MinNative(atStart[p], (float)start);
            atEnd[p] = float.MinNative(atEnd[p], (float)end);
            if (_model.SurelyReaches(longest / scale, tables.Margin))
                greatest[p] = float.MinNative(greatest[p], (float)longest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRiding(Port[] ports, LayoutTables layout)
    {
        for (int kind = 0; kind < PerKind; kind++)
        {
            double[] row = _riding[kind];
            Array.Fill(row, double.PositiveInfinity);
            foreach (Port port in ports)
            {
                double within = kind == Greatest ? port.Longest : port.At(kind);
                foreach (NextStop stop in layout.Layout!.NextStops(port.Vertex))
                {
                    Vector512<double> run = Vector512.Create(_model.Run(within + stop.Length) * tables.Flows.Scale);
                    double[] onwards = layout.Departures(stop.Station);
                    for (int p = 0; p < row.Length; p += Vector512<double>.Count)
                        Vector512
                            .MinNative(Vector512.LoadUnsafe(ref row[p]), run + Vector512.LoadUnsafe(ref onwards[p]))
                            .StoreUnsafe(ref row[p]);
                }
            }
        }
    }

    private float* Row(int index) => _rows.Pointer + ((long)index * tables.Width);
}
