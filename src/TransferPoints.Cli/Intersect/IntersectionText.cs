using System.Text;

namespace TransferPoints.Cli;

/// <summary>An answer for people: the points of two curves, or the roots of one equation.</summary>
internal sealed class IntersectionText(Intersection answer, Notation notation, NumberStyle style)
{
    private readonly StringBuilder _text = new();
    private readonly MinimalPolynomials _polynomials = new();

    public string OfPoints()
    {
        if (answer.FindOverlap() is { } overlap)
        {
            Line("Infinitely many common points: the curves share an arc or a region.");
            if (overlap.CommonCurve.Degree > 0)
                Line($"The shared arcs lie on {notation.Print(overlap.CommonCurve.ToExpression())} = 0.");
            ListIsolated(overlap, "isolated point");
        }
        else
        {
            List("common point");
        }

        if (answer.ResultantDegree is { } degree)
            Line(degree < 0 ? "The resultant is zero." : $"The resultant has degree {degree}.");
        return _text.ToString();
    }

    public string OfRoots()
    {
        if (answer.FindOverlap() is { } overlap)
        {
            Line("Infinitely many roots: the equation holds on an interval.");
            ListIsolated(overlap, "isolated root");
        }
        else
        {
            List("real root");
        }

        return _text.ToString();
    }

    private void List(string noun)
    {
        if (answer.Status == IntersectionStatus.Undecided)
        {
            Line($"Undecided: {answer.Reason}.");
            return;
        }

        List(answer.Points, noun);
        if (answer.Reason is { } doubt)
            Line($"The count is proved, but {doubt}.");
    }

    private void ListIsolated(Overlap overlap, string noun)
    {
        if (overlap.IsolatedPoints is { } points)
            List(points, noun);
        else
            Line($"Whether there is an {noun} too is undecided within the limits.");
    }

    private void List(IReadOnlyList<AlgebraicPoint> points, string noun)
    {
        Line(
            points.Count switch
            {
                0 => $"No {noun}.",
                1 => $"1 {noun}:",
                int count => $"{count} {noun}s:",
            }
        );
        foreach (AlgebraicPoint point in points)
            Describe(point);
    }

    private void Describe(AlgebraicPoint point)
    {
        // An equation in one unknown has only the first coordinate.
        IReadOnlyList<string> names = notation.Unknowns;
        Real[] values = [point.X, point.Y];
        double[] estimates = [point.Estimate.X, point.Estimate.Y];
        for (int i = 0; i < names.Count; i++)
            _text.Append("  ").Append(names[i]).Append(" = ").Append(style.ForReading(values[i], estimates[i]));
        Line(point.Multiplicity > 1 ? $"  (multiplicity {point.Multiplicity})" : "");
        if (!style.IsAlgebraic)
            return;
        for (int i = 0; i < names.Count; i++)
            Line("    " + _polynomials.Text(values[i], names[i]));
    }

    private void Line(string text) => _text.Append(text).Append('\n');
}
