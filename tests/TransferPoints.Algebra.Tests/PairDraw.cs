namespace TransferPoints.Algebra.Tests;

/// <summary>Two equations and perhaps a box.</summary>
internal sealed record Question(Expression F, Expression G, Box? Box)
{
    public override string ToString() =>
        $"\"{F}\" \"{G}\"" + (Box is null ? "" : $" --box {Box.X0},{Box.X1},{Box.Y0},{Box.Y1}");
}

/// <summary>Positive factors for both axes and both equations. They move the answer in a known way.</summary>
internal sealed record Stretching(Real Width, Real Height, Real FactorF, Real FactorG)
{
    public static Stretching None { get; } = new(1, 1, 1, 1);

    public Question Apply(Question question)
    {
        (Expression f, Expression g, Box? box) = question;
        Expression x = Expression.X / Width;
        Expression y = Expression.Y / Height;
        Box? stretched = box is null ? null : new(Width * box.X0, Width * box.X1, Height * box.Y0, Height * box.Y1);
        return new(FactorF * f.Substitute(x, y), FactorG * g.Substitute(x, y), stretched);
    }
}

/// <summary>
/// Random questions for the shortcuts. They are drawn at unit size, to be stretched over the range of doubles.
/// </summary>
internal sealed class PairDraw(int seed)
{
    private const int FarthestExponent = 300;

    private readonly Draw _draw = new(DoNotSize<int>.NewDoNotSize(seed));

    private static Expression X => Expression.X;

    private static Expression Y => Expression.Y;

    /// <summary>A term in x plus a term in y, in every spelling that the convex filter reads, convex or not.</summary>
    public Question Separable() => Crossing(() => Side(X) + Side(Y));

    /// <summary>Anything in the grammar.</summary>
    public Question Any() =>
        Crossing(() =>
            _draw.OneOf(_draw.AnyExpression(2), _draw.WideExpression(2))
            + _draw.OneOf(X, Y, Expression.Abs(Y), X * Y, 0)
        );

    /// <summary>
    /// Polynomials with every term, or with few, whose coefficients are small enough for ties or are not.
    /// </summary>
    public Question Dense() =>
        Crossing(() =>
            _draw.Polynomial(
                _draw.Next(1, 5),
                _draw.OneOf<Func<Real>>(() => _draw.Next(-512, 512), () => _draw.OneOf(0, 0, 1, -1, 2), Number)
            )
        );

    /// <summary>
    /// Unions of lines, circles and cusps on a small grid, as products or multiplied out, and their polar curves.
    /// </summary>
    public Question Singular()
    {
        Expression f = Union();
        Expression g = _draw.OneOf(Union(), Union() + f, f.Differentiate(Y), f.Differentiate(X));
        if (_draw.Next(8) == 0)
            f = f.Substitute(X - Real.Sqrt(2), Y);
        Box? box = _draw.Next(5) == 0 ? new(_draw.Next(-2, 1), _draw.Next(3), -1, 2) : null;
        return _draw.Next(3) == 0
            ? new(f, g, box)
            : new(Reduction.Of(f).Polynomial.ToExpression(), Reduction.Of(g).Polynomial.ToExpression(), box);

        Expression Union() =>
            Enumerable.Range(0, _draw.Next(1, 4)).Aggregate((Expression)1, (product, _) => product * Component());

        Expression Component()
        {
            Expression u = X - _draw.Next(-1, 2);
            Expression v = Y - _draw.Next(-1, 2);
            Expression line = (_draw.Next(-2, 3) * u) + (_draw.Next(1, 3) * v);
            Expression circle = (u * u) + (v * v) - _draw.Next(4);
            return _draw.OneOf(
                line,
                line,
                u,
                circle,
                circle,
                Expression.Pow(line, 2),
                (v * v) - (u * u * u),
                (u * v) - 1,
                (u * u) - 2
            );
        }
    }

    /// <summary>Sums of absolute values of whole lines, which meet at kinks, share pieces and run parallel.</summary>
    public Question Piecewise() =>
        Crossing(() =>
            Enumerable
                .Range(0, _draw.Next(1, 4))
                .Aggregate(
                    _draw.OneOf(
                        0,
                        X,
                        Y,
                        X * X,
                        Expression.Sqrt((X * X) + (Y * Y)),
                        X / Expression.Sqrt((X * X) + (Y * Y))
                    ),
                    (sum, _) =>
                        sum
                        + (
                            _draw.OneOf(1, 1, -1, 2)
                            * Expression.Abs(_draw.OneOf(X, Y, X + Y, X - Y) + _draw.Next(-2, 3))
                        )
                )
        );

    public Stretching AnyStretching()
    {
        // Here every coefficient is a normal double, and the first equation's values are not.
        if (_draw.Next(8) == 0)
        {
            Real size = Real.Pow(10, -_draw.Next(20, 45));
            return new(size, size, Real.Pow(10, -_draw.Next(305, 330)), 1);
        }

        Real width = Scale();
        // An equation is scaled with its axes as often as apart from them.
        return new(width, _draw.OneOf(width, width, Scale()), _draw.OneOf(width, Scale()), _draw.OneOf(width, Scale()));
    }

    private Expression Side(Expression t)
    {
        Expression along = (Factor() * t) + Number();
        Expression bend = _draw.Next(12) switch
        {
            0 or 1 => 0,
            2 => 0 * Expression.Abs(along),
            3 => Expression.Sqrt(Expression.Pow(along, 2)),
            4 => Expression.Sqrt(Expression.Pow(along, 2) + (Number() * t) + Number()),
            5 or 6 => Expression.Sqrt(Expression.Pow(along, 2) + Real.Abs(Number())),
            _ => Expression.Abs(along),
        };
        // Slopes as steep as the bend, or steeper, leave the curve unbounded.
        return (_draw.OneOf(1, 1, 1, Real.Abs(Factor())) * bend) + (_draw.OneOf(0, 0, Number() / 8, Number()) * t);
    }

    private Real Factor() => _draw.OneOf(1, 1, -1, Number());

    /// <summary>
    /// Mostly small whole numbers, which make ties likely, and now and then one that dwarfs the rest or vanishes.
    /// </summary>
    private Real Number() =>
        _draw.Next(60) switch
        {
            0 when _draw.Next(3) == 0 => PowerOfTen(FarthestExponent),
            1 => PowerOfTen(20),
            2 => Real.Sqrt(_draw.Next(2, 4)),
            < 30 => _draw.Next(-3, 4),
            _ => new Rational(_draw.Next(-3000, 3001), 1000),
        };

    private Real PowerOfTen(int farthest) => Real.Pow(10, _draw.Next(-farthest, farthest + 1));

    private Real Scale() => _draw.OneOf(Real.One, PowerOfTen(45), PowerOfTen(45), PowerOfTen(FarthestExponent));

    /// <summary>Two curves through or near one point. Now and then one is a line through the origin.</summary>
    private Question Crossing(Func<Expression> curve)
    {
        Real x = Number();
        Real y = Number();
        Expression first = _draw.Next(10) == 0 ? (Factor() * X) + (Number() * Y) : Through(curve());
        // A side passes through the point now and then, and the box may be a segment.
        Box? box = _draw.Next(3) == 0 ? new(x - Reach(), x + Reach(), y - Reach(), y + Reach()) : null;
        return new(first, Through(curve()), box);

        Expression Through(Expression e) =>
            e - (e.Evaluate(x, y) is { } value ? Rational.Parse(value.ToDecimal(_draw.OneOf(1, 6, 18))) : 1);

        Real Reach() => _draw.OneOf(0, 1, 7, 7, 7, 100, 100, Real.Abs(Number()));
    }
}
