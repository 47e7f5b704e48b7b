namespace TransferPoints.Algebra;

/// <summary>
/// The surroundings of a point, as that point plus t · (u, v), or those of infinity, as (u, v) / t. The direction (u,
/// v) runs round the square with corners ±1, and t is positive. At t = 0 intervals see the limit in each direction,
/// where in the plane they would see 0/0 or no bound at all.
/// </summary>
internal sealed class PolarChart
{
    // Directions are told apart down to this share of a side.
    private const double NarrowestSector = 1.0 / (1 << 24);
    private const double CutShare = 0.4931;
    private const int SectorLimit = 4000;

    // Each attempt at clearing a sector divides t by this, until it is below the least.
    private const double Shrinking = 4;
    private const double LeastT = 1e-45;

    private readonly (Real X, Real Y)? _centre;

    private PolarChart((Real X, Real Y)? centre) => _centre = centre;

    public static PolarChart AtInfinity { get; } = new(null);

    public static PolarChart At(Real x, Real y) => new((x, y));

    /// <summary>A polynomial in the offsets from the centre.</summary>
    public BivariatePolynomial Centred(Expression polynomial) =>
        Terms.Expand(
            _centre is var (x, y)
                ? polynomial.Substitute(Expression.X + Expression.Constant(x), Expression.Y + Expression.Constant(y))
                : polynomial
        );

    /// <summary>The power of t in a term of a centred polynomial.</summary>
    public int OrderOf(Term term) => (_centre is null ? -1 : 1) * (term.PowerOfX + term.PowerOfY);

    /// <summary>
    /// A t up to which the chart holds no common point, other than in the pieces that are handed to algebra; null when
    /// there is none.
    /// </summary>
    public double? Clearance(CurveProblem problem, Pieces pieces, bool hasQuotients)
    {
        Tape direct = TapeWriter.Write(problem, pieces.Kinks, this);
        Tape? numerators = hasQuotients ? TapeWriter.WriteNumerators(problem, this) : null;
        var side = new Interval(-1, 1);
        var sectors = new Stack<Sector>([new(1, side), new(-1, side), new(side, 1), new(side, -1)]);
        double clearance = 1;
        for (int left = SectorLimit; sectors.TryPop(out Sector? sector); left--)
        {
            if (left == 0)
                return null;
            if (!IsSettled(sector, 0))
            {
                if (sector.Width > NarrowestSector)
                {
                    Array.ForEach(sector.Halves(), sectors.Push);
                    continue;
                }

                // Both curves may run in this direction.
                if (!pieces.TryAdd(direct.KinkSigns))
                    return null;
            }

            while (!IsSettled(sector, clearance))
            {
                clearance /= Shrinking;
                if (clearance < LeastT)
                    return null;
            }
        }

        return clearance;

        bool IsSettled(Sector sector, double t)
        {
            WorkBudget.Spend(40L * direct.Length);
            var range = new Interval(0, t);
            return !direct.MayVanish(sector.U, sector.V, range)
                || pieces.Cover(direct)
                || numerators?.MayVanish(sector.U, sector.V, range) == false;
        }
    }

    /// <summary>The directions along a part of one side of the square.</summary>
    private sealed record Sector(Interval U, Interval V)
    {
        public double Width => U.Width + V.Width;

        public Sector[] Halves() => [new(Lower(U), Lower(V)), new(Upper(U), Upper(V))];

        private static Interval Lower(Interval range) => range with { Upper = range.Lower + (CutShare * range.Width) };

        private static Interval Upper(Interval range) => range with { Lower = range.Lower + (CutShare * range.Width) };
    }
}
