namespace TransferPoints.Testing;

/// <summary>A point of a cell, in eighths of its sides.</summary>
internal sealed record Spot(int AlongX, int AlongY)
{
    private const int Parts = 8;

    public static Gen<Spot> Generate() =>
        from x in Gen.Choose(0, Parts)
        from y in Gen.Choose(0, Parts)
        select new Spot(x, y);

    /// <summary>The offsets, which on one edge are put in order.</summary>
    public (Real X, Real Y) In(Cell cell)
    {
        Box box = cell.Box;
        Real x = box.X0 + ((box.X1 - box.X0) * AlongX / Parts);
        Real y = box.Y0 + ((box.Y1 - box.Y0) * AlongY / Parts);
        return cell.First.Edge == cell.Second.Edge && x > y ? (y, x) : (x, y);
    }

    public IEnumerable<Spot> Shrink() =>
        [
            .. Shrinks.Below(AlongX).Select(x => this with { AlongX = x }),
            .. Shrinks.Below(AlongY).Select(y => this with { AlongY = y }),
        ];
}
