namespace TransferPoints.Testing;

/// <summary>How a conjecture fared.</summary>
public enum Verdict
{
    /// <summary>No case refuted it, but too few met its premise for that to mean anything.</summary>
    TooFewCases,

    /// <summary>Enough cases met its premise, and none refuted it. That is evidence and no proof.</summary>
    Survived,

    /// <summary>A case met its premise and not its claim.</summary>
    Refuted,
}

/// <summary>The result of <see cref="Conjecture.Test"/>.</summary>
/// <typeparam name="T">The type of a case.</typeparam>
/// <param name="Verdict">How the conjecture fared.</param>
/// <param name="Tested">How many cases were drawn, up to the first counterexample.</param>
/// <param name="MetPremise">How many of those met the premise.</param>
/// <param name="Counterexample">When refuted, the shrunk case, which still meets the premise.</param>
/// <param name="Shrinks">How many steps made the counterexample smaller.</param>
public sealed record Finding<T>(Verdict Verdict, int Tested, int MetPremise, T? Counterexample, int Shrinks)
{
    /// <inheritdoc/>
    public override string ToString() =>
        $"{Verdict}: {MetPremise} of {Tested} cases met the premise."
        + (Verdict == Verdict.Refuted ? $" After {Shrinks} shrinks:\n{Counterexample}" : "");
}
