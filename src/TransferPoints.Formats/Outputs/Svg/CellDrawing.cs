using System.Xml.Linq;
using static System.FormattableString;
using static TransferPoints.Formats.CellSymbols;
using static TransferPoints.Formats.Svg;

namespace TransferPoints.Formats;

/// <summary>Draws cells of one pair of edges on shared axes, after Figure 4 of the paper.</summary>
internal sealed class CellDrawing
{
    private const int MostCellsWithCandidates = 36,
        MostFilled = 3;
    private const string Grey = "#aab1bb";

    private readonly LoadedInstance _input;
    private readonly (int Number, Cell Cell)[] _cells;
    private readonly ChosenPair? _chosen;
    private readonly CellFlows _flows;
    private readonly Axes _axes;
    private readonly Labels _labels;
    private readonly Legend _legend = new(new(622, 36), 274);
    private readonly List<string> _notes = [];
    private (Xy At, bool IsCrossing)[] _marks = [];
    private bool _hasPointSet;

    public CellDrawing(LoadedInstance input, (int Number, Cell Cell)[] cells, int[] trips, ChosenPair? chosen)
    {
        (_input, _cells, _chosen) = (input, cells, chosen);
        _flows = new(input.Instance, cells.Select(entry => entry.Cell), trips, chosen?.Offsets);
        _axes = new(
            new(Extent.Of(cells[0].Cell.Box).Min, Extent.Of(cells[^1].Cell.Box).Max),
            new(new(88, 38), new(598, 508))
        );
        _labels = new(_axes.Frame);
    }

    private Cell First => _cells[0].Cell;

    private bool IsOneEdge => First.First.Edge == First.Second.Edge;

    public XElement Draw()
    {
        string edges = IsOneEdge
            ? Invariant($"edge {First.First.Edge} with itself")
            : Invariant($"edges {First.First.Edge} and {First.Second.Edge}");
        string title =
            _cells.Length == 1
                ? Invariant($"Cell {_cells[0].Number} of {edges}, type {(int)First.Type}")
                : $"The {Markup.Count(_cells.Length, "cell")} of {edges}";
        XElement? star = _chosen is null ? null : Star(_axes.At(_chosen.Offsets), ("class", "chosen"));
        if (_chosen is not null)
            _labels.Reserve(Extent.Around(_axes.At(_chosen.Offsets), 11));
        Describe();

        // Each layer adds its own lines to the legend.
        XElement[] named = [.. _flows.Named.Select(Named)];
        XElement? grey = Unnamed(),
            candidates = Candidates();
        if (_hasPointSet)
            Explain(at => Ring(at, Muted), "A set that is one point, or too small to see");
        if (star is not null)
            Explain(at => Star(at), "The chosen stations");
        XElement?[] ground = [Outside(), Borders(), RouteTies()];
        XElement[] inset = Inset();
        var notes = new Legend(
            new(_axes.Frame.Min.X, Math.Max(_axes.Frame.Max.Y + 52, _legend.Bottom + 4)),
            MapPicture.Width - _axes.Frame.Min.X
        );
        notes.Note(string.Join(' ', _notes));
        return Picture(
            new(MapPicture.Width, notes.Bottom + 10),
            title,
            string.Join(' ', _notes.Prepend($"Level curves of {Markup.Count(_flows.Crossing.Length, "flow")}.")),
            Text(new(_axes.Frame.Min.X, 24), title, Bold, ("font-size", 14)),
            ground,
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

    private void Explain(Func<Xy, object> symbol, string meaning)
    {
        _legend.Break();
        _legend.Add(symbol, meaning);
    }

    private void Describe()
    {
        int count = _flows.Crossing.Length,
            hidden = count - _flows.Named.Length - _flows.Grey.Length;
        if (First.Routes.Count == 0)
            _notes.Add("The edges are not connected.");
        else if (count == 0)
            _notes.Add("No level curve passes here.");
        else
            _notes.Add("A flow is captured on its curve and on the shaded side of it; its demand is in brackets.");
        if (count > _flows.Named.Length)
        {
            _notes.Add(
                $"Of {Markup.Count(count, "flow")} with a curve here, the {NumberText.Short(_flows.Named.Length)} {(_chosen is null ? "largest" : "nearest to the star")} are in colour"
                    + (hidden > 0 ? $", and the {NumberText.Short(hidden)} smallest are left out." : ".")
            );
        }
        if (_flows.Throughout.Length > 0)
        {
            _notes.Add(
                $"Captured at every point, and not drawn: {Markup.Count(_flows.Throughout.Length, "flow")} with a demand of {NumberText.Short(_flows.Throughout.Sum(flow => flow.Weight))}."
            );
        }
    }

    private XElement Named(CellFlow flow, int rank)
    {
        var shape = new FlowShape(rank, flow.Sets, _axes);
        _hasPointSet |= shape.Specks.Length > 0;
        Trip trip = _input.Instance.Trips[flow.Trips[0]];
        string name =
            $"{Place(trip.From)} {(flow.Trips.Any(t => _input.Instance.Trips[t].From != trip.From) ? "↔" : "→")} {Place(trip.To)}";
        Explain(
            at => Swatch(at, shape.Colour, shape.Colour, shape.Letter, ("fill-opacity", 0.14), ("stroke-width", 1.5)),
            $"{name} ({NumberText.Short(flow.Weight, 4)})"
        );
        return shape.Draw(
            "cell",
            _flows.Named.Length > MostFilled,
            _labels,
            ("class", "flow"),
            ("data-trip", flow.Trips[0]),
            Tag("title", $"{name}: trip {string.Join(", ", flow.Trips.Take(10))}")
        );

        string Place(int place) => Markup.Label(_input.Instance.Facilities[place], 18);
    }

    private XElement[] Inset()
    {
        if (_chosen is null || CellInset.Window(_axes.Values, _chosen.Offsets, _flows.Named) is not { } window)
            return [];
        _legend.Note(
            $"Enlarged: 1/{NumberText.Short(_axes.Values.Size.X / window.Size.X, 2)} of each axis, at the star"
        );
        return
        [
            Rectangle(_axes.At(window), "none", Ink),
            CellInset.Draw(new(window, _legend.Reserve(CellInset.Size)), _flows.Named, _marks, _chosen.Offsets),
        ];
    }

    private XElement? Unnamed()
    {
        if (_flows.Grey.Length == 0)
            return null;
        Explain(at => Stroke(Legend.Dash(at), Grey, 1), $"Curves of {Markup.Count(_flows.Grey.Length, "other flow")}");
        return Tag(
            "g",
            _flows.Grey.Select(flow =>
                Stroke(
                    string.Concat(
                        flow.Sets.Where(set => set.Cover == CellCover.Part)
                            .SelectMany(set => set.Trace(_axes).Curves)
                            .Select(Line)
                    ),
                    Grey,
                    0.5,
                    ("class", "curve"),
                    ("data-trip", flow.Trips[0])
                )
            )
        );
    }

    private XElement? Candidates()
    {
        if (_cells.Length > MostCellsWithCandidates)
            return Without($"Candidates are drawn for up to {NumberText.Short(MostCellsWithCandidates)} cells.");
        // Every digit of a crossing would cost its resultant, and a millionth of the picture is enough.
        int decimals = (int)Math.Clamp(7 - Math.Log10(Math.Min(_axes.Values.Size.X, _axes.Values.Size.Y)), 0, 40);
        try
        {
            _marks =
            [
                .. _cells
                    .SelectMany(entry =>
                        new CellArrangement(
                            _input.Instance,
                            entry.Cell,
                            _flows.Named.Select(flow => flow.Trips[0])
                        ).Candidates()
                    )
                    .Select(candidate =>
                        (
                            At: new Xy(Rough(candidate.X), Rough(candidate.Y)),
                            IsCrossing: candidate.Kind == CandidateKind.Crossing
                        )
                    )
                    .Where(mark => !IsOneEdge || mark.At.X - mark.At.Y <= Math.Pow(10, -decimals))
                    .Distinct()
                    .OrderBy(mark => mark.IsCrossing),
            ];
        }
        catch (UndecidedException limit)
        {
            return Without($"Candidates are not drawn: {limit.Message}.");
        }
        bool hasCrossing = _marks.Any(mark => mark.IsCrossing);
        if (hasCrossing)
            Explain(at => Mark(at, true), "Candidate: two curves meet");
        Explain(at => Mark(at, false), hasCrossing ? "Other candidate" : "Candidate");
        if (_flows.Grey.Length > 0)
            _notes.Add("Only the candidates of the coloured curves are marked.");
        return Tag(
            "g",
            _marks.Select(mark =>
                Mark(_axes.At(mark.At), mark.IsCrossing, ("class", mark.IsCrossing ? "crossing" : "candidate"))
            )
        );

        double Rough(Real value) => value.Enclosure(decimals).Lower.ToDouble();

        XElement? Without(string reason)
        {
            _notes.Add(reason);
            return null;
        }
    }

    private XElement? Outside()
    {
        if (!IsOneEdge || _axes.Values.Max.X <= _axes.Values.Min.Y)
            return null;
        Explain(at => Swatch(at, "#eceef1", Faint, ""), "x > y: the same pairs, swapped");
        Extent frame = _axes.Frame;
        return Tag(
            "path",
            ("class", "outside"),
            ("d", Line(frame.Min with { Y = frame.Max.Y }, frame.Max, frame.Max with { Y = frame.Min.Y }) + "Z"),
            ("fill", "#eceef1")
        );
    }

    private XElement? Borders()
    {
        if (_cells.Length == 1)
            return null;
        Explain(at => Swatch(at, "none", Grey, "0"), "A cell and its number");
        return Tag(
            "g",
            _cells.Select(entry =>
                _axes.At(Extent.Of(entry.Cell.Box)) is var box
                    ? new[]
                    {
                        Rectangle(
                            box,
                            "none",
                            Grey,
                            ("class", "cell"),
                            ("stroke-width", _cells.Length > MostCellsWithCandidates ? 0.4 : 1)
                        ),
                        box.Size is { X: > 30, Y: > 20 }
                            ? Text(
                                box.Min + new Xy(6, 15),
                                Invariant($"{entry.Number}"),
                                ("font-size", 11),
                                ("fill", Muted)
                            )
                            : null,
                    }
                    : null
            )
        );
    }

    /// <summary>In a cell of type 1, the line on which both routes are equally long.</summary>
    private XElement? RouteTies()
    {
        string data = string.Concat(
            _cells
                .Where(entry => entry.Cell.IsAntipodal)
                .Select(entry =>
                {
                    (Route a, Route b, Extent box) = (
                        entry.Cell.Routes[0],
                        entry.Cell.Routes[1],
                        Extent.Of(entry.Cell.Box)
                    );
                    Xy[] corners =
                    [
                        box.Min,
                        box.Min with
                        {
                            X = box.Max.X,
                        },
                        box.Max,
                        box.Max with
                        {
                            X = box.Min.X,
                        },
                        box.Min,
                    ];
                    double[] lead =
                    [
                        .. corners.Select(corner =>
                            ((a.SlopeX - b.SlopeX) * corner.X)
                            + ((a.SlopeY - b.SlopeY) * corner.Y)
                            + (a.Constant - b.Constant).ToDouble()
                        ),
                    ];
                    return Line(
                        Enumerable
                            .Range(0, 4)
                            .Where(i => lead[i] < 0 != lead[i + 1] < 0)
                            .Select(i =>
                                _axes.At(corners[i].Towards(corners[i + 1], lead[i] / (lead[i] - lead[i + 1])))
                            )
                    );
                })
        );
        if (data.Length == 0)
            return null;
        Explain(at => Dashes(Legend.Dash(at)), "Both routes are equally long");
        return Dashes(data, ("class", "tie"));
    }
}

/// <summary>Two stations as a point of a cell, with their names.</summary>
internal sealed record ChosenPair(Xy Offsets, string First, string Second);
