namespace TransferPoints.Algebra;

/// <summary>A closed rectangle with exact sides. It may be a segment or a point.</summary>
public sealed record Box
{
    /// <summary>
    /// The points with <paramref name="x0"/> &lt;= x &lt;= <paramref name="x1"/> and <paramref name="y0"/> &lt;= y
    /// &lt;= <paramref name="y1"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A lower side is above its upper side.</exception>
    public Box(Real x0, Real x1, Real y0, Real y1)
    {
        if (x0 > x1 || y0 > y1)
            throw new ArgumentException("a box needs X0 <= X1 and Y0 <= Y1");
        X0 = x0;
        X1 = x1;
        Y0 = y0;
        Y1 = y1;
    }

    /// <summary>The least x.</summary>
    public Real X0 { get; }

    /// <summary>The greatest x.</summary>
    public Real X1 { get; }

    /// <summary>The least y.</summary>
    public Real Y0 { get; }

    /// <summary>The greatest y.</summary>
    public Real Y1 { get; }

    /// <summary>Whether a point is inside or on a side, exactly.</summary>
    public bool Contains(Real x, Real y) => x >= X0 && x <= X1 && y >= Y0 && y <= Y1;

    /// <summary>The lines of the four sides.</summary>
    internal BivariatePolynomial[] Sides()
    {
        BivariatePolynomial x = BivariatePolynomial.X;
        BivariatePolynomial y = BivariatePolynomial.Y;
        return [Less(x, X0), Less(x, X1), Less(y, Y0), Less(y, Y1)];

        static BivariatePolynomial Less(BivariatePolynomial variable, Real side) =>
            variable - BivariatePolynomial.Constant(side);
    }
}
