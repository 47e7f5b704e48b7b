using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>
/// A number that an <see cref="Element"/> treats as a variable. It is made after, and so ordered above, all that
/// defines it.
/// </summary>
internal abstract class Generator(Real value)
{
    // Constants have the order 0, and the next is kept for one free variable.
    protected const long FirstOrder = 1;

    private static long s_count = FirstOrder;

    public long Order { get; protected init; } = Interlocked.Increment(ref s_count);

    public Real Value => value;

    public static void CheckStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new UndecidedException("square roots are nested too deeply for an exact zero test");
    }

    /// <summary>Decides whether the polynomial with these coefficients, lowest first, is zero at this number.</summary>
    public abstract bool IsRootOf(Element[] coefficients);
}

/// <summary>The square root of a positive element.</summary>
internal sealed class SquareRootGenerator(Element square) : Generator(new Real(new SquareRootNode(square.ToReal())))
{
    public Element Square => square;

    public override bool IsRootOf(Element[] coefficients)
    {
        CheckStack();
        Element a = coefficients[0];
        Element b = coefficients[1];
        int sign = a.ToReal().Sign;
        return sign == -b.ToReal().Sign && (sign == 0 || ((a * a) - (b * b * square)).ToReal().Sign == 0);
    }
}

/// <summary>
/// A constant taken as a free variable. What vanishes with it free vanishes at its value; the converse is not asked of
/// it.
/// </summary>
internal sealed class FreeGenerator(Real value) : Generator(value)
{
    /// <summary>A variable that stands below all other generators.</summary>
    public static FreeGenerator Oldest { get; } = new(Real.Zero) { Order = FirstOrder };

    public override bool IsRootOf(Element[] coefficients) =>
        throw new InvalidOperationException("A free variable has no exact zero test.");
}
