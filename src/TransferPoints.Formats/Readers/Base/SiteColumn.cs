namespace TransferPoints.Formats;

/// <summary>How the ids of a table's sites were come by.</summary>
internal enum IdOrigin
{
    /// <summary>The format or a heading says that they are ids.</summary>
    Stated,

    /// <summary>The user named their column.</summary>
    Chosen,

    /// <summary>Their column only looks the most like ids.</summary>
    Guessed,

    /// <summary>They are the sites' names.</summary>
    Names,

    /// <summary>They are the sites' positions in the file.</summary>
    Positions,
}

/// <summary>A column or property of a table of sites, which other files might refer to them by.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="ValueAt">The value of the site at a line, row or feature; empty when it has none.</param>
internal sealed record SiteColumn(string Heading, Func<int, string> ValueAt)
{
    /// <summary>The heading of the made-up column that numbers the features of a layer from 1.</summary>
    public const string PositionHeading = "position in file";
}
