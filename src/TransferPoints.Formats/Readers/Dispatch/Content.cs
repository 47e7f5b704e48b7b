using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>What a <see cref="Document"/> turns out to hold. The four kinds below are all there are.</summary>
internal abstract record Content
{
    private Content() { }

    /// <summary>Delimited text, or one sheet.</summary>
    public sealed record OneTable(Table Table) : Content;

    /// <summary>The sheets of a workbook that are not empty.</summary>
    public sealed record Sheets(Document[] All) : Content;

    /// <summary>A zip archive that is no workbook.</summary>
    public sealed record Archive(byte[] Bytes) : Content;

    /// <summary>An instance file, a part of one, or GeoJSON.</summary>
    public sealed record Json(Utf8Text Text, string Path) : Content
    {
        private JsonValue? _root;

        /// <summary>Parses the text, unless one of the parts that are to be read from it is past its limit.</summary>
        public JsonValue Parse(params Role[] parts)
        {
            // A parsed file takes several times its size, and counting its tokens first takes next to nothing.
            if (_root is null && Text.IsLarge && parts.Length > 0)
                RefuseOversize(parts);
            return _root ??= JsonValue.Parse(Text, Path);
        }

        private void RefuseOversize(Role[] parts)
        {
            var arrays = new ArrayTally(Path, parts);
            var geometries = new GeometryTally(Path, parts.Contains(Role.Edges) ? Role.Edges : parts[0]);
            JsonTokens.Walk(Text, Visit);
            // GeoJSON holds no trips, so a file of trips is never read as that.
            if (parts is not [Role.Trips])
                geometries.Check();

            void Visit(ref Utf8JsonReader token)
            {
                geometries.Visit(ref token);
                // GeoJSON may have foreign members of any name.
                if (!geometries.IsGeoJson)
                    arrays.Visit(ref token);
            }
        }
    }
}
