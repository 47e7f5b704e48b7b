namespace TransferPoints.Algebra;

/// <summary>The limits past which a call refuses or answers "undecided". Later releases may raise them.</summary>
public static class AlgebraLimits
{
    internal const long Steps = 20_000_000_000;

    /// <summary>The greatest total degree of a polynomial in x and y.</summary>
    public static int Degree => 256;

    /// <summary>The greatest degree on the way from an equation with radicals or quotients to its polynomial.</summary>
    internal static int ReducedDegree => 64;

    /// <summary>
    /// The greatest product of the degrees of two polynomials that are intersected by the exact method.
    /// </summary>
    public static int DegreeProduct => 1024;

    /// <summary>
    /// The most square roots and absolute values of distinct non-constant arguments that are squared away in one
    /// equation.
    /// </summary>
    public static int Radicals => 8;

    /// <summary>The deepest nesting of brackets, functions and powers in text.</summary>
    public static int Nesting => 200;

    /// <summary>
    /// The most digits in a literal, the largest exponent, and the most digits that can be asked for.
    /// </summary>
    public static int Digits => 10_000;

    /// <summary>The most bits of working precision spent on one sign.</summary>
    public static int PrecisionBits => 1 << 18;

    /// <summary>
    /// The arithmetic allowed to one call, in steps of roughly a nanosecond. Steps are counted, not timed.
    /// </summary>
    public static long WorkSteps => Steps;
}
