using System.IO.Compression;
using System.Text.Json;

namespace TransferPoints.Formats;

/// <summary>What a <see cref="Document"/> turns out to hold. The kinds below are all there are.</summary>
internal abstract record Content
{
    private Content() { }

    /// <summary>Delimited text, or one sheet.</summary>
    public sealed record OneTable(Table Table) : Content;

    /// <summary>A shapefile, or one layer of a GeoPackage.</summary>
    public sealed record Features(Layer Layer) : Content;

    /// <summary>The sheets of a workbook that are not empty, or the layers of a GeoPackage or a zip archive.</summary>
    public sealed record Parts(Document[] All, bool AreLayers) : Content;

    /// <summary>An HDF5 file, which stays on the disk.</summary>
    public sealed record Matrices : Content;

    /// <summary>Any other zip archive. It is held in memory, so there is nothing to release.</summary>
    public sealed record Archive(ZipArchive Zip) : Content;

    /// <summary>An instance file, a part of one, or GeoJSON.</summary>
    public sealed record Json(Utf8Text Text, string Path) : Content
    {
        private JsonValue? _root;
        private Layer? _layer;

        /// <summary>The features if it is GeoJSON, and otherwise null.</summary>
        public Layer? AsLayer(params Role[] parts) =>
            _layer ??= GeoJsonFile.Is(Parse(parts)) ? GeoJsonFile.Read(Parse()) : null;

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
