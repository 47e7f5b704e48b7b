using FsCheck;
using Xunit.Abstractions;

namespace TransferPoints.Testing.Tests;

/// <summary>
/// Measures how often the generators reach the hard cases, judged from what they build and not from how they build it.
/// </summary>
public class ReachTests(ITestOutputHelper output)
{
    private const int Count = 500;

    [Fact]
    public void Networks_HaveCycles() =>
        Reaches(Cases.Networks(), 50, c => c.Network.Edges.Count > c.Network.Nodes.Count - Parts(c.Network));

    [Fact]
    public void Networks_AreDisconnected() => Reaches(Cases.Networks(), 5, c => Parts(c.Network) > 1);

    [Fact]
    public void Networks_HaveIrrationalLengths() =>
        Reaches(Cases.Networks(), 20, c =>
            Enumerable.Range(0, c.Network.Edges.Count).Any(e => !c.Network.Length(e).TryGetRational(out _))
        );

    [Fact]
    public void Cells_AreAntipodal() => Reaches(Cases.Cells(), 25, c => c.Cell.IsAntipodal);

    [Fact]
    public void Cells_LieOnOneEdge() => Reaches(Cases.Cells(), 20, c => c.Cell.First.Edge == c.Cell.Second.Edge);

    [Fact]
    public void Curves_LieInAntipodalCells() => Reaches(Cases.Curves(), 25, c => c.Cell.IsAntipodal);

    [Fact]
    public void Curves_HaveABoardingTime() => Reaches(Cases.Curves(), 30, c => c.Instance.BoardingTime.Sign > 0);

    [Fact]
    public void Curves_HaveAPlaceOnTheTrack() =>
        Reaches(Cases.Curves(), 40, c =>
            c.Instance.Facilities.Any(place =>
                c.Instance.Network.Edges.Any(edge =>
                    c.Instance.Network.Nodes[edge.From] is var u
                    && c.Instance.Network.Nodes[edge.To] is var w
                    && u.DistanceTo(place) + place.DistanceTo(w) == u.DistanceTo(w)
                )
            )
        );

    [Fact]
    public void Curves_Touch() =>
        Reaches(Cases.Curves(), 10, c =>
            c.HasRationalLengths && Touch(c.Curves[0].Expression, c.Curves[1].Expression, c.Point.X, c.Point.Y)
        );

    [Fact]
    public void Curves_ShareAnArc() =>
        Reaches(Cases.Curves(), 5, c =>
            c.HasRationalLengths
            && CurveIntersector.Intersect(c.Curves[0].Expression, c.Curves[1].Expression, c.Cell.Box).Status
                == IntersectionStatus.Infinite
        );

    /// <summary>Both pass smoothly through the point with parallel gradients, and have no common arc.</summary>
    private static bool Touch(Expression f, Expression g, Real x, Real y)
    {
        Expression jacobian =
            (f.Differentiate(Expression.X) * g.Differentiate(Expression.Y))
            - (f.Differentiate(Expression.Y) * g.Differentiate(Expression.X));
        return new[] { f, g, jacobian }.All(e => e.Evaluate(x, y)?.Sign == 0)
            && CurveIntersector.Intersect(f, g).Status == IntersectionStatus.Finite;
    }

    private static int Parts(Network network) =>
        Enumerable
            .Range(0, network.Nodes.Count)
            .Count(v => Enumerable.Range(0, v).All(u => network.Distance(u, v) is null));

    private void Reaches<T>(Arbitrary<T> cases, int percent, Func<T, bool> feature)
    {
        int reached = Conjecture.Test(cases, feature, _ => true, Count).MetPremise;
        output.WriteLine($"{reached} of {Count}");
        Assert.InRange(reached, percent * Count / 100, Count - 1);
    }
}
