using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace TransferPoints.Formats;

/// <summary>
/// Reads demand from an Open Matrix file, version 0.2: HDF5 with matrices in <c>/data</c>, and the ids of their rows
/// and columns in <c>/lookup</c>.
/// </summary>
internal sealed class OmxFile
{
    // So many cells are held at a time.
    private const int BlockCells = 1 << 22;

    private readonly NativeFile _file;
    private readonly SiteTable _places;
    private readonly ReadContext _context;
    private readonly IH5Dataset _matrix;
    private readonly Source _source;

    private OmxFile(NativeFile file, string path, SiteTable places, ReadContext context)
    {
        _file = file;
        _places = places;
        _context = context;
        _matrix = ChooseMatrix(new Source(path));
        _source = new Source(path, $"matrix {Quote(_matrix.Name)}", before: "row ");
    }

    public static TripList Read(string path, SiteTable places, ReadContext context)
    {
        using FileStream stream = InputFile.Open(path);
        try
        {
            using NativeFile file = H5File.Open(new BufferedStream(stream));
            return new OmxFile(file, path, places, context).Read();
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library lets through whatever a damaged file causes in it, and believes any size.
            throw new InputException(
                path,
                null,
                "it cannot be read as an OMX file, which must be little-endian and compressed by zlib if at all: "
                    + $"{Reason(error)}"
            );
        }
    }

    private IH5Dataset[] DataSets(string group, int rank) =>
        _file.LinkExists(group) && _file.Get(group) is IH5Group found
            ?
            [
                .. found
                    .Children()
                    .OfType<IH5Dataset>()
                    .Where(data => data.Space.Rank == rank)
                    .OrderBy(data => data.Name, StringComparer.Ordinal),
            ]
            : [];

    private IH5Dataset ChooseMatrix(Source file)
    {
        IH5Dataset[] all = DataSets("data", rank: 2);
        if (all.Length == 0)
            throw file.Error("it is an HDF5 file without matrices in /data, and of those only OMX is read");
        string option = _context.Names.Matrix;
        string names = QuoteAll(all.Select(matrix => matrix.Name));
        if (_context.Options.Matrix is not { } typed)
            return all is [var only]
                ? only
                : throw file.Error($"it holds the matrices {names}; name that of the demand with {option}");
        _context.Use(option);
        return Named(all, typed) ?? throw file.Error($"{option} is {Quote(typed)}, but the matrices are {names}");
    }

    private static IH5Dataset? Named(IH5Dataset[] all, string typed) =>
        Array.Find(all, data => data.Name == typed) ?? Array.Find(all, data => Header.IsSame(data.Name, typed));

    private TripList Read()
    {
        ulong[] size = _matrix.Space.Dimensions;
        if ((double)size[0] * size[1] > InputLimits.MatrixCells || size.Max() > BlockCells)
            throw _source.Error(
                $"its {size[0]} by {size[1]} cells are past the limit of {InputLimits.MatrixCells}, "
                    + $"or of {BlockCells} a side"
            );
        if (!HdfValues.IsNumeric(_matrix.Type))
            throw _source.Error("it does not hold numbers");
        if (HdfValues.Text(_matrix, "MATRIXTYPE")?.Contains("SKIM", StringComparison.Ordinal) == true)
            _context.Warn($"{_source.Name} is marked as a skim, which holds times or costs, but is read as demand");
        Axis origins = AxisOf(0, _context.Options.OriginColumn, _context.Names.OriginColumn);
        Axis destinations = AxisOf(
            1,
            _context.Options.DestinationColumn ?? _context.Options.OriginColumn,
            _context.Names.DestinationColumn
        );
        return Cells(origins, destinations);
    }

    private TripList Cells(Axis origins, Axis destinations)
    {
        var trips = new TripList(_source);
        var weights = new DecimalCache();
        double? notAvailable = HdfValues.Number(_matrix, "NA");
        int width = destinations.Ids.Length;
        int blockRows = BlockCells / Math.Max(1, width);
        int missing = 0;
        for (int first = 0; first < origins.Ids.Length && width > 0; first += blockRows)
        {
            int rows = Math.Min(blockRows, origins.Ids.Length - first);
            double[] cells = HdfValues.Numbers(
                _matrix,
                new HyperslabSelection(2, [(ulong)first, 0], [(ulong)rows, (ulong)width])
            );
            for (int i = 0; i < cells.Length; i++)
            {
                (int row, int column) = int.DivRem(i, width);
                row += first;
                if (cells[i] == 0)
                    trips.AddDemand(SiteTable.None, SiteTable.None, Real.Zero, row + 1);
                else if (double.IsNaN(cells[i]) || cells[i] == notAvailable)
                    missing++;
                else
                    Add(row, column, cells[i]);
            }
        }
        if (missing > 0)
            _context.Warn($"cells of {_source.Name} that are marked as not available, read as no demand: {missing}");
        return trips;

        void Add(int row, int column, double cell)
        {
            Real weight = weights.Parse(NumberText.Full(cell))
                ?? throw _source.Error(row + 1, $"column {column + 1} is infinite");
            int from = origins.Places[row];
            int to = destinations.Places[column];
            if (from == SiteTable.None)
                _places.Miss(origins.Ids[row], _source, row + 1, _context);
            if (to == SiteTable.None)
                _places.Miss(destinations.Ids[column], _source, row + 1, _context);
            trips.AddDemand(from, to, weight, row + 1);
        }
    }

    /// <summary>
    /// The rows or the columns, by the lookup that is named, or else by the one that fits the places best.
    /// </summary>
    private Axis AxisOf(int dimension, string? typed, string option)
    {
        ulong length = _matrix.Space.Dimensions[dimension];
        // A lookup may say which dimension it is for. Version 0.2.1 spells that in lower case.
        static double? DimensionOf(IH5Dataset lookup) =>
            HdfValues.Number(lookup, "DIM") ?? HdfValues.Number(lookup, "dim");
        IH5Dataset[] lookups = Array.FindAll(DataSets("lookup", rank: 1), lookup =>
            lookup.Space.Dimensions[0] == length && (DimensionOf(lookup) ?? dimension) == dimension
        );
        if (typed is not null && Named(lookups, typed) is { } named)
        {
            _context.Use(option);
            return Distinct(AxisBy(named));
        }
        bool isInherited = dimension == 1 && _context.Options.DestinationColumn is null;
        if (typed is not null && !isInherited)
            throw _source.Error(
                $"{option} is {Quote(typed)}, "
                    + $"but its lookups of that length are {QuoteAll(lookups.Select(lookup => lookup.Name))}"
            );
        if (lookups.Length == 0)
            return Unlabelled((int)length);

        // A lookup with repeats groups the zones into districts.
        Axis[] all = Array.ConvertAll(lookups, AxisBy);
        Axis[] axes = Array.FindAll(all, axis => IdColumns.AreIds(axis.Ids)) is [_, ..] distinct
            ? distinct
            : [Distinct(all[0])];
        Axis best = axes.MaxBy(axis => axis.Known)!;
        if (Array.Find(axes, axis => axis.Known == best.Known && !axis.Places.SequenceEqual(best.Places)) is { } rival)
            throw _source.Error(
                $"its lookups {Quote(best.Name)} and {Quote(rival.Name)} could both be the ids of "
                    + $"{_places.Source.Name}; name one with {option}"
            );
        string note = $"the zones of {_source.Name} are those of its lookup {Quote(best.Name)}";
        if (Array.Exists(axes, axis => axis.Known > 0 && !axis.Places.SequenceEqual(best.Places)))
            _context.Warn($"{note}, which fits the most places; {option} names another");
        else
            _context.Note(note);
        return best;
    }

    private Axis Distinct(Axis axis) =>
        IdColumns.AreIds(axis.Ids)
            ? axis
            : throw _source.Error($"its lookup {Quote(axis.Name)} has gaps or repeats, so it holds no ids");

    private Axis AxisBy(IH5Dataset lookup) => AxisWith(lookup.Name, HdfValues.Texts(lookup));

    private Axis AxisWith(string name, string[] ids) =>
        new(name, ids, Array.ConvertAll(ids, id => _places.FindLoosely(id, context: null)));

    /// <summary>
    /// Models number their zones from 1, unless the file says 0. Failing that, the order of the places must do.
    /// </summary>
    private Axis Unlabelled(int length)
    {
        int first = HdfValues.Number(_file, "INDEX_BASE") == 0 ? 0 : 1;
        Axis numbered = AxisWith("", [.. Enumerable.Range(first, length).Select(zone => $"{zone}")]);
        if (numbered.Known == length || length != _places.Sites.Count)
        {
            _context.Warn($"{_source.Name} has no lookup, so its zones are taken to be numbered from {first}");
            return numbered;
        }
        _context.Warn($"{_source.Name} has no lookup, so its zones are taken in the order of {_places.Source.Name}");
        return numbered with { Places = [.. Enumerable.Range(0, length)] };
    }

    /// <summary>The ids along one side of the matrix, with their places or <see cref="SiteTable.None"/>.</summary>
    private sealed record Axis(string Name, string[] Ids, int[] Places)
    {
        public int Known => Places.Count(place => place != SiteTable.None);
    }
}
