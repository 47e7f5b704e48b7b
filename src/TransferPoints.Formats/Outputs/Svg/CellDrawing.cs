using System.Xml.Linq;
using static System.FormattableString;
using static TransferPoints.Formats.CellSymbols;
using static TransferPoints.Formats.Markup;
using static TransferPoints.Formats.NumberText;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws cells of one pair of edges on shared axes, after Figure 4 of the paper.</summary>
internal sealed class CellDrawing
{
    // More cells than this are too small to show candidates in, and finding those would be slow.
    private const int MostCellsWithCandidates = 36;

    // More filled sets than this blend into grey.
    private const int MostFilled = 3;

    // The axes are on the left, the legend on their right, and the notes below both.
    private static readonly XyBox Frame = new(new Xy(88, 38), new Xy(598, 508));
    private readonly Legend _legend = new(corner: new Xy(622, 36), width: 274);
    private readonly List<string> _notes = [];

    private readonly LoadedInstance _input;
    private readonly (int Number, Cell Cell)[] _cells;
    private readonly ChosenPair? _chosen;
    private readonly CellFlows _flows;
    private readonly Axes _axes;
    private readonly Labels _labels = new(Frame);
    private CandidateMark[] _marks = [];
    private bool _hasPointSet;

    public CellDrawing(LoadedInstance input, (int Number, Cell Cell)[] cells, int[] trips, ChosenPair? chosen)
    {
        _input = input;
        _cells = cells;
        _chosen = chosen;
        _flows = new CellFlows(input.Instance, cells.Select(entry => entry.Cell), trips, chosen?.Offsets);
        // The cells come in order, from the lower left to the upper right.
        var offsets = new XyBox(XyBox.Of(cells[0].Cell.Box).Min, XyBox.Of(cells[^1].Cell.Box).Max);
        _axes = new Axes(offsets, Frame);
    }

    private Cell First => _cells[0].Cell;

    private bool IsOneEdge => First.First.Edge == First.Second.Edge;

    public XElement Draw()
    {
        XElement? star = null;
        if (_chosen is not null)
        {
            star = Star(_axes.At(_chosen.Offsets), ("class", "chosen"));
            _labels.Reserve(XyBox.Around(_axes.At(_chosen.Offsets), StarRoom));
        }
        Describe();

        // Each layer adds its own lines to the legend, so they are made in its order and not in that of drawing.
        XElement[] named = [.. _flows.Named.Select(Named)];
        XElement? grey = Unnamed();
        XElement? candidates = Candidates();
        if (_hasPointSet)
            _legend.AddRow(at => Ring(at, Muted), "A set that is one point, or too small to see");
        if (star is not null)
            _legend.AddRow(at => Star(at), "The chosen stations");
        var ground = new CellGround(_cells, _axes, _legend);
        XElement?[] below =
        [
            IsOneEdge ? ground.SwappedHalf() : null,
            ground.Borders(isCrowded: _cells.Length > MostCellsWithCandidates),
            ground.RouteTies(),
        ];
        XElement[] inset = Inset();

        Legend notes = Notes();
        string title = Title();
        return Picture(
            new Xy(MapPicture.Width, notes.Bottom + BottomMargin),
            title,
            string.Join(' ', _notes.Prepend($"Level curves of {Count(_flows.Crossing.Length, "flow")}.")),
            Heading(new Xy(Frame.Min.X, 24), title),
            below,
            grey,
            named,
            _axes.Draw(
                $"x: {_chosen?.First ?? "offset"} along {Axes.Along(_input, First.First.Edge)}",
                $"y: {_chosen?.Second ?? "offset"} along {Axes.Along(_input, First.Second.Edge)}"
            ),
            candidates,
            inset,
            star,
            _legend.Element,
            notes.Element
        );
    }

    private string Title()
    {
        string edges = IsOneEdge
            ? Invariant($"edge {First.First.Edge} with itself")
            : Invariant($"edges {First.First.Edge} and {First.Second.Edge}");
        return _cells.Length == 1
            ? Invariant($"Cell {_cells[0].Number} of {edges}, type {(int)First.Type}")
            : $"The {Count(_cells.Length, "cell")} of {edges}";
    }

    /// <summary>The notes, below the axis title and below the legend, whichever reaches lower.</summary>
    private Legend Notes()
    {
        const double AxisText = 52;
        double top = Math.Max(Frame.Max.Y + AxisText, _legend.Bottom + 4);
        var notes = new Legend(new Xy(Frame.Min.X, top), MapPicture.Width - Frame.Min.X);
        notes.Note(string.Join(' ', _notes));
        return notes;
    }

    private void Describe()
    {
        int count = _flows.Crossing.Length;
        if (First.Routes.Count == 0)
            _notes.Add("The edges are not connected.");
        else if (count == 0)
            _notes.Add("No level curve passes here.");
        else
            _notes.Add("A flow is captured on its curve and on the shaded side of it; its demand is in brackets.");

        if (count > 0 && _input.Instance.TravelSettings?.MaxAccess is not null)
            _notes.Add("Where shading ends without a curve, the access would be too long.");

        if (count > _flows.Named.Length)
        {
            string which = _chosen is null ? "largest" : "nearest to the star";
            int hidden = count - _flows.Named.Length - _flows.Grey.Length;
            string rest = hidden > 0 ? $", and the {Short(hidden)} smallest are left out" : "";
            _notes.Add(
                $"Of {Count(count, "flow")} with a curve here, "
                    + $"the {Short(_flows.Named.Length)} {which} are in colour{rest}."
            );
        }
        if (_flows.Throughout.Length > 0)
        {
            string flows = Count(_flows.Throughout.Length, "flow");
            string demand = Short(_flows.Throughout.Sum(flow => flow.Weight));
            _notes.Add($"Captured at every point, and not drawn: {flows} with a demand of {demand}.");
        }
    }

    private XElement Named(CellFlow flow, int rank)
    {
        const int MostTripsListed = 10;
        var shape = new FlowShape(rank, flow.Sets, _axes);
        _hasPointSet |= shape.Specks.Length > 0;
        string name = Name(flow);
        _legend.AddRow(shape.Swatch, $"{name} ({Short(flow.Weight, digits: 4)})");
        return shape.Draw(
            "cell",
            isBanded: _flows.Named.Length > MostFilled,
            _labels,
            ("class", "flow"),
            ("data-trip", flow.Trips[0]),
            Tag("title", $"{name}: trip {string.Join(", ", flow.Trips.Take(MostTripsListed))}")
        );
    }

    private string Name(CellFlow flow)
    {
        Instance instance = _input.Instance;
        Trip trip = instance.Trips[flow.Trips[0]];
        bool goesBothWays = flow.Trips.Any(t => instance.Trips[t].From != trip.From);
        string from = Label(instance.Facilities[trip.From], Axes.LongestName);
        string to = Label(instance.Facilities[trip.To], Axes.LongestName);
        return $"{from} {(goesBothWays ? "↔" : "→")} {to}";
    }

    private XElement[] Inset()
    {
        if (_chosen is null || CellInset.Window(_axes.Values, _chosen.Offsets, _flows.Named) is not { } window)
            return [];
        _legend.Note($"Enlarged: 1/{Short(_axes.Values.Size.X / window.Size.X, digits: 2)} of each axis, at the star");
        var enlarged = new Axes(window, _legend.Reserve(CellInset.Size));
        return
        [
            Rectangle(_axes.At(window), "none", Ink),
            CellInset.Draw(enlarged, _flows.Named, _marks, _chosen.Offsets),
        ];
    }

    private XElement? Unnamed()
    {
        if (_flows.Grey.Length == 0)
            return null;
        _legend.AddRow(
            at => Stroke(Legend.Dash(at), Grey, width: 1),
            $"Curves of {Count(_flows.Grey.Length, "other flow")}"
        );
        return Tag("g", _flows.Grey.Select(GreyCurves));

        XElement GreyCurves(CellFlow flow)
        {
            IEnumerable<string> curves = flow.CutSets.SelectMany(set => set.Trace(_axes).Curves).Select(Line);
            return Stroke(string.Concat(curves), Grey, width: 0.5, ("class", "curve"), ("data-trip", flow.Trips[0]));
        }
    }

    private XElement? Candidates()
    {
        if (_cells.Length > MostCellsWithCandidates)
        {
            _notes.Add($"Candidates are drawn for up to {Short(MostCellsWithCandidates)} cells.");
            return null;
        }
        try
        {
            _marks = FindMarks();
        }
        catch (UndecidedException limit)
        {
            _notes.Add($"Candidates are not drawn: {limit.Message}.");
            return null;
        }

        bool hasCrossing = _marks.Any(mark => mark.IsCrossing);
        if (hasCrossing)
            _legend.AddRow(at => Mark(at, isCrossing: true), "Candidate: two curves meet");
        _legend.AddRow(at => Mark(at, isCrossing: false), hasCrossing ? "Other candidate" : "Candidate");
        if (_flows.Grey.Length > 0)
            _notes.Add("Only the candidates of the coloured curves are marked.");
        return Tag("g", _marks.Select(Drawn));

        XElement Drawn(CandidateMark mark) =>
            Mark(_axes.At(mark.At), mark.IsCrossing, ("class", mark.IsCrossing ? "crossing" : "candidate"));
    }

    /// <summary>The candidates of the named flows, with the crossings last so that they are drawn on top.</summary>
    private CandidateMark[] FindMarks()
    {
        // Every digit of a crossing would cost its resultant, and a millionth of the picture is enough.
        const int Digits = 7;
        const int MostDecimals = 40;
        double size = Math.Min(_axes.Values.Size.X, _axes.Values.Size.Y);
        int decimals = (int)Math.Clamp(Digits - Math.Log10(size), 0, MostDecimals);
        double Rough(Real value) => value.Enclosure(decimals).Lower.ToDouble();

        // On one edge only x <= y is drawn, and rounding must not move a point of the diagonal out of that.
        bool IsShown(CandidateMark mark) => !IsOneEdge || mark.At.X - mark.At.Y <= Math.Pow(10, -decimals);

        // The limits of access make a grid of candidates, of which most cover nothing.
        IEnumerable<Candidate> Worthwhile(CellArrangement cell) =>
            cell.Candidates()
                .Where(found =>
                    !_input.Instance.HasStops || found.Kind == CandidateKind.Corner || cell.CoveredAt(found).Count > 0
                );

        int[] trips = Array.ConvertAll(_flows.Named, flow => flow.Trips[0]);
        return
        [
            .. _cells
                .SelectMany(entry => Worthwhile(new CellArrangement(_input.Instance, entry.Cell, trips)))
                .Select(found => new CandidateMark(
                    new Xy(Rough(found.X), Rough(found.Y)),
                    found.Kind == CandidateKind.Crossing
                ))
                .Where(IsShown)
                .Distinct()
                .OrderBy(mark => mark.IsCrossing),
        ];
    }
}

/// <summary>Two stations as a point of a cell, with their names.</summary>
internal sealed record ChosenPair(Xy Offsets, string First, string Second);

/// <summary>A candidate by its offsets, and whether two curves meet there.</summary>
internal sealed record CandidateMark(Xy At, bool IsCrossing);
