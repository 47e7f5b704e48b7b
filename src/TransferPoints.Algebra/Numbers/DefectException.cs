namespace TransferPoints.Algebra;

/// <summary>
/// A result contradicts a proved bound or an independent check. This is a fault in the library, never in the input.
/// </summary>
/// <param name="message">The contradiction.</param>
public sealed class DefectException(string message) : Exception(message);
