using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>What the exact zero tests of one public call have learnt. It lives as long as that call's budget.</summary>
internal sealed class ExpansionMemo
{
    private static readonly ConditionalWeakTable<WorkBudget, ExpansionMemo> ByCall = [];

    /// <summary>The memo of the call on this thread; outside any call, an empty one that is not kept.</summary>
    public static ExpansionMemo Current => WorkBudget.Outermost is { } call ? ByCall.GetValue(call, _ => new()) : new();

    /// <summary>Nested square roots by radicand, so that equal ones cancel without squaring.</summary>
    public Dictionary<Element, Element> SquareRoots { get; } = [];

    /// <summary>The opaque constants, so that one that occurs twice is one symbol.</summary>
    public Dictionary<Surd, Real> Symbols { get; } = [];

    /// <summary>Whether treating opaque constants as symbols has stayed cheap.</summary>
    public bool SymbolsHelp { get; set; } = true;
}
