namespace TransferPoints.Algebra;

/// <summary>
/// The complete method: reduce both equations, solve the polynomials, and keep the points on both true branches.
/// </summary>
internal sealed class ExactIntersector
{
    // Looking for shared terms takes the square of their number.
    private const int MostTermsCompared = 100;

    // Two points of one system that agree to this many bits are not told apart by a guess.
    private const int DistinctBits = 400;

    private readonly CurveProblem _problem;
    private readonly bool _hasMultiplicities;
    private readonly Reduction _reducedF;
    private readonly Reduction _reducedG;

    // The second equation's own polynomial, if a simpler equation stands in for it.
    private readonly BivariatePolynomial? _replaced;

    // Null when a polynomial is zero.
    private readonly PolynomialSystem? _system;
    private SharedCurve? _shared;

    public ExactIntersector(CurveProblem problem, bool hasMultiplicities = false)
    {
        _problem = problem;
        _hasMultiplicities = hasMultiplicities;
        _reducedF = Reduction.Of(problem.F);
        _reducedG = Reduction.Of(problem.G);
        if (SimplerSecond() is { } simpler)
        {
            _replaced = _reducedG.Polynomial;
            _reducedG = simpler;
        }

        if (!_reducedF.Polynomial.IsZero && !_reducedG.Polynomial.IsZero)
            _system = new(_reducedF.Polynomial, _reducedG.Polynomial);
    }

    public int ResultantDegree
    {
        get
        {
            Polynomial? resultant = _replaced is null
                ? _system?.Resultant
                : BivariatePolynomial.Resultant(_reducedF.Polynomial, _replaced);
            return resultant?.Degree ?? -1;
        }
    }

    /// <summary>What the polynomials have in common, or null when they are coprime.</summary>
    public SharedCurve? Shared
    {
        get
        {
            if (_system is { CommonFactor: null })
                return null;
            // Without a system one polynomial is zero, and the other is all that the two have in common.
            return _shared ??= new(
                _system?.CommonFactor ?? _reducedF.Polynomial + _reducedG.Polynomial,
                _problem,
                _reducedF,
                _reducedG
            );
        }
    }

    /// <summary>The distinct points in no particular order, or null when they are infinitely many.</summary>
    public List<AlgebraicPoint>? Points() => Shared is { IsInfinite: true } ? null : LoosePoints();

    /// <summary>Finitely many of the points, among them all that lie on no shared arc.</summary>
    public List<AlgebraicPoint> LoosePoints()
    {
        if (Shared is not { } shared)
        {
            bool isRational = _reducedF.Polynomial.IsRational && _reducedG.Polynomial.IsRational;
            return Solutions(isRational ? _system!.Points : _system!.Points.Select(WithClosedForm));
        }

        List<AlgebraicPoint> points = [.. shared.CriticalSolutions()];
        if (_system is not null)
        {
            // These come last, so that one which also lies on the common factor is listed without a multiplicity.
            BivariatePolynomial restOfF = _reducedF.Polynomial.DivideExactly(shared.Polynomial);
            BivariatePolynomial restOfG = _reducedG.Polynomial.DivideExactly(shared.Polynomial);
            points.AddRange(Solutions(new PolynomialSystem(restOfF, restOfG).Points));
        }

        return ExactOrder.SortDistinct(points, AlgebraicPoint.Compare);
    }

    /// <summary>
    /// g - f without the radical terms that both have, if that leaves no more radicals than g has. With f it has the
    /// same solutions. Trips from one place share such a term, and their crossings then often share a coordinate by
    /// construction.
    /// </summary>
    private Reduction? SimplerSecond()
    {
        (Expression f, Expression g, _, _) = _problem;
        // Lines parallel to an axis are as simple as a curve gets.
        if (_reducedG.Polynomial.DegreeInX <= 0 || _reducedG.Polynomial.DegreeInY <= 0)
            return null;
        if (f.Kind != ExpressionKind.Sum || g.Kind != ExpressionKind.Sum)
            return null;
        if (f.Parts.Length > MostTermsCompared || g.Parts.Length > MostTermsCompared)
            return null;

        List<Expression> onlyInF = [.. f.Parts];
        var onlyInG = new List<Expression>();
        foreach (Expression term in g.Parts)
        {
            bool isShared = !term.IsPolynomial && onlyInF.Remove(term);
            if (!isShared)
                onlyInG.Add(term);
        }

        int shared = g.Parts.Length - onlyInG.Count;
        if (shared == 0 || onlyInF.Count(term => !term.IsPolynomial) > shared)
            return null;
        var difference = Reduction.Of(Expression.Sum([.. onlyInG]) - Expression.Sum([.. onlyInF]));
        return difference.Polynomial.Degree <= _reducedG.Polynomial.Degree ? difference : null;
    }

    /// <summary>
    /// The same point, which looks for a closed form when it first meets a tie. That spares a gcd over all the
    /// coefficients' roots.
    /// </summary>
    private AlgebraicPoint WithClosedForm(AlgebraicPoint point)
    {
        AlgebraicPoint? best = null;
        return new(
            Defer(p => p.X),
            Defer(p => p.Y),
            (Defer(p => p.Joint.X), Defer(p => p.Joint.Y)),
            point.Multiplicity
        );

        Real Defer(Func<AlgebraicPoint, Real> coordinate)
        {
            Real value = coordinate(point);
            if (value.AsSurd is not null)
                return value;
            return new(new DeferredNode(value.Enclose, () => coordinate(best ??= ClosedForm(point) ?? point)));
        }
    }

    /// <summary>
    /// A guess that solves both equations is one of the system's points, and it is this one if it differs from all
    /// others.
    /// </summary>
    private AlgebraicPoint? ClosedForm(AlgebraicPoint point)
    {
        if (QuadraticGuess.Of(point.X) is not { } x || QuadraticGuess.Of(point.Y) is not { } y)
            return null;
        if (_problem.F.Evaluate(x, y)?.Sign != 0 || _problem.G.Evaluate(x, y)?.Sign != 0)
            return null;
        bool isNoOther = _system!.Points.TrueForAll(other =>
            other == point || other.X.DiffersFrom(x, DistinctBits) || other.Y.DiffersFrom(y, DistinctBits)
        );
        return isNoOther ? new(x, y) : null;
    }

    /// <summary>Of some points that lie on both polynomials by construction, those that solve the problem.</summary>
    private List<AlgebraicPoint> Solutions(IEnumerable<AlgebraicPoint> points) =>
        [
            .. points
                .Where(point =>
                    _problem.Keeps(point)
                    && _reducedF.Admits(point.Joint.X, point.Joint.Y)
                    && _reducedG.Admits(point.Joint.X, point.Joint.Y)
                )
                .Select(point => _hasMultiplicities ? point : point.WithMultiplicity(null)),
        ];
}
