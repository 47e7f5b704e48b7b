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

    /// <summary>The real root, of an odd degree, of one operand.</summary>
    OddRoot,

    /// <summary>The sign of one operand: -1, 0 or 1.</summary>
    Sign,
}
