using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>The operation at the top of an <see cref="Expression"/>.</summary>
public enum ExpressionKind
{
    /// <summary>An exact number.</summary>
    Constant,

    /// <summary>The variable x.</summary>
    X,

    /// <summary>The variable y.</summary>
    Y,

    /// <summary>The sum of two or more operands. A difference adds a multiple of -1.</summary>
    Sum,

    /// <summary>The product of two or more operands. A quotient multiplies by a power -1.</summary>
    Product,

    /// <summary>One operand to a whole power.</summary>
    Power,

    /// <summary>The non-negative square root of one operand.</summary>
    Sqrt,

    /// <summary>The absolute value of one operand.</summary>
    Abs,
}

/// <summary>
/// A symbolic expression in x and y with exact constants. Immutable and thread-safe. Building one folds constants but
/// never changes the domain: <c>0*sqrt(x)</c> stays undefined for negative x. Equality is by structure.
/// </summary>
public sealed partial class Expression : IEquatable<Expression>
{
    // Every traversal recurses, so depth is what stands between an expression and the end of the stack.
    private const int DepthLimit = 1000;
    private const int ConstantBitLimit = 400_000;

    private static readonly Expression MinusOne = Constant(-1);

    private readonly int _depth;

    private Expression(ExpressionKind kind, Expression[] operands, Real? value = null, int exponent = 0)
    {
        Kind = kind;
        Parts = operands;
        Value = value;
        Exponent = exponent;
        IsPolynomial = kind is not (ExpressionKind.Sqrt or ExpressionKind.Abs) && exponent >= 0;
        HasIrrationalConstant = value is { IsRational: false };
        foreach (Expression operand in operands)
        {
            _depth = Math.Max(_depth, operand._depth + 1);
            IsPolynomial &= operand.IsPolynomial;
            HasIrrationalConstant |= operand.HasIrrationalConstant;
        }
        if (_depth > DepthLimit)
            throw new UndecidedException($"an expression is more than {DepthLimit} operations deep");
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

    /// <summary>Whether it is written without roots, absolute values or division of anything but constants.</summary>
    public bool IsPolynomial { get; }

    internal Expression[] Parts { get; }

    internal bool HasIrrationalConstant { get; }

    /// <summary>The constant expression.</summary>
    public static implicit operator Expression(long value) => Constant(value);

    /// <summary>The constant expression.</summary>
    public static implicit operator Expression(Rational value) => Constant(value);

    /// <summary>The constant expression.</summary>
    /// <exception cref="ArgumentException">The number is not <see cref="Real.IsRadical"/>, so it could not be printed.</exception>
    public static implicit operator Expression(Real value) =>
        value.IsRadical
            ? Constant(value)
            : throw new ArgumentException("A constant must be made of rationals and square roots.", nameof(value));

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression a) =>
        a.Value is { } value ? Constant(-value) : Product([MinusOne, a]);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression a, Expression b) => Sum([a, b]);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression a, Expression b) => Sum([a, -b]);

    /// <summary>The product.</summary>
    public static Expression operator *(Expression a, Expression b) => Product([a, b]);

    /// <summary>The quotient, undefined where the divisor is 0.</summary>
    public static Expression operator /(Expression a, Expression b) => Product([a, Pow(b, -1)]);

    /// <summary>Reads an expression, or an equation <c>a = b</c> as <c>a - b</c>.</summary>
    /// <exception cref="ExpressionSyntaxException">The text is outside the grammar or past <see cref="AlgebraLimits"/>.</exception>
    public static Expression Parse(string text) => ExpressionParser.Parse(text, allowEquation: true);

    /// <summary>Reads a constant expression such as <c>2*sqrt(6)</c> as its exact value.</summary>
    /// <exception cref="ExpressionSyntaxException">The text is outside the grammar, has a variable or has no real value.</exception>
    public static Real ParseConstant(string text) =>
        ExpressionParser.Parse(text, allowEquation: false).Value
        ?? throw (
            text.AsSpan().IndexOfAny('x', 'y') is >= 0 and var at
                ? new ExpressionSyntaxException("a constant cannot hold a variable", at + 1)
                : new ExpressionSyntaxException(
                    "the constant divides by zero or takes the root of a negative number",
                    1
                )
        );

    /// <summary>The non-negative square root, undefined where the radicand is negative.</summary>
    public static Expression Sqrt(Expression radicand) =>
        radicand.Value is { Sign: >= 0 } value ? Constant(Real.Sqrt(value)) : new(ExpressionKind.Sqrt, [radicand]);

    /// <summary>The absolute value.</summary>
    public static Expression Abs(Expression operand) =>
        operand.Value is { } value ? Constant(Real.Abs(value)) : new(ExpressionKind.Abs, [operand]);

    /// <summary>A whole power. Anything defined to the power 0 is 1.</summary>
    /// <exception cref="UndecidedException">The power of a constant is too large to hold.</exception>
    public static Expression Pow(Expression operand, int exponent)
    {
        if (exponent == 1)
            return operand;
        if (operand.Value is not { } value || (exponent < 0 && value.Sign == 0))
            return new(ExpressionKind.Power, [operand], exponent: exponent);
        long bits = value.IsRational
            ? value.Rational.Bits
            : value.AsSurd?.Terms.Max(t => t.Coefficient.Bits + t.Radicand.Bits())
                ?? Math.Abs(value.Enclose(Real.FirstPrecision).Magnitude) + 1;
        CheckSize(bits * Math.Abs((long)exponent));
        return Constant(Real.Pow(value, exponent));
    }

    /// <summary>Text that <see cref="Parse"/> reads back to the same value, with integers and fractions only.</summary>
    public override string ToString() => ExpressionPrinter.Print(this, latex: false);

    /// <summary>The expression for LaTeX's mathematics mode.</summary>
    public string ToLatex() => ExpressionPrinter.Print(this, latex: true);

    /// <inheritdoc/>
    public bool Equals(Expression? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Kind == other.Kind
            && Exponent == other.Exponent
            && Value == other.Value
            && Parts.AsSpan().SequenceEqual(other.Parts)
        );

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Expression);

    /// <inheritdoc/>
    public override int GetHashCode() => Parts.Aggregate(HashCode.Combine(Kind, Exponent, Value), HashCode.Combine);

    internal static Expression Constant(Real value) => new(ExpressionKind.Constant, [], value);

    /// <summary>The flattened sum, with its constants added up into a last term.</summary>
    internal static Expression Sum(ReadOnlySpan<Expression> terms) => Combine(ExpressionKind.Sum, terms);

    /// <summary>The flattened product, with its constants multiplied into a first factor.</summary>
    internal static Expression Product(ReadOnlySpan<Expression> factors) => Combine(ExpressionKind.Product, factors);

    private static Expression Combine(ExpressionKind kind, ReadOnlySpan<Expression> operands)
    {
        bool isSum = kind == ExpressionKind.Sum;
        bool isPolynomial = true;
        Real constant = isSum ? Real.Zero : Real.One;
        int count = 0;
        foreach (ref readonly Expression operand in operands)
        {
            isPolynomial &= operand.IsPolynomial;
            foreach (Expression part in operand.Kind == kind ? operand.Parts : new ReadOnlySpan<Expression>(in operand))
            {
                if (part.Value is not { } value)
                    count++;
                else if ((constant = isSum ? constant + value : constant * value).IsRational)
                    CheckSize(constant.Rational.Bits);
            }
        }
        if (count == 0 || (!isSum && isPolynomial && constant.IsWrittenZero))
            return Constant(constant);

        bool keepConstant = !(isSum ? constant.IsWrittenZero : constant.IsWrittenOne);
        var parts = new Expression[count + (keepConstant ? 1 : 0)];
        int at = keepConstant && !isSum ? 1 : 0;
        if (keepConstant)
            parts[isSum ? count : 0] = Constant(constant);
        foreach (ref readonly Expression operand in operands)
        {
            foreach (Expression part in operand.Kind == kind ? operand.Parts : new ReadOnlySpan<Expression>(in operand))
            {
                if (part.Value is null)
                    parts[at++] = part;
            }
        }

        return parts.Length == 1 ? parts[0] : new(kind, parts);
    }

    private static void CheckSize(long bits)
    {
        if (bits > ConstantBitLimit)
            throw new UndecidedException($"a constant needs more than the limit of {ConstantBitLimit} bits");
    }
}
