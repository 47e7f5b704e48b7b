using System.Numerics;

namespace TransferPoints.Algebra;

/// <summary>
/// A subresultant as minors of Sylvester's matrix, expanded row by row without division. The chain's remainders reach
/// far higher degrees before they cancel, and proving those cancellations is dear when coefficients hold many square
/// roots.
/// </summary>
internal static class MinorExpansion
{
    public static BivariatePolynomial Of(BivariatePolynomial f, BivariatePolynomial g, int k)
    {
        int rowsOfF = g.DegreeInY - k;
        int rowsOfG = f.DegreeInY - k;
        int square = rowsOfF + rowsOfG - 1;
        int exchanges = 0;
        // Each minor of the rows so far, by its set of columns. Taking the rows by their first column keeps these few.
        var minors = new Dictionary<uint, Polynomial> { [0] = Polynomial.One };
        for (int shift = 0; shift < rowsOfG; shift++)
        {
            if (shift < rowsOfF)
            {
                minors = Extend(minors, f, shift, required: 0);
                // In Sylvester's order this row stands above the rows of g that were taken before it.
                exchanges += shift;
            }
            minors = Extend(minors, g, shift, required: FirstColumns(Math.Min(shift + 1, square)));
        }
        // The coefficient of y^j is the minor of the first columns and the one for that power.
        Polynomial Coefficient(int j) =>
            minors.GetValueOrDefault(FirstColumns(square) | (1u << (square + k - j)), Polynomial.Zero);
        Polynomial[] rows = [.. Enumerable.Range(0, k + 1).Select(Coefficient)];
        return exchanges % 2 == 0 ? new(rows) : -new BivariatePolynomial(rows);
    }

    private static uint FirstColumns(int count) => (1u << count) - 1;

    /// <summary>
    /// Adds a row, keeping the minors that use all the <paramref name="required"/> columns, which no later row reaches.
    /// </summary>
    private static Dictionary<uint, Polynomial> Extend(
        Dictionary<uint, Polynomial> minors,
        BivariatePolynomial row,
        int shift,
        uint required
    )
    {
        var next = new Dictionary<uint, Polynomial>();
        foreach ((uint columns, Polynomial minor) in minors)
        {
            for (int column = shift; column <= shift + row.DegreeInY; column++)
            {
                uint wider = columns | (1u << column);
                if (wider == columns || (wider & required) != required)
                    continue;
                Polynomial entry = row.Rows[row.DegreeInY + shift - column];
                bool isEven = BitOperations.PopCount(columns >> column) % 2 == 0;
                next[wider] = next.GetValueOrDefault(wider, Polynomial.Zero) + (minor * (isEven ? entry : -entry));
            }
        }

        return next;
    }
}
