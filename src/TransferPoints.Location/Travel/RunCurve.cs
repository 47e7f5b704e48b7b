namespace TransferPoints.Location;

/// <summary>
/// The offsets at which two walks and the one run between them are within a budget. It need not be convex.
/// </summary>
internal sealed class RunCurve
{
    private static readonly Linear X = new(Real.One, Real.Zero, Real.Zero);
    private static readonly Linear Y = new(Real.Zero, Real.One, Real.Zero);

    private readonly StopModel _model;
    private readonly (Leg Leg, Real Constant) _walkX;
    private readonly (Leg Leg, Real Constant) _walkY;
    private readonly Linear _length;
    private readonly Real _budget;
    private readonly Cell _cell;

    public RunCurve(TravelModel travel, Real level, Approach first, Approach second, Route route, Cell cell)
    {
        _model = travel.Stops!;
        _walkX = travel.LegOf(first, 0);
        _walkY = travel.LegOf(second, 0);
        _length = new Linear(route.SlopeX, route.SlopeY, route.Constant);
        _budget = level - travel.Boarding;
        _cell = cell;
        Box box = cell.Box;
        if (Within(_walkX, box.X0, box.X1) is var (x0, x1) && Within(_walkY, box.Y0, box.Y1) is var (y0, y1))
            Reach = new Box(x0, x1, y0, y1);
    }

    /// <summary>The part of the cell in which neither walk is too long, or null.</summary>
    public Box? Reach { get; }

    /// <summary>The expression of each kind of run that the cell has: a short one, one at top speed, or both.</summary>
    public Expression[] Branches
    {
        get
        {
            Expression brief = Walks + Expression.Sqrt((4 * _model.Inertia * _length).ToExpression()) - _budget;
            Expression cruising = Walks + ((_model.Alpha * _length) + (_model.CruiseLoss - _budget)).ToExpression();
            if (_model.Inertia.Sign == 0 || _length.Least(_cell.Box) >= _model.CruiseFrom)
                return [cruising];
            return _length.Greatest(_cell.Box) <= _model.CruiseFrom ? [brief] : [brief, cruising];
        }
    }

    /// <summary>The set holds the points at which all the conditions of one of these lists are at most 0.</summary>
    public IEnumerable<TimeForm[]> Ways
    {
        get
        {
            Passage[] walks = Passage.Join(
                Passage.Walk(_model, _walkX, X, _cell.Box),
                Passage.Walk(_model, _walkY, Y, _cell.Box)
            );
            return Passage
                .Join(walks, Passage.Run(_model, _length, _cell.Box))
                .Select(passage => (IsOneEdge ? passage.Provided(X + (-1 * Y)) : passage).Within(_budget));
        }
    }

    private bool IsOneEdge => _cell.First.Edge == _cell.Second.Edge;

    private Expression Walks =>
        _walkX.Leg.Walk(Expression.X) + _walkY.Leg.Walk(Expression.Y) + (_walkX.Constant + _walkY.Constant);

    /// <summary>The travel time less the level, whatever the length of the walks.</summary>
    public Expression ToExpression()
    {
        if (Branches is [var only])
            return only;

        // The run gains speed over its first part, and covers the rest at top speed.
        Expression length = _length.ToExpression();
        Expression first = Expression.Min(length, _model.CruiseFrom);
        return Walks + (2 * Expression.Sqrt(_model.Inertia * first)) + (_model.Alpha * (length - first)) - _budget;
    }

    public bool Contains(Real x, Real y)
    {
        Real length = _length.At(x, y);
        if (length.Sign < 0 || (IsOneEdge && x > y))
            return false;
        Real first = _walkX.Leg.At(x) + _walkX.Constant;
        Real second = _walkY.Leg.At(y) + _walkY.Constant;
        bool reaches = _model.MaxAccess is null || Real.Max(first, second) <= _model.MaxAccess;
        return reaches && first + second + _model.Run(length) <= _budget;
    }

    /// <summary>False when the least walks and the least run of the cell are already too long.</summary>
    public bool MayMeetCell()
    {
        if (Reach is not { } box)
            return false;
        Real walks = _walkX.Leg.Least(box.X0, box.X1).Value + _walkY.Leg.Least(box.Y0, box.Y1).Value;
        return walks + _walkX.Constant + _walkY.Constant + _model.Run(Real.Max(Real.Zero, _length.Least(box)))
            <= _budget;
    }

    private (Real Start, Real End)? Within((Leg Leg, Real Constant) walk, Real start, Real end)
    {
        if (_model.MaxAccess is not { } longest)
            return (start, end);
        if (walk.Leg.ScaleSquared.Sign == 0)
            return walk.Constant <= longest ? (start, end) : null;
        if (walk.Leg.Reach(longest) is not { } reach)
            return null;
        Real first = Real.Max(start, walk.Leg.Foot - reach);
        Real last = Real.Min(end, walk.Leg.Foot + reach);
        return first <= last ? (first, last) : null;
    }
}
