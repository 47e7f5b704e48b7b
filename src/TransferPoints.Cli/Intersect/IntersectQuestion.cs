namespace TransferPoints.Cli;

/// <summary>The settings that all pairs of one <c>intersect</c> call share.</summary>
internal sealed record IntersectQuestion(bool Exact, int? Digits, Box? Box)
{
    public static Box ParseBox(IReadOnlyList<string> sides)
    {
        if (sides.Count != 4)
            throw new UsageException("a box needs four numbers: X0,X1,Y0,Y1");
        Real[] values = [.. sides.Select(side => CommonOptions.Number($"the box's side '{side}'", side))];
        return values[0] <= values[1] && values[2] <= values[3]
            ? new(values[0], values[1], values[2], values[3])
            : throw new UsageException("a box needs X0 <= X1 and Y0 <= Y1");
    }

    public Intersection Ask(string f, string g, Box? ownBox) =>
        CurveIntersector.Intersect(Parse("first", f), Parse("second", g), ownBox ?? Box, Exact);

    private static Expression Parse(string which, string text)
    {
        try
        {
            return Expression.Parse(text);
        }
        catch (ExpressionSyntaxException error)
        {
            throw new UsageException(
                text.StartsWith("--", StringComparison.Ordinal) && text.Length < 40
                    ? $"'{text}' is not an option, and as an equation: {error.Message}"
                    : $"the {which} equation, {error.Message}"
            );
        }
    }
}
