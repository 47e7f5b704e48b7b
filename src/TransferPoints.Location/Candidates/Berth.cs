using System.Collections.Concurrent;

namespace TransferPoints.Location;

/// <summary>A piece of open track within its section, in lengths that each have a small relative error.</summary>
/// <param name="Section">The section of the <see cref="StopGraph"/>.</param>
/// <param name="Before">The length of the section before the piece.</param>
/// <param name="Length">The length of the piece.</param>
/// <param name="After">The length of the section after it.</param>
internal readonly record struct PlacedPiece(int Section, double Before, double Length, double After);

/// <summary>Where one new station may be: between two exact shares of a piece. Its corners are 0 and 1.</summary>
internal readonly record struct Berth(int Piece, double Start, double End)
{
    public const int Corners = 2;

    public double ShareAt(int corner) => corner == 0 ? Start : End;
}

/// <summary>The way from a new station to an end of its section.</summary>
/// <param name="Vertex">That end.</param>
/// <param name="Slope">1 towards the section's start, -1 towards its end.</param>
/// <param name="AtStart">The length from the berth's first corner.</param>
/// <param name="AtEnd">The length from its second.</param>
internal readonly record struct Port(int Vertex, int Slope, double AtStart, double AtEnd)
{
    public double Shortest => Math.Min(AtStart, AtEnd);
    public double Longest => Math.Max(AtStart, AtEnd);

    public double At(int corner) => corner == 0 ? AtStart : AtEnd;
}

/// <summary>
/// How new stations lie among the existing ones and each other. Any two berths are equal or do not overlap. Stations
/// are interchangeable, so of two with one berth the earlier is taken to be nearer to the edge's start. Thread-safe.
/// </summary>
internal sealed class Berths
{
    private readonly PlacedPiece[] _pieces;
    private readonly ConcurrentDictionary<(int, int), double> _gaps = new();

    /// <param name="graph">The existing stations.</param>
    /// <param name="track">Pieces that have none of them inside.</param>
    public Berths(StopGraph graph, OpenTrack track)
    {
        Graph = graph;
        Track = track;
        _pieces = new PlacedPiece[track.Count];
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            int index = graph.SectionOf(track, piece);
            Section section = graph.Sections[index];
            (Real start, Real end) = track.Offsets(piece);
            _pieces[piece] = new PlacedPiece(
                index,
                (start - section.Start).ToDouble(),
                (end - start).ToDouble(),
                (section.End - end).ToDouble()
            );
        }
    }

    public StopGraph Graph { get; }
    public OpenTrack Track { get; }

    public int SectionOf(Berth berth) => _pieces[berth.Piece].Section;

    /// <summary>The sections that some berths are on, rising and distinct.</summary>
    public int[] SectionsOf(Berth[] all) => [.. all.Select(SectionOf).Distinct().Order()];

    /// <summary>The ends of its section that a station reaches without passing another new one.</summary>
    public Port[] PortsOf(Berth[] all, int station)
    {
        Berth berth = all[station];
        (int index, double before, double length, double after) = _pieces[berth.Piece];
        Section section = Graph.Sections[index];
        var ports = new List<Port>(2);
        if (!HasStationBetween(all, null, station))
            ports.Add(new Port(section.From, 1, before + (berth.Start * length), before + (berth.End * length)));
        if (!HasStationBetween(all, station, null))
            ports.Add(
                new Port(section.To, -1, after + ((1 - berth.Start) * length), after + ((1 - berth.End) * length))
            );
        return [.. ports];
    }

    /// <summary>Whether one station is the next after another on their section.</summary>
    public bool Follows(Berth[] all, int lower, int upper) =>
        Precedes(all, lower, upper) && !HasStationBetween(all, lower, upper);

    /// <summary>The length between corners of two neighbours; infinite where they would be out of order.</summary>
    public double Gap(Berth lower, int lowerCorner, Berth upper, int upperCorner)
    {
        double from = lower.ShareAt(lowerCorner);
        double to = upper.ShareAt(upperCorner);
        if (lower.Piece == upper.Piece)
            return to < from ? double.PositiveInfinity : (to - from) * _pieces[lower.Piece].Length;
        double between = _gaps.GetOrAdd((lower.Piece, upper.Piece), pair =>
            (Track.Offsets(pair.Item2).Start - Track.Offsets(pair.Item1).End).ToDouble()
        );
        return ((1 - from) * _pieces[lower.Piece].Length) + between + (to * _pieces[upper.Piece].Length);
    }

    private bool Precedes(Berth[] all, int a, int b) =>
        SectionOf(all[a]) == SectionOf(all[b])
        && (all[a].Piece, all[a].Start, a).CompareTo((all[b].Piece, all[b].Start, b)) < 0;

    /// <summary>Whether a new station lies between two others on one section, where null stands for its end.</summary>
    private bool HasStationBetween(Berth[] all, int? lower, int? upper)
    {
        for (int s = 0; s < all.Length; s++)
        {
            if ((lower is not { } a || Precedes(all, a, s)) && (upper is not { } b || Precedes(all, s, b)))
                return true;
        }
        return false;
    }
}
