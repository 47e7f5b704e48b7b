using FsCheck;
using FsCheck.Fluent;
using TransferPoints.Tests;

namespace TransferPoints.Testing.Tests;

public class ConjectureTests
{
    private static readonly Arbitrary<int> Numbers = Arb.From(Gen.Choose(0, 1000), n =>
        Enumerable.Range(0, n).Reverse()
    );

    [Fact]
    public void Test_CountsThePremise()
    {
        int claims = 0;
        Finding<int> finding = Conjecture.Test(Numbers, n => n % 2 == 0, _ => ++claims > 0);
        Assert.Equal((Verdict.Survived, 300, claims), (finding.Verdict, finding.Tested, finding.MetPremise));
        Assert.InRange(claims, 100, 200);
    }

    [Fact]
    public void Test_RarePremiseIsNotSurvival() =>
        Assert.Equal(Verdict.TooFewCases, Conjecture.Test(Numbers, n => n < 10, _ => true).Verdict);

    [Fact]
    public void Test_ShrinksWithinThePremise()
    {
        Finding<int> finding = Conjecture.Test(Numbers, n => n % 7 == 0, n => n < 100);
        Assert.Equal((Verdict.Refuted, 105), (finding.Verdict, finding.Counterexample));
    }

    [Fact]
    public void Test_ExceptionIsNoRefutation() =>
        Assert.Throws<DivideByZeroException>(() => Conjecture.Test(Numbers, _ => true, n => n / (n % 2) > 0));

    [Fact]
    public void Test_SeedDecidesTheCases()
    {
        Assert.Equal(Drawn(5), Drawn(5));
        Assert.NotEqual(Drawn(5), Drawn(6));

        static List<string> Drawn(ulong seed)
        {
            var drawn = new List<string>();
            Conjecture.Test(
                Cases.Curves(),
                _ => true,
                c =>
                {
                    drawn.Add(c.ToString());
                    return true;
                },
                count: 5,
                seed: seed
            );
            return drawn;
        }
    }

    [Fact]
    public void Manual_ShowsWhatItsSampleFinds()
    {
        #region doc:conjecture
        // Conjecture: inside a cell, two level curves on one route meet at most twice.
        Finding<CurveCase> finding = Conjecture.Test(
            Cases.Curves(),
            premise: c => c.HasRationalLengths && c.Curves[0].Route == c.Curves[1].Route,
            claim: c =>
                CurveIntersector.Intersect(c.Curves[0].Expression, c.Curves[1].Expression, c.Cell.Box).Points.Count
                <= 2,
            count: 2000
        );
        Console.WriteLine(finding);
        #endregion
        Assert.Equal(Verdict.Refuted, finding.Verdict);
        Assert.Contains(
            $"```text\n{finding}\n```",
            File.ReadAllText(Repository.File("docs/conjectures.md")).ReplaceLineEndings("\n")
        );
    }
}
