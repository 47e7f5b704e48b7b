namespace TransferPoints.Algebra;

/// <summary>
/// Traces a curve for drawing. Lines come from its zeros along columns and rows, and exact algebra finds a point on
/// every bounded part, so that none is lost between them. Thread-safe.
/// </summary>
public sealed class CurveTracer
{
    private const int ScanLines = 512;
    private const double Step = 1.0 / ScanLines;

    // Scan lines stand off the short fractions, where a curve's own lines and singular points tend to be.
    private const double Offset = 63.0 / 128;

    // Columns draw what is flatter than this, and rows what is steeper than the other's inverse, with a little overlap.
    private const double SteepestByColumns = 1.25;
    private const double SteepestByRows = 0.9;

    private const int LargestDegreeByIntervals = 4;
    private const int ColumnsPerStroke = 8;
    private const long StepsForLandmarks = AlgebraLimits.Steps / 8;

    private readonly Expression _curve;

    /// <summary>Finds the landmarks of the curve <paramref name="curve"/> = 0, in a box or the whole plane.</summary>
    public CurveTracer(Expression curve, Box? box = null, CancellationToken cancellationToken = default)
    {
        _curve = curve;
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        try
        {
            using WorkBudget attempt = WorkBudget.BeginAttempt(StepsForLandmarks);
            Landmarks = [.. FindLandmarks(curve, box).Select(point => point.Estimate)];
        }
        catch (UndecidedException)
        {
            Landmarks = null;
        }
    }

    /// <summary>
    /// The points with a vertical or horizontal tangent, the singular ones and the kinks: at least one on each bounded
    /// part. Null when finding them is past the limits, so that a part smaller than a pixel may be missing.
    /// </summary>
    public IReadOnlyList<PointEstimate>? Landmarks { get; }

    /// <summary>
    /// The curve in a window that has an area, without what also belongs to another curve if one is given.
    /// </summary>
    public CurveTrace Trace(Box window, Expression? except = null, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.BeginUnlimited(cancellationToken);
        ScanLine[] columns = Scan(_curve, window, Axis.Y);
        ScanLine[] rows = Scan(_curve, window, Axis.X);
        if (except is not null)
        {
            RemoveShared(columns, Scan(except, window, Axis.Y));
            RemoveShared(rows, Scan(except, window, Axis.X));
        }

        List<(double X, double Y)>[] lines =
        [
            .. Chains(columns, SteepestByColumns),
            .. Chains(rows, SteepestByRows).Select(chain => chain.ConvertAll(point => (point.Y, point.X))),
        ];
        (double, double)[][] hatching =
        [
            .. Enumerable
                .Range(0, ScanLines / ColumnsPerStroke)
                .Select(stroke => stroke * ColumnsPerStroke)
                .SelectMany(k =>
                    columns[k]
                        .Stretches.Select(stretch =>
                            new[] { (Position(k), stretch.Lower), (Position(k), stretch.Upper) }
                        )
                ),
        ];
        return new(
            lines,
            except is null ? Specks(window, lines) : [],
            hatching,
            IsComplete: columns.Concat(rows).All(line => line.IsComplete)
        );
    }

    private static double Position(int line) => (line + Offset) * Step;

    /// <summary>
    /// A bounded part has a leftmost point. There the curve is not smooth, or its tangent is vertical.
    /// </summary>
    private static List<AlgebraicPoint> FindLandmarks(Expression curve, Box? box)
    {
        var found = new List<AlgebraicPoint>();
        foreach (Expression variable in new[] { Expression.X, Expression.Y })
        {
            // A repeated factor has a vanishing gradient all along, and then its own is asked.
            if (!Add(curve.Differentiate(variable)))
                Add(Reduction.Of(curve).Polynomial.WithoutRepeats().ToExpression().Differentiate(variable));
        }

        foreach (
            Expression inside in Expression
                .Subexpressions(curve)
                .Where(e => e.BreaksAtZero)
                .Select(e => e.Parts[0])
                .Distinct()
        )
        {
            // Where the curve runs along a kink, it has that line's landmarks.
            if (!Add(inside))
                found.AddRange(FindLandmarks(inside, box).Where(point => point.SignOf(curve) == 0));
        }

        return found;

        bool Add(Expression other)
        {
            Intersection answer = CurveIntersector.Decide(new CurveProblem(curve, other, box) { NeedsOrder = false });
            if (answer.FindOverlap() is not { } overlap)
            {
                found.AddRange(answer.Points);
            }
            else
            {
                found.AddRange(
                    overlap.IsolatedPoints
                        ?? throw new UndecidedException("the isolated points of a curve are past the limits")
                );
            }
            return answer.Status == IntersectionStatus.Finite;
        }
    }

    private static ScanLine[] Scan(Expression curve, Box window, Axis along)
    {
        if (curve.IsPolynomial && Terms.Expand(curve) is { Degree: > LargestDegreeByIntervals } polynomial)
        {
            return along == Axis.Y
                ? Columns(polynomial, window)
                : Columns(polynomial.Swap(), new(window.Y0, window.Y1, window.X0, window.X1));
        }

        // Moving the window exactly keeps the digits of a small one that is far from the origin.
        Expression moved = curve.Substitute(
            window.X0 + ((window.X1 - window.X0) * Expression.X),
            window.Y0 + ((window.Y1 - window.Y0) * Expression.Y)
        );
        var problem = new CurveProblem(moved, moved, null);
        Tape tape = TapeWriter.Write(problem, new Kinks(problem));
        return
        [
            .. Enumerable.Range(0, ScanLines).Select(line => IntervalScan.Along(moved, tape, along, Position(line))),
        ];
    }

    private static ScanLine[] Columns(BivariatePolynomial polynomial, Box window)
    {
        Real X(int line) => window.X0 + ((window.X1 - window.X0) * Rational.FromDouble(Position(line)));
        return
        [
            .. Enumerable
                .Range(0, ScanLines)
                .Select(line => ScanLine.OfRoots(polynomial.AtX(X(line)), window.Y0, window.Y1)),
        ];
    }

    private static void RemoveShared(ScanLine[] lines, ScanLine[] others)
    {
        foreach ((ScanLine line, ScanLine other) in lines.Zip(others))
        {
            line.Zeros.RemoveAll(zero => other.Zeros.Exists(shared => Math.Abs(shared - zero) < Step / 8));
        }
    }

    /// <summary>Joins each zero to the nearest on the line before, unless the step between them is too steep.</summary>
    private static List<List<(double X, double Y)>> Chains(ScanLine[] lines, double steepest)
    {
        var chains = new List<List<(double X, double Y)>>();
        var open = new List<List<(double X, double Y)>>();
        for (int k = 0; k < lines.Length; k++)
        {
            var next = new List<List<(double X, double Y)>>();
            foreach (double zero in lines[k].Zeros)
            {
                List<(double X, double Y)>? chain = open.MinBy(candidate => Math.Abs(candidate[^1].Y - zero));
                if (chain is null || Math.Abs(chain[^1].Y - zero) > steepest * Step)
                {
                    chain = [];
                    chains.Add(chain);
                }

                open.Remove(chain);
                chain.Add((Position(k), zero));
                next.Add(chain);
            }

            open = next;
        }

        return chains.FindAll(chain => chain.Count > 1);
    }

    /// <summary>The landmarks that no line passes.</summary>
    private List<(double X, double Y)> Specks(Box window, List<(double X, double Y)>[] lines)
    {
        List<(double X, double Y)> drawn = [.. lines.Where(line => line.Count > 2).SelectMany(line => line)];
        var specks = new List<(double X, double Y)>();
        foreach (PointEstimate landmark in Landmarks ?? [])
        {
            double x = Share(landmark.X, window.X0, window.X1);
            double y = Share(landmark.Y, window.Y0, window.Y1);
            if (x is not (>= 0 and <= 1) || y is not (>= 0 and <= 1))
                continue;
            if (drawn.Exists(point => double.Hypot(point.X - x, point.Y - y) < 3 * Step))
                continue;
            specks.Add((x, y));
            drawn.Add((x, y));
        }

        return specks;

        static double Share(double value, Real lower, Real upper) =>
            (value - lower.ToDouble()) / (upper - lower).ToDouble();
    }
}
