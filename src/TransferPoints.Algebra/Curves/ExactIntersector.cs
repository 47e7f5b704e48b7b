namespace TransferPoints.Algebra;

/// <summary>The complete method: reduce both equations, solve the polynomials, and keep the points on both true branches.</summary>
internal sealed class ExactIntersector
{
    private readonly Reduction _f;
    private readonly Reduction _g;
    private readonly Expression _first;
    private readonly Expression _second;
    private readonly BivariatePolynomial? _replaced;
    private readonly Box? _box;
    private readonly PolynomialSystem? _system;
    private readonly bool _hasMultiplicities;

    public ExactIntersector(Expression f, Expression g, Box? box)
    {
        _first = f;
        _second = g;
        _f = Reduction.Of(f);
        _g = Reduction.Of(g);
        _box = box;
        _hasMultiplicities = f.IsPolynomial && g.IsPolynomial;
        if (
            _g.Polynomial is { DegreeInX: > 0, DegreeInY: > 0 }
            && WithoutSharedRadicals(f, g) is { } difference
            && Reduction.Of(difference) is var simpler
            && simpler.Polynomial.Degree <= _g.Polynomial.Degree
        )
        {
            _replaced = _g.Polynomial;
            _g = simpler;
        }

        if (!_f.Polynomial.IsZero && !_g.Polynomial.IsZero)
            _system = new(_f.Polynomial, _g.Polynomial);
    }

    public int ResultantDegree =>
        (_replaced is null ? _system?.Resultant : BivariatePolynomial.Resultant(_f.Polynomial, _replaced))?.Degree
        ?? -1;

    /// <summary>The distinct points in no particular order, or null when they are infinitely many.</summary>
    public List<AlgebraicPoint>? Points()
    {
        if (_system is { CommonFactor: null })
        {
            return Isolated(
                _f.Polynomial.IsRational && _g.Polynomial.IsRational
                    ? _system.Points
                    : _system.Points.Select(WithClosedForm)
            );
        }

        // Without a system one polynomial is zero, and the other is all that the two have in common.
        BivariatePolynomial common = _system?.CommonFactor ?? _f.Polynomial + _g.Polynomial;
        if (!common.IsRational && CurveSweep.LikelySamples(common, Sides()).Any(IsInsideSharedArc))
            return null;
        List<BivariatePolynomial> guards = Guards();
        List<BivariatePolynomial> curves = common.IsZero ? guards : [common];
        if (common.IsZero && CurveSweep.RegionSamples(guards).Any(IsSolution))
            return null;

        var points = new List<AlgebraicPoint>();
        foreach (BivariatePolynomial curve in curves)
        {
            (IEnumerable<AlgebraicPoint> critical, IEnumerable<AlgebraicPoint> onArcs) = CurveSweep.Of(curve, guards);
            if (onArcs.Any(IsSolution))
                return null;
            points.AddRange(critical.Where(IsSolution).Select(point => point.WithoutMultiplicity()));
        }
        // These come last, so that one which also lies on the common factor is listed without a multiplicity.
        if (_system is not null)
        {
            points.AddRange(
                Isolated(
                    new PolynomialSystem(
                        _f.Polynomial.DivideExactly(common),
                        _g.Polynomial.DivideExactly(common)
                    ).Points
                )
            );
        }

        return ExactOrder.SortDistinct(points, AlgebraicPoint.Compare);
    }

    /// <summary>
    /// g - f without the radical terms that both have, if that leaves no more radicals than g has. With f it has the same
    /// solutions. Trips from one place share such a term, and their crossings then often share a coordinate by construction.
    /// </summary>
    private static Expression? WithoutSharedRadicals(Expression f, Expression g)
    {
        if (
            f.Kind != ExpressionKind.Sum
            || g.Kind != ExpressionKind.Sum
            || f.Parts.Length > 100
            || g.Parts.Length > 100
        )
        {
            return null;
        }

        List<Expression> first = [.. f.Parts];
        List<Expression> second = [.. g.Parts.Where(term => term.IsPolynomial || !first.Remove(term))];
        int shared = g.Parts.Length - second.Count;
        return shared > 0 && first.Count(term => !term.IsPolynomial) <= shared
            ? Expression.Sum([.. second]) - Expression.Sum([.. first])
            : null;
    }

    /// <summary>The same point, which looks for a closed form when it first meets a tie. That spares a gcd over all the coefficients' roots.</summary>
    private AlgebraicPoint WithClosedForm(AlgebraicPoint point)
    {
        AlgebraicPoint? best = null;
        return new(
            Defer(p => p.X),
            Defer(p => p.Y),
            (Defer(p => p.Joint.X), Defer(p => p.Joint.Y)),
            point.Multiplicity
        );

        Real Defer(Func<AlgebraicPoint, Real> coordinate) =>
            coordinate(point) is { AsSurd: null } value
                ? new(new DeferredNode(value.Enclose, () => coordinate(best ??= ClosedForm(point) ?? point)))
                : coordinate(point);
    }

    /// <summary>A guess that solves both equations is one of the system's points, and it is this one if it differs from all others.</summary>
    private AlgebraicPoint? ClosedForm(AlgebraicPoint point) =>
        QuadraticGuess.Of(point.X) is { } x
        && QuadraticGuess.Of(point.Y) is { } y
        && _first.Evaluate(x, y)?.Sign == 0
        && _second.Evaluate(x, y)?.Sign == 0
        && _system!.Points.TrueForAll(other =>
            other == point
            || (other.X - x).EncloseWithin(-400).CertainSign != 0
            || (other.Y - y).EncloseWithin(-400).CertainSign != 0
        )
            ? new(x, y)
            : null;

    private List<AlgebraicPoint> Isolated(IEnumerable<AlgebraicPoint> points) =>
        [.. points.Where(IsSolution).Select(point => _hasMultiplicities ? point : point.WithoutMultiplicity())];

    /// <summary>For a point that lies on both polynomials by construction, which is therefore never tested.</summary>
    private bool IsSolution(AlgebraicPoint point)
    {
        (Real x, Real y) = point.Joint;
        return _box?.Contains(point.X, point.Y) != false && _f.Admits(x, y) && _g.Admits(x, y);
    }

    /// <summary>For a smooth point of the common factor: whether all that is asked of it holds strictly, and so along an arc.</summary>
    private bool IsInsideSharedArc(AlgebraicPoint p) =>
        (_box is null || (p.X > _box.X0 && p.X < _box.X1 && p.Y > _box.Y0 && p.Y < _box.Y1))
        && _f.AdmitsAround(p.X, p.Y)
        && _g.AdmitsAround(p.X, p.Y);

    private IEnumerable<BivariatePolynomial> Sides() =>
        _box is null
            ? []
            : new[] { _box.X0, _box.X1, _box.Y0, _box.Y1 }.Select(
                (side, i) =>
                    (i < 2 ? BivariatePolynomial.X : BivariatePolynomial.Y) - BivariatePolynomial.Constant(side)
            );

    private List<BivariatePolynomial> Guards()
    {
        IEnumerable<BivariatePolynomial> all = _f.Guards().Concat(_g.Guards()).Concat(Sides());
        var distinct = new List<BivariatePolynomial>();
        foreach (
            BivariatePolynomial guard in all.Where(p => p.Degree > 0)
                .Select(p => p.Rows[^1].Leading.Sign < 0 ? -p.Primitive() : p.Primitive())
        )
        {
            if (!distinct.Exists(known => known.Degree == guard.Degree && (known - guard).IsZero))
                distinct.Add(guard);
        }

        return distinct;
    }
}
