using FsCheck;

namespace TransferPoints.Proofs;

/// <summary>
/// A group of claims. No property runs without a false twin, which shows that its cases could have refuted it.
/// </summary>
public abstract class Audit(ITestOutputHelper output)
{
    /// <summary>
    /// The claim must survive with at least 30 cases meeting the premise, and the twin must fall on the same cases.
    /// </summary>
    protected void Check<T>(
        Arbitrary<T> cases,
        Func<T, bool> premise,
        Func<T, bool> claim,
        Func<T, bool> falseTwin,
        int count = 300
    )
    {
        Expect(Verdict.Survived, "Claim", Conjecture.Test(cases, premise, claim, count));
        Refute(cases, premise, falseTwin, count);
    }

    protected void Refute<T>(Arbitrary<T> cases, Func<T, bool> premise, Func<T, bool> falseClaim, int count) =>
        Expect(Verdict.Refuted, "False twin", Conjecture.Test(cases, premise, falseClaim, count));

    private void Expect<T>(Verdict verdict, string name, Finding<T> finding)
    {
        output.WriteLine($"{name}. {finding}");
        Assert.True(finding.Verdict == verdict, $"{name}: expected {verdict}. {finding}");
    }
}
