namespace TransferPoints.Algebra;

/// <summary>
/// Writes two expressions onto a <see cref="Tape"/>, in the plane or in a <see cref="PolarChart"/>. In a chart, each
/// value is written as a power of the chart's t times what goes onto the tape, and that stays bounded as t falls to 0.
/// </summary>
internal sealed class TapeWriter
{
    private const int None = -1;

    // Higher powers overflow, and larger degrees of roots come only from adding many different ones.
    private const int ExponentLimit = 100_000;

    private readonly List<Instruction> _instructions = [];
    private readonly Dictionary<Instruction, int> _places = [];
    private readonly Dictionary<Expression, Value> _written = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, int> _constants = [];
    private readonly PolarChart? _chart;
    private readonly bool _clearsDenominators;
    private readonly int _x;
    private readonly int _y;
    private readonly int _t;

    private TapeWriter(PolarChart? chart, bool clearsDenominators)
    {
        _chart = chart;
        _clearsDenominators = clearsDenominators;
        _x = Emit(Step.Input, 0);
        _y = Emit(Step.Input, 1);
        _t = Emit(Step.Input, 2);
    }

    /// <summary>A tape whose functions have the signs of the expressions.</summary>
    public static Tape Write(CurveProblem problem, Kinks kinks, PolarChart? chart = null)
    {
        var writer = new TapeWriter(chart, clearsDenominators: false);
        int f = writer.Write(problem.F).Above;
        int g = writer.Write(problem.G).Above;
        int[] inside = [.. kinks.All.Select(kink => writer.Write(kink.Parts[0]).Above)];
        return new([.. writer._instructions], f, g, inside);
    }

    /// <summary>
    /// A tape without division, whose functions are zero wherever the expressions are. It is bounded at poles.
    /// </summary>
    public static Tape WriteNumerators(CurveProblem problem, PolarChart? chart = null)
    {
        var writer = new TapeWriter(chart, clearsDenominators: true);
        int f = writer.Write(problem.F).Above;
        int g = writer.Write(problem.G).Above;
        return new([.. writer._instructions], f, g, []);
    }

    /// <summary>
    /// Whether the chart at infinity writes a function as a negative power of t times what goes onto the tape.
    /// </summary>
    public static bool GrowsAtInfinity(Expression function) =>
        new TapeWriter(PolarChart.AtInfinity, clearsDenominators: false).Write(function).Order < 0;

    private int Emit(Step step, int first, int second = 0)
    {
        var instruction = new Instruction(step, first, second);
        if (_places.TryGetValue(instruction, out int place))
            return place;
        _places[instruction] = _instructions.Count;
        _instructions.Add(instruction);
        return _instructions.Count - 1;
    }

    /// <summary>
    /// Steps that share a place are taken to be equal, so constants that merely round alike must not share one.
    /// </summary>
    private int Constant(Real value)
    {
        object identity = (object?)value.AsSurd ?? value.Node!;
        if (_constants.TryGetValue(identity, out int place))
            return place;
        _constants[identity] = _instructions.Count;
        _instructions.Add(new(Step.Constant, Constant: Interval.Of(Estimate.Of(value))));
        return _instructions.Count - 1;
    }

    /// <summary>A product, in which <see cref="None"/> stands for 1.</summary>
    private int Times(int a, int b)
    {
        if (a == None || b == None)
            return Math.Max(a, b);
        return a == b ? Emit(Step.Power, a, 2) : Emit(Step.Multiply, a, b);
    }

    private int Power(int a, long exponent)
    {
        if (exponent > ExponentLimit)
            throw new UndecidedException($"an exponent is past the limit of {ExponentLimit}");
        if (a == None || exponent == 0)
            return None;
        return exponent == 1 ? a : Emit(Step.Power, a, (int)exponent);
    }

    private int Apply(Step step, int a, int second = 0) => a == None ? None : Emit(step, a, second);

    private int OrOne(int a) => a == None ? Constant(1) : a;

    /// <summary>The chart's t to a power that is not negative.</summary>
    private int PowerOfT(Rational exponent)
    {
        if (exponent.Numerator > ExponentLimit || exponent.Denominator > ExponentLimit)
            throw new UndecidedException($"an exponent is past the limit of {ExponentLimit}");
        int root = _t;
        int degree = (int)exponent.Denominator;
        for (; degree % 2 == 0; degree /= 2)
            root = Emit(Step.Sqrt, root);
        if (degree > 1)
            root = Emit(Step.OddRoot, root, degree);
        return Power(root, (long)exponent.Numerator);
    }

    private Value Write(Expression e)
    {
        if (_written.TryGetValue(e, out Value? known))
            return known;
        WorkBudget.Spend(500);
        Value value = _chart is not null && e.IsPolynomial ? WriteInChart(e) : WriteSteps(e);
        _written[e] = value;
        return value;
    }

    private Value WriteSteps(Expression e) =>
        e.Kind switch
        {
            ExpressionKind.Constant => new(Constant(e.Value!)),
            ExpressionKind.X => new(_x),
            ExpressionKind.Y => new(_y),
            ExpressionKind.Sum => Summands(e).Select(Write).Aggregate(Add),
            ExpressionKind.Product => e.Parts.Select(Write).Aggregate(Multiply),
            ExpressionKind.Power => Raise(Write(e.Parts[0]), e.Exponent),
            _ => Function(e, Write(e.Parts[0])),
        };

    /// <summary>
    /// In a chart the polynomial terms are taken together, so that what cancels among them does so exactly.
    /// </summary>
    private Expression[] Summands(Expression sum) =>
        _chart is null
            ? sum.Parts
            :
            [
                Expression.Sum(Array.FindAll(sum.Parts, part => part.IsPolynomial)),
                .. sum.Parts.Where(part => !part.IsPolynomial),
            ];

    private Value Add(Value a, Value b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (a.Order > b.Order)
            (a, b) = (b, a);
        int lesser = Times(b.Above, PowerOfT(b.Order - a.Order));
        return a.Below == b.Below
            ? a with
            {
                Above = Emit(Step.Add, a.Above, lesser),
            }
            : new(Emit(Step.Add, Times(a.Above, b.Below), Times(lesser, a.Below)), Times(a.Below, b.Below), a.Order);
    }

    private Value Multiply(Value a, Value b) =>
        new(Times(a.Above, b.Above), Times(a.Below, b.Below), a.Order + b.Order);

    private Value Raise(Value a, long exponent)
    {
        // The power 0 is 1 only where its base is defined.
        if (exponent == 0)
            return new(Emit(Step.Add, Times(Constant(0), a.Above), Constant(1)));
        if (exponent < 0)
        {
            Value inverse = _clearsDenominators
                ? new(OrOne(a.Below), a.Above, -a.Order)
                : new(Emit(Step.Inverse, a.Above), None, -a.Order);
            return Raise(inverse, -exponent);
        }

        return new(Power(a.Above, exponent), Power(a.Below, exponent), a.Order * exponent);
    }

    private Value Function(Expression e, Value a) =>
        e.Kind switch
        {
            ExpressionKind.Sqrt => new(Emit(Step.Sqrt, Times(a.Above, a.Below)), Apply(Step.Abs, a.Below), a.Order / 2),
            ExpressionKind.Abs => new(Emit(Step.Abs, a.Above), Apply(Step.Abs, a.Below), a.Order),
            ExpressionKind.OddRoot => new(
                Emit(Step.OddRoot, a.Above, e.RootDegree),
                Apply(Step.OddRoot, a.Below, e.RootDegree),
                a.Order / e.RootDegree
            ),
            _ => new(Emit(Step.Sign, Times(a.Above, a.Below))),
        };

    private Value WriteInChart(Expression polynomial)
    {
        IReadOnlyList<Term> terms = _chart!.Centred(polynomial).ToTerms();
        if (terms.Count == 0)
            return new(Constant(0)) { IsZero = true };
        return terms
            .Select(term => new Value(
                Times(Constant(term.Coefficient), Times(Power(_x, term.PowerOfX), Power(_y, term.PowerOfY))),
                None,
                _chart.OrderOf(term)
            ))
            .Aggregate(Add);
    }

    /// <summary>The value t^Order · Above / Below, by places on the tape.</summary>
    private sealed record Value(int Above, int Below = None, Rational Order = default)
    {
        /// <summary>Whether it is zero everywhere, so that it has no order.</summary>
        public bool IsZero { get; init; }
    }
}
