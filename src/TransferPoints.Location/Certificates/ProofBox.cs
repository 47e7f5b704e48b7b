namespace TransferPoints.Location;

/// <summary>The points of an edge between two fractions of its length.</summary>
internal sealed record EdgePart(int Edge, Rational Start, Rational End)
{
    public Rational Width => End - Start;

    public EdgePart FirstHalf => this with { End = (Start + End) / 2 };

    public EdgePart SecondHalf => this with { Start = (Start + End) / 2 };

    public override string ToString() => $"[{Start}, {End}]";
}

/// <summary>A box of a certificate's tree: a part of an edge for each of the two stations.</summary>
internal sealed record ProofBox(EdgePart X, EdgePart Y)
{
    public (ProofBox First, ProofBox Second) HalvesInX =>
        (this with { X = X.FirstHalf }, this with { X = X.SecondHalf });

    public (ProofBox First, ProofBox Second) HalvesInY =>
        (this with { Y = Y.FirstHalf }, this with { Y = Y.SecondHalf });

    public (Rational X, Rational Y)[] Corners =>
        [(X.Start, Y.Start), (X.Start, Y.End), (X.End, Y.Start), (X.End, Y.End)];

    public static ProofBox Whole(int firstEdge, int secondEdge) =>
        new(new EdgePart(firstEdge, 0, 1), new EdgePart(secondEdge, 0, 1));

    public override string ToString() => $"{X} by {Y}";
}

/// <summary>The symbols of <see cref="PairProof.Tree"/>, and how deep it may be.</summary>
internal static class TreeSymbols
{
    public const char Leaf = '.';
    public const char HalveX = 'x';
    public const char HalveY = 'y';
    public const char Conflict = 'c';

    /// <summary>The checker recurses, so this keeps a file from overflowing its stack.</summary>
    public const int DepthLimit = 400;
}
