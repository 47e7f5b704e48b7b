namespace TransferPoints.Formats;

/// <summary>A curve in a window, and what its polynomial adds to it if that is to be shown.</summary>
internal sealed record TracedCurve(Expression Equation, CurveTrace True, CurveTrace? Spurious);

/// <summary>Works out what a picture of two curves holds: the window, the lines and the points.</summary>
internal sealed class CurveScene
{
    // The window leaves this share of its contents' size free on each side.
    private const double Margin = 0.3;

    // Both axes have one scale, unless that would squeeze the contents to less than this share of a side.
    private const double Flattest = 1.0 / 12;

    // A window is many times wider than the doubt about what it is fitted to.
    private const double SizeInErrors = 1000;
    private const int BitsOfEnds = 6;

    public CurveScene(Expression f, Expression g, Intersection answer, Box? box, bool showsSpurious)
    {
        Overlap? overlap = answer.FindOverlap();
        Points = overlap is null ? answer.Points : overlap.IsolatedPoints ?? [];
        IsInfinite = overlap is not null;
        if (answer.Status == IntersectionStatus.Undecided || overlap is { IsolatedPoints: null })
            Notes.Add("The common points are undecided within the limits, and are not marked.");

        Expression[] curves = [f, g];
        Expression[]? polynomials = showsSpurious ? Polynomials(curves) : null;
        SpuriousPoints = polynomials is null ? [] : OnlyOnPolynomials(curves, polynomials, box);
        CurveTracer[] tracers = Array.ConvertAll(curves, curve => new CurveTracer(curve, box));
        if (Array.Exists(tracers, tracer => tracer.Landmarks is null))
        {
            Notes.Add(
                "A curve is past the limits of exact algebra, so a part of it smaller than a pixel may be missing."
            );
        }

        IEnumerable<PointEstimate> landmarks = tracers.SelectMany(tracer => tracer.Landmarks ?? []);
        Window = box is null
            ? Around([.. Points.Concat(SpuriousPoints).Select(point => point.Estimate), .. landmarks])
            : WithArea(box);
        Curves =
        [
            .. curves.Select(
                (curve, i) => new TracedCurve(curve, tracers[i].Trace(Window), SpuriousPart(curve, polynomials?[i]))
            ),
        ];
        if (Array.Exists(Curves, curve => !curve.True.IsComplete))
            Notes.Add("Rounding hides a curve in places, so some of its lines may be missing.");
    }

    public Box Window { get; }

    public TracedCurve[] Curves { get; }

    /// <summary>The common points, or the isolated ones if there are infinitely many.</summary>
    public IReadOnlyList<AlgebraicPoint> Points { get; }

    public bool IsInfinite { get; }

    public IReadOnlyList<AlgebraicPoint> SpuriousPoints { get; }

    public List<string> Notes { get; } = [];

    /// <summary>A box that is a segment or a point gets room on both sides.</summary>
    private static Box WithArea(Box box)
    {
        Real longer = Real.Max(box.X1 - box.X0, box.Y1 - box.Y0);
        Real room = longer.Sign == 0 ? 1 : longer / 2;
        Real besideX = box.X0 == box.X1 ? room : 0;
        Real besideY = box.Y0 == box.Y1 ? room : 0;
        return new(box.X0 - besideX, box.X1 + besideX, box.Y0 - besideY, box.Y1 + besideY);
    }

    private Box Around(PointEstimate[] all)
    {
        // Sums and differences of such coordinates stay finite.
        const double Farthest = 1e300;
        PointEstimate[] points = Array.FindAll(all, point => Math.Abs(point.X) + Math.Abs(point.Y) < Farthest);
        if (points.Length < all.Length)
            Notes.Add("Some points are too far out to be drawn.");
        if (points.Length == 0)
            points = [default];

        XyBox contents = XyBox.Of(points.Select(point => new Xy(point.X, point.Y)));
        double doubt = SizeInErrors * points.Max(point => Math.Max(point.ErrorX, point.ErrorY));
        double longer = Math.Max(contents.Size.X, contents.Size.Y);
        // One point gives no scale but its distance from the origin.
        if (longer <= doubt)
            longer = Math.Max(2, contents.Centre.Length);

        (Rational left, Rational right) = Range(contents.Centre.X, contents.Size.X);
        (Rational bottom, Rational top) = Range(contents.Centre.Y, contents.Size.Y);
        return new(left, right, bottom, top);

        (Rational, Rational) Range(double centre, double size)
        {
            bool isFlat = size > doubt && size < Flattest * longer;
            double half = (0.5 + Margin) * (isFlat ? 2 * size : longer);
            // Short ends keep the exact arithmetic of tracing short.
            double unit = Math.ScaleB(1, Math.ILogB(half) - BitsOfEnds);
            Rational middle = Rational.FromDouble(unit * Math.Round(centre / unit));
            Rational reach = Rational.FromDouble(unit * Math.Round(half / unit));
            return (middle - reach, middle + reach);
        }
    }

    private Expression[]? Polynomials(Expression[] curves)
    {
        try
        {
            return Array.ConvertAll(curves, curve => Reduction.Of(curve).Polynomial.ToExpression());
        }
        catch (UndecidedException limit)
        {
            Notes.Add($"The spurious branches are not drawn: {limit.Message}.");
            return null;
        }
    }

    private AlgebraicPoint[] OnlyOnPolynomials(Expression[] curves, Expression[] polynomials, Box? box)
    {
        try
        {
            Intersection all = CurveIntersector.Intersect(polynomials[0], polynomials[1], box);
            IEnumerable<AlgebraicPoint>? points =
                all.Status == IntersectionStatus.Finite
                    ? all.Points.Except(Recognised(all.Points))
                    : all.FindOverlap()?.IsolatedPoints;
            if (points is not null)
                return [.. points.Where(point => Array.Exists(curves, curve => point.SignOf(curve) != 0))];
        }
        catch (UndecidedException)
        {
            // The note below says so.
        }

        Notes.Add("The spurious points are undecided within the limits, and are not marked.");
        return [];
    }

    /// <summary>
    /// Each true point is one of the polynomials' points. Where only one of those is within its error, that is the one,
    /// which spares proving the equations there.
    /// </summary>
    private IEnumerable<AlgebraicPoint> Recognised(IReadOnlyList<AlgebraicPoint> all)
    {
        // Doubling the errors covers the rounding of this test.
        static bool MayBeSame(PointEstimate p, PointEstimate q) =>
            !(Math.Abs(p.X - q.X) > 2 * (p.ErrorX + q.ErrorX) || Math.Abs(p.Y - q.Y) > 2 * (p.ErrorY + q.ErrorY));

        return Points
            .Select(point => all.Where(other => MayBeSame(point.Estimate, other.Estimate)).ToArray())
            .Where(near => near.Length == 1)
            .Select(near => near[0]);
    }

    // A polynomial that is zero everywhere has no branches.
    private CurveTrace? SpuriousPart(Expression curve, Expression? polynomial) =>
        polynomial is null || polynomial.Kind == ExpressionKind.Constant || curve.IsPolynomial
            ? null
            : new CurveTracer(polynomial, Window).Trace(Window, except: curve);
}
