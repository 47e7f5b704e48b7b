namespace TransferPoints.Algebra;

/// <summary>Text that is not an expression.</summary>
/// <param name="reason">What is wrong.</param>
/// <param name="column">Where, counted from 1.</param>
public sealed class ExpressionSyntaxException(string reason, int column) : FormatException($"column {column}: {reason}")
{
    /// <summary>The place of the fault, counted from 1.</summary>
    public int Column => column;
}
