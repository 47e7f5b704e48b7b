using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Both = System.Runtime.Intrinsics.Vector128<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// Proves the intersections of two polynomials in doubles, or gives up. Each <see cref="ProjectiveChart"/> is cut into
/// cells, and in a cell both polynomials are rewritten for the square -1 &lt;= s, t &lt;= 1. A cell holds no point when
/// a constant term outweighs the other terms, and at most one when the linear terms outweigh the rest of the Jacobian.
/// One number a polynomial bounds the sum of its coefficients' errors.
/// </summary>
internal sealed class PolynomialFilter
{
    // Multiple points, also at infinity, are never settled. Depth ends the search at most of them, and the limit on
    // cells at the rest.
    private const int DepthLimit = 64;
    private const int CellsPerTerm = 300;

    // A cell costs the cube of the stride, so high degrees get fewer. Random pairs of any degree need a few hundred,
    // and each point that is found earns more.
    private const int WorkOfAllCells = 4_000_000;
    private const int FewestCells = 900;
    private const int CellsPerPoint = 20;

    // Cells cost as much as the higher degree makes them, while resultants with a curve of low degree stay cheap.
    private const int LowDegree = 4;
    private const int HighDegree = 80;

    // A cell's centre is a sum of DepthLimit rounded terms, all within [-1, 1], and its radius a product of as many.
    private const double PlaceError = 8 * DepthLimit * Estimate.Unit;

    // These steer Newton's method, which only proposes.
    private const int NewtonSteps = 8;
    private const double NewtonConverged = 1e-7;
    private const double Overshoot = 1.3;
    private const double FirstReach = 1e-11;
    private const double ReachGrowth = 1e3;
    private const int Reaches = 3;

    // The coefficients at each depth, kept from call to call. Those of a large degree are not worth their memory.
    private const int KeptStride = 16;

    [ThreadStatic]
    private static Both[]?[]? t_levels;

    private readonly RoughPair _pair;
    private readonly int _stride;
    private readonly Both[]?[] _levels;

    // What a sum of absolute coefficients is multiplied by to cover its own rounding.
    private readonly double _slack;
    private PointEstimate[] _points = [];
    private ProjectiveChart _chart;
    private int _cellsLeft;

    private PolynomialFilter(RoughPair pair)
    {
        _pair = pair;
        _stride = pair.Stride;
        _levels = _stride <= KeptStride ? t_levels ??= new Both[]?[DepthLimit + 1] : new Both[]?[DepthLimit + 1];
        _slack = 1 + (((_stride * _stride) + 8) * Estimate.Unit);
        int affordable = WorkOfAllCells / (_stride * _stride * _stride);
        _cellsLeft = Math.Max(FewestCells, Math.Min(affordable, CellsPerTerm * _stride * _stride));
    }

    /// <summary>Enclosures of all common points, which are simple, or null when the filter cannot prove them.</summary>
    public static PointEstimate[]? TryEnclose(Terms f, Terms g)
    {
        int lower = Math.Min(f.Degree, g.Degree);
        if (lower == 0 || (lower <= LowDegree && Math.Max(f.Degree, g.Degree) > HighDegree))
            return null;
        var filter = new PolynomialFilter(new RoughPair(f, g));
        bool isProved =
            filter.Search(ProjectiveChart.Near)
            && filter.Search(ProjectiveChart.FarInX)
            && filter.Search(ProjectiveChart.FarInY);
        return isProved ? filter._points : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Both Swap(Both value) => Vector128.Shuffle(value, Vector128.Create(1L, 0L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Both[] Level(int depth) =>
        _levels[depth] is { } known && known.Length >= _stride * _stride
            ? known
            : _levels[depth] = new Both[_stride * _stride];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(ProjectiveChart chart)
    {
        _chart = chart;
        Both[] p = Level(0);
        chart.Fill(_pair, p);
        Both size = default;
        for (int at = 0; at < _stride * _stride; at++)
            size += Vector128.Abs(p[at]);
        Both error = (size * (_slack * Charts.Rounding(_stride))) + Vector128.Create(Estimate.Underflow);
        return Search(new Cell(0, 0, 1, 1), error, depth: 0);
    }

    /// <summary>Adds the points of a cell, whose coefficients stand at its depth; false when it gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(in Cell cell, Both error, int depth)
    {
        Both[] p = _levels[depth]!;
        int stride = _stride;
        Both higher = default;
        for (int j = 0; j < stride; j++)
        {
            for (int i = Math.Max(0, 2 - j); i + j < stride; i++)
                higher += Vector128.Abs(p[(j * stride) + i]);
        }

        Both varying = Vector128.Abs(p[1]) + Vector128.Abs(p[stride]) + higher;
        if (Vector128.GreaterThanAny(Vector128.Abs(p[0]), (varying + error) * _slack))
            return true;
        Both size = (varying + Vector128.Abs(p[0])) * _slack;
        if (IsSettledByCombinations(p, cell, size, error))
            return true;

        _cellsLeft--;
        if (depth == DepthLimit || _cellsLeft < 0)
            return false;
        if (stride > KeptStride)
            WorkBudget.Spend(stride * stride * stride / 4);
        Axis axis = cell.RadiusU >= cell.RadiusV ? Axis.X : Axis.Y;
        // The error's own sum is rounded too, which the slack covers.
        error = ((error + (size * HalfRange.Rounding(stride))) * _slack) + Vector128.Create(Estimate.Underflow);
        Both[] next = Level(depth + 1);
        HalfRange.Lower.Substitute(p, next, stride, axis);
        if (!Search(cell.Part(HalfRange.Lower, axis), error, depth + 1))
            return false;
        HalfRange.Upper.Substitute(p, next, stride, axis);
        return Search(cell.Part(HalfRange.Upper, axis), error, depth + 1);
    }

    /// <summary>
    /// Looks at the combination of the polynomials that has no term in t, and the one without a term in s. Every common
    /// point is a zero of both. True when the cell holds no point, or its only point has been added.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsSettledByCombinations(Both[] p, in Cell cell, Both size, Both error)
    {
        int stride = _stride;
        Both byS = p[1];
        Both byT = p[stride];
        Both own = Vector128.Create(byT[1], byS[0]);
        Both other = -Vector128.Create(byT[0], byS[1]);
        Both rest = default;
        Both restOfJacobian = default;
        for (int j = 0; j < stride; j++)
        {
            for (int i = Math.Max(0, 2 - j); i + j < stride; i++)
            {
                Both term = p[(j * stride) + i];
                Both combined = Vector128.Abs((term * own) + (Swap(term) * other));
                rest += combined;
                restOfJacobian += combined * (i + j);
            }
        }

        // The other linear term of each combination is exactly zero, and the one that is left is the determinant in
        // both.
        double determinant = Math.Abs((byS[0] * byT[1]) - (byT[0] * byS[1]));
        Both constant = Vector128.Abs((p[0] * own) + (Swap(p[0]) * other));
        // A combined coefficient is rounded twice.
        Both doubt = error + (size * (3 * Estimate.Unit));
        doubt =
            (Vector128.Abs(own) * doubt) + (Vector128.Abs(other) * Swap(doubt)) + Vector128.Create(Estimate.Underflow);
        if (Vector128.GreaterThanAny(constant, (rest + Vector128.Create(determinant) + doubt) * _slack))
            return true;

        // A Jacobian whose diagonal dominates, whichever points of the cell its rows are taken at, allows one zero at
        // most.
        bool isInjective = Vector128.GreaterThanAll(
            Vector128.Create(determinant),
            (restOfJacobian + (doubt * stride)) * _slack
        );
        return isInjective && TryLocate(p, out double s, out double t) && TryAdd(cell, s, t);
    }

    /// <summary>Proposes a zero inside the cell by Newton's method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLocate(Both[] p, out double s, out double t)
    {
        s = 0;
        t = 0;
        for (int step = 0; step < NewtonSteps; step++)
        {
            Both value = default;
            Both byS = default;
            Both byT = default;
            for (int j = _stride - 1; j >= 0; j--)
            {
                Both row = default;
                Both rowByS = default;
                for (int i = _stride - 1 - j; i >= 0; i--)
                {
                    rowByS = (rowByS * s) + row;
                    row = (row * s) + p[(j * _stride) + i];
                }

                byS = (byS * t) + rowByS;
                byT = (byT * t) + value;
                value = (value * t) + row;
            }

            double inverse = 1 / ((byS[0] * byT[1]) - (byT[0] * byS[1]));
            double ds = ((value[0] * byT[1]) - (value[1] * byT[0])) * inverse;
            double dt = ((value[1] * byS[0]) - (value[0] * byS[1])) * inverse;
            s -= ds;
            t -= dt;
            double far = Math.Max(Math.Abs(s), Math.Abs(t));
            if (!(far < Overshoot))
                return false;
            if (Math.Abs(ds) + Math.Abs(dt) < NewtonConverged)
                return far < 1;
        }

        return false;
    }

    /// <summary>
    /// Proves a zero near a proposal in the plane's own coordinates, and that it is strictly inside the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(in Cell cell, double s, double t)
    {
        (double x, double y) = _chart.ToPlane(cell.U + (s * cell.RadiusU), cell.V + (t * cell.RadiusV));
        double reach = FirstReach * (1 + Math.Abs(x) + Math.Abs(y));
        for (int attempt = 0; attempt < Reaches; attempt++)
        {
            _pair.SetX(x);
            (Jet f, Jet g) = _pair.At(y, reach);
            var step = new NewtonStep(x, y, reach, f.Gradient, g.Gradient);
            if (step.TryEnclose(f.Value, g.Value, out PointEstimate point))
            {
                (Estimate u, Estimate v) = _chart.FromPlane(point);
                if (!cell.Holds(u, v))
                    return false;
                _points = [.. _points, point];
                _cellsLeft += CellsPerPoint;
                return true;
            }

            // A step that failed is still a better proposal, unless the reach was too wide to take one.
            if (step.IsRegular)
            {
                x = point.X;
                y = point.Y;
            }
            else
            {
                reach /= ReachGrowth;
            }
        }

        return false;
    }

    /// <summary>
    /// A rectangle of a chart by its centre and half its sides, each within <see cref="PlaceError"/>.
    /// </summary>
    private readonly record struct Cell(double U, double V, double RadiusU, double RadiusV)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Cell Part(HalfRange half, Axis axis) =>
            axis == Axis.X
                ? new(U + (half.Centre * RadiusU), V, half.Radius * RadiusU, RadiusV)
                : new(U, V + (half.Centre * RadiusV), RadiusU, half.Radius * RadiusV);

        public bool Holds(Estimate u, Estimate v) =>
            Math.Abs(u.Value - U) + u.Error + PlaceError < RadiusU
            && Math.Abs(v.Value - V) + v.Error + PlaceError < RadiusV;
    }
}
