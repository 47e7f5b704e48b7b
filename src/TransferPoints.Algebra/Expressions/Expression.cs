using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>
/// A symbolic expression in x and y with exact constants. Immutable and thread-safe. Building one folds constants but
/// never changes the domain: <c>0*sqrt(x)</c> stays undefined for negative x. Equality is by structure.
/// </summary>
public sealed partial class Expression : IEquatable<Expression>
{
    // Every traversal recurses, so depth is what stands between an expression and the end of the stack.
    private const int DepthLimit = 1000;
    private const int ConstantBitLimit = 400_000;

    // Small whole numbers and powers of a variable are most of a polynomial's text, so each is made only once.
    private const int LargestKeptInteger = 1024;
    private const int LargestKeptPower = 64;
    private static readonly Expression?[] KeptIntegers = new Expression?[(2 * LargestKeptInteger) + 1];
    private static readonly Expression?[] KeptPowers = new Expression?[2 * (LargestKeptPower + 1)];

    private readonly int _depth;
    private int _hash;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Expression(ExpressionKind kind, Expression[] operands, int exponent = 0, int rootDegree = 0)
    {
        Kind = kind;
        Parts = operands;
        Exponent = exponent;
        RootDegree = rootDegree;
        IsPolynomial = kind <= ExpressionKind.Power && exponent >= 0;
        foreach (Expression operand in operands)
        {
            _depth = Math.Max(_depth, operand._depth + 1);
            IsPolynomial &= operand.IsPolynomial;
            HasIrrationalConstant |= operand.HasIrrationalConstant;
        }

        if (_depth > DepthLimit)
            ThrowTooDeep();
    }

    private Expression(Real value)
    {
        Parts = [];
        Value = value;
        IsPolynomial = true;
        HasIrrationalConstant = !value.IsRational;
    }

    /// <summary>The variable x.</summary>
    public static Expression X { get; } = new(ExpressionKind.X, []);

    /// <summary>The variable y.</summary>
    public static Expression Y { get; } = new(ExpressionKind.Y, []);

    /// <summary>The operation at the top.</summary>
    public ExpressionKind Kind { get; }

    /// <summary>The operands of that operation.</summary>
    public ImmutableArray<Expression> Operands => ImmutableCollectionsMarshal.AsImmutableArray(Parts);

    /// <summary>The number, for a constant; otherwise null.</summary>
    public Real? Value { get; }

    /// <summary>The exponent, for a power; otherwise 0.</summary>
    public int Exponent { get; }

    /// <summary>The degree, for an odd root; otherwise 0.</summary>
    public int RootDegree { get; }

    /// <summary>
    /// Whether it is written without roots, absolute values, signs or division of anything but constants.
    /// </summary>
    public bool IsPolynomial { get; }

    internal Expression[] Parts { get; }

    internal bool HasIrrationalConstant { get; }

    /// <summary>Whether it may fail to be smooth, or to be defined, where its operand is zero.</summary>
    internal bool BreaksAtZero => Kind > ExpressionKind.Power || Exponent < 0;

    /// <summary>The constant expression.</summary>
    public static implicit operator Expression(long value) => Constant(value);

    /// <summary>The constant expression.</summary>
    public static implicit operator Expression(Rational value) => Constant(value);

    /// <summary>The constant expression.</summary>
    public static implicit operator Expression(Real value) => Constant(value);

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression a)
    {
        if (a.Value is not { } value)
            return Product([Constant(-1), a]);
        return value.TryGetInteger(out int integer) ? Constant(-integer) : Constant(-value);
    }

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression a, Expression b) => Sum([a, b]);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression a, Expression b) => Sum([a, -b]);

    /// <summary>The product.</summary>
    public static Expression operator *(Expression a, Expression b) => Product([a, b]);

    /// <summary>The quotient, undefined where the divisor is 0.</summary>
    public static Expression operator /(Expression a, Expression b) => Product([a, Pow(b, -1)]);

    /// <summary>
    /// Reads an expression in x and y, or an equation <c>a = b</c> as <c>a - b</c>. <see cref="Notation"/> reads other
    /// names.
    /// </summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar or past <see cref="AlgebraLimits"/>.
    /// </exception>
    public static Expression Parse(string text) => Notation.Standard.Parse(text);

    /// <summary>Reads a constant expression such as <c>2*sqrt(6)</c> as its exact value.</summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar, has a variable or has no real value.
    /// </exception>
    public static Real ParseConstant(string text) => Notation.Standard.ParseConstant(text);

    /// <summary>The non-negative square root, undefined where the radicand is negative.</summary>
    public static Expression Sqrt(Expression radicand) =>
        radicand.Value is { Sign: >= 0 } value ? Constant(Real.Sqrt(value)) : new(ExpressionKind.Sqrt, [radicand]);

    /// <summary>The real root. One of an even degree is not negative, and is undefined where the radicand is.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The degree is not positive.</exception>
    /// <exception cref="UndecidedException">The degree is past <see cref="AlgebraLimits.Digits"/>.</exception>
    public static Expression Root(Expression radicand, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(degree);
        if (degree > AlgebraLimits.Digits)
            throw new UndecidedException($"the degree of a root is past the limit of {AlgebraLimits.Digits}");
        if (degree == 1)
            return radicand;
        if (degree % 2 == 0)
            return Root(Sqrt(radicand), degree / 2);
        return radicand.Value is { } value
            ? Constant(OddRootNode.Of(value, degree))
            : new(ExpressionKind.OddRoot, [radicand], rootDegree: degree);
    }

    /// <summary>The absolute value.</summary>
    public static Expression Abs(Expression operand) =>
        operand.Value is { } value ? Constant(Real.Abs(value)) : new(ExpressionKind.Abs, [operand]);

    /// <summary>The sign: -1, 0 or 1.</summary>
    public static Expression Sign(Expression operand) =>
        operand.Value is { } value ? Constant(value.Sign) : new(ExpressionKind.Sign, [operand]);

    /// <summary>The lesser value, written with an absolute value.</summary>
    public static Expression Min(Expression a, Expression b) => (a + b - Abs(a - b)) / 2;

    /// <summary>The greater value, written with an absolute value.</summary>
    public static Expression Max(Expression a, Expression b) => (a + b + Abs(a - b)) / 2;

    /// <summary>A whole power. Anything defined to the power 0 is 1.</summary>
    /// <exception cref="UndecidedException">The power of a constant is too large to hold.</exception>
    public static Expression Pow(Expression operand, int exponent)
    {
        if (exponent == 1)
            return operand;
        if (operand.Kind is ExpressionKind.X or ExpressionKind.Y && exponent is >= 0 and <= LargestKeptPower)
        {
            int place = (2 * exponent) + (operand.Kind == ExpressionKind.X ? 0 : 1);
            return KeptPowers[place] ??= new(ExpressionKind.Power, [operand], exponent);
        }

        if (operand.Value is not { } value || (exponent < 0 && value.Sign == 0))
            return new(ExpressionKind.Power, [operand], exponent);
        CheckSize(BitsOf(value) * Math.Abs((long)exponent));
        return Constant(Real.Pow(value, exponent));
    }

    /// <summary>Text that <see cref="Parse"/> reads back to the same value, with integers and fractions only.</summary>
    /// <exception cref="UndecidedException">The text would be too long.</exception>
    public override string ToString() => new ExpressionPrinter(latex: false).Print(this);

    /// <summary>The expression for LaTeX's mathematics mode.</summary>
    public string ToLatex() => new ExpressionPrinter(latex: true).Print(this);

    /// <inheritdoc/>
    public bool Equals(Expression? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && (Kind, Exponent, RootDegree) == (other.Kind, other.Exponent, other.RootDegree)
            && Value == other.Value
            && Parts.AsSpan().SequenceEqual(other.Parts)
        );

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Expression);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        if (_hash == 0)
            _hash = Parts.Aggregate(HashCode.Combine(Kind, Exponent, RootDegree, Value), HashCode.Combine);
        return _hash;
    }

    internal static Expression Constant(Real value) => new(value);

    internal static Expression Constant(long value) =>
        value is >= -LargestKeptInteger and <= LargestKeptInteger
            ? KeptIntegers[value + LargestKeptInteger] ??= new(value)
            : new(value);

    /// <summary>The flattened sum, with its constants added up into a last term.</summary>
    internal static Expression Sum(ReadOnlySpan<Expression> terms) => Combine(ExpressionKind.Sum, terms);

    /// <summary>The flattened product, with its constants multiplied into a first factor.</summary>
    internal static Expression Product(ReadOnlySpan<Expression> factors) => Combine(ExpressionKind.Product, factors);

    private static Expression Combine(ExpressionKind kind, ReadOnlySpan<Expression> operands)
    {
        bool isSum = kind == ExpressionKind.Sum;
        Index placeOfConstant = isSum ? ^1 : 0;
        bool isPolynomial = true;
        Expression? constant = null;
        int count = 0;
        foreach (Expression operand in operands)
        {
            isPolynomial &= operand.IsPolynomial;
            // An operand of the same kind is flat already, so its constant stands at the end where this one's will.
            bool isFlattened = operand.Kind == kind;
            Expression end = isFlattened ? operand.Parts[placeOfConstant] : operand;
            count += isFlattened ? operand.Parts.Length : 1;
            if (end.Value is null)
                continue;
            count--;
            constant = constant is null ? end : Folded(constant, end, isSum);
        }

        if (count == 0)
            return constant ?? Constant(isSum ? 0 : 1);
        // Zero times anything is zero only where that is defined.
        if (!isSum && isPolynomial && constant is { Value.IsWrittenZero: true })
            return constant;
        if (constant?.Value is { } value && (isSum ? value.IsWrittenZero : value.IsWrittenOne))
            constant = null;

        var parts = new Expression[constant is null ? count : count + 1];
        int at = 0;
        if (constant is not null && !isSum)
            parts[at++] = constant;
        foreach (Expression operand in operands)
        {
            if (operand.Kind == kind)
            {
                foreach (Expression part in operand.Parts)
                {
                    if (part.Value is null)
                        parts[at++] = part;
                }
            }
            else if (operand.Value is null)
            {
                parts[at++] = operand;
            }
        }

        if (constant is not null && isSum)
            parts[at] = constant;
        return parts.Length == 1 ? parts[0] : new(kind, parts);
    }

    private static Expression Folded(Expression first, Expression second, bool isSum)
    {
        Real a = first.Value!;
        Real b = second.Value!;
        if (a.TryGetInteger(out int m) && b.TryGetInteger(out int n))
            return Constant(isSum ? (long)m + n : (long)m * n);
        Real result = isSum ? a + b : a * b;
        if (result.IsRational)
            CheckSize(result.Rational.Bits);
        return Constant(result);
    }

    /// <summary>Roughly how many bits each factor of this constant adds to a power.</summary>
    private static long BitsOf(Real value)
    {
        if (value.IsRational)
            return value.Rational.Bits;
        if (value.AsSurd is { } surd)
            return surd.Terms.Max(term => term.Coefficient.Bits + term.Radicand.Bits());
        return Math.Abs(value.Enclose(Real.FirstPrecision).Magnitude) + 1;
    }

    private static void CheckSize(long bits)
    {
        if (bits > ConstantBitLimit)
            throw new UndecidedException($"a constant needs more than the limit of {ConstantBitLimit} bits");
    }

    private static void ThrowTooDeep() =>
        throw new UndecidedException($"an expression is more than {DepthLimit} operations deep");
}
