namespace TransferPoints.Algebra;

/// <summary>
/// An exact real algebraic number: rationals, square roots and roots of polynomials, under + - * /. Immutable and
/// thread-safe. Comparison and equality are by value and exact; past <see cref="AlgebraLimits"/> they throw
/// <see cref="UndecidedException"/> rather than guess.
/// </summary>
public sealed partial class Real : IEquatable<Real>, IComparable<Real>
{
    // Products of surds are expanded at once only up to this many pairs of terms; larger ones wait for a true tie.
    private const int EagerTermProducts = 4;

    // A pending product is charged for the memory it holds.
    private const int StepsPerPendingProduct = 1500;

    // Equal values must hash alike however they are written, so the hash is of some leading digits.
    private const int HashScale = 1_000_003;

    // A number is a node if it has one, else a surd if it has one, and else the fraction.
    private readonly Rational _rational;
    private readonly Surd? _surd;
    private readonly Node? _node;

    private Real(Rational value) => _rational = value;

    private Real(Surd value) => _surd = value;

    internal Real(Node node) => _node = node;

    /// <summary>The number 0.</summary>
    public static Real Zero { get; } = new(default(Rational));

    /// <summary>The number 1.</summary>
    public static Real One { get; } = new((Rational)1);

    /// <summary>
    /// Whether the number is held as rationals, + - * / and square roots, so that <see cref="ToString"/> reads back
    /// exactly.
    /// </summary>
    public bool IsRadical => _node?.IsRadical ?? true;

    internal bool IsRational => _surd is null && _node is null;

    internal bool IsWrittenZero => IsRational && _rational.Sign == 0;

    internal bool IsWrittenOne => IsRational && _rational.IsInteger && _rational.Numerator.IsOne;

    /// <summary>The value of a number that <see cref="IsRational"/>.</summary>
    internal Rational Rational => _rational;

    internal Surd? AsSurd => _node is null ? _surd ?? Surd.Of(_rational) : null;

    internal bool HasOpaqueParts => _node?.HasOpaqueParts == true;

    internal Node? Node => _node;

    /// <summary>The same number, in its exact form if that had been put off.</summary>
    internal Real Unwrapped => _node is DeferredNode deferred ? deferred.Exact.Unwrapped : this;

    private int TermCount => _surd?.Terms.Length ?? 1;

    /// <summary>The integer as a real number.</summary>
    public static implicit operator Real(long value) => new((Rational)value);

    /// <summary>The fraction as a real number.</summary>
    public static implicit operator Real(Rational value) => new(value);

    /// <summary>The negative.</summary>
    public static Real operator -(Real a)
    {
        if (a.IsRational)
            return new(-a._rational);
        return a._surd is not null ? new(-a._surd) : a * -1;
    }

    /// <summary>The sum.</summary>
    public static Real operator +(Real a, Real b)
    {
        if (a.IsWrittenZero || b.IsWrittenZero)
            return a.IsWrittenZero ? b : a;
        if (a.IsRational && b.IsRational)
            return new(a._rational + b._rational);
        return a._node is null && b._node is null
            ? Of(a.AsSurd! + b.AsSurd!)
            : new(new ArithmeticNode(Operation.Add, a, b));
    }

    /// <summary>The difference.</summary>
    public static Real operator -(Real a, Real b) => ReferenceEquals(a, b) ? Zero : a + -b;

    /// <summary>The product.</summary>
    public static Real operator *(Real a, Real b)
    {
        if (a.IsWrittenZero || b.IsWrittenOne)
            return a;
        if (b.IsWrittenZero || a.IsWrittenOne)
            return b;
        if (a.IsRational && b.IsRational)
            return new(a._rational * b._rational);
        bool isShort = a.IsRational || b.IsRational || (long)a.TermCount * b.TermCount <= EagerTermProducts;
        if (a._node is null && b._node is null && isShort)
            return Of(a.AsSurd! * b.AsSurd!);

        WorkBudget.Spend(StepsPerPendingProduct);
        return new(new ArithmeticNode(Operation.Multiply, a, b));
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Real operator /(Real a, Real b)
    {
        if (b.Sign == 0)
            throw new DivideByZeroException();
        if (a.IsWrittenZero || b.IsWrittenOne)
            return a;
        if (ReferenceEquals(a, b))
            return One;
        if (b.IsRational)
            return a.IsRational ? new(a._rational / b._rational) : a * new Real(1 / b._rational);
        // One conjugate clears a divisor of two terms. Longer ones would swell the result.
        return b.TermCount <= 2 && b._surd?.Inverse() is var (above, below)
            ? a * Of(above) / below
            : new(new ArithmeticNode(Operation.Divide, a, b));
    }

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Real? a, Real? b) => a is null ? b is null : a.Equals(b);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Real? a, Real? b) => !(a == b);

    /// <summary>Whether the first is less.</summary>
    public static bool operator <(Real a, Real b) => a.CompareTo(b) < 0;

    /// <summary>Whether the first is greater.</summary>
    public static bool operator >(Real a, Real b) => a.CompareTo(b) > 0;

    /// <summary>Whether the first is less or equal.</summary>
    public static bool operator <=(Real a, Real b) => a.CompareTo(b) <= 0;

    /// <summary>Whether the first is greater or equal.</summary>
    public static bool operator >=(Real a, Real b) => a.CompareTo(b) >= 0;

    /// <summary>The non-negative square root.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public static Real Sqrt(Real value) =>
        value.Sign switch
        {
            < 0 => throw new ArgumentOutOfRangeException(nameof(value), "A negative number has no real square root."),
            0 => Zero,
            _ => value.IsRational ? Of(Surd.Sqrt(value._rational)) : new(new SquareRootNode(value)),
        };

    /// <summary>The absolute value.</summary>
    public static Real Abs(Real value) => value.Sign < 0 ? -value : value;

    /// <summary>The lesser value; the first when they are equal.</summary>
    public static Real Min(Real a, Real b) => a <= b ? a : b;

    /// <summary>The greater value; the first when they are equal.</summary>
    public static Real Max(Real a, Real b) => a >= b ? a : b;

    /// <summary>The value to a whole power. Anything to the power 0 is 1.</summary>
    /// <exception cref="DivideByZeroException">The value is 0 and the exponent is negative.</exception>
    public static Real Pow(Real value, int exponent)
    {
        Real result = One;
        for (long rest = Math.Abs((long)exponent); rest > 0; rest >>= 1)
        {
            if ((rest & 1) != 0)
                result *= value;
            if (rest > 1)
                value *= value;
        }
        return exponent < 0 ? One / result : result;
    }

    /// <summary>Gives the value when it is held as a fraction. Failure does not prove it irrational.</summary>
    public bool TryGetRational(out Rational value)
    {
        value = _rational;
        return IsRational;
    }

    /// <inheritdoc/>
    public int CompareTo(Real? other)
    {
        if (other is null)
            return 1;
        if (ReferenceEquals(this, other))
            return 0;
        if (IsRational && other.IsRational)
            return Math.Sign(_rational.CompareTo(other._rational));
        int sign = Ball.Add(Enclose(FirstPrecision), -other.Enclose(FirstPrecision), FirstPrecision).CertainSign;
        if (sign != 0)
            return sign;
        // Two coordinates that stay close are often one root of one projection, which needs no zero test.
        if (
            _node is DeferredNode mine
            && other._node is DeferredNode theirs
            && (this - other).Enclose(4 * FirstPrecision).CertainSign == 0
        )
        {
            return mine.Exact.CompareTo(theirs.Exact);
        }

        return (this - other).Sign;
    }

    /// <inheritdoc/>
    public bool Equals(Real? other) => other is not null && CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Real);

    /// <inheritdoc/>
    public override int GetHashCode() => (this * HashScale).Floor().GetHashCode();

    /// <summary>Gives the value when it is held as a whole number below 2^31 in size.</summary>
    internal bool TryGetInteger(out int value) =>
        _rational.TryGetSmall(out value, out int denominator) && denominator == 1 && IsRational;

    internal static Real Of(Surd value) => value.AsRational is { } rational ? new(rational) : new(value);

    /// <summary>
    /// The same value, marked as one symbol for zero tests if it has several square roots. See
    /// <see cref="OpaqueNode"/>.
    /// </summary>
    internal Real AsOpaque()
    {
        if (_node is not null)
            return HasOpaqueParts ? this : new(new OpaqueNode(this));
        if (TermCount <= 2)
            return this;
        // Numbers that differ by a rational shift or factor share their symbol.
        Real shift = _surd!.Terms[0].Radicand.IsOne ? _surd.Terms[0].Coefficient : Zero;
        Real factor = _surd.Terms[^1].Coefficient;
        Real core = (this - shift) / factor;
        Dictionary<Surd, Real> symbols = ExpansionMemo.Current.Symbols;
        if (!symbols.TryGetValue(core._surd!, out Real? symbol))
            symbols[core._surd!] = symbol = new(new OpaqueNode(core));
        return (factor * symbol) + shift;
    }
}
