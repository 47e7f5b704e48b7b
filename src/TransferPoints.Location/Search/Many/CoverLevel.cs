using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TransferPoints.Location;

/// <summary>What two stations of a box may serve between them, or one with the existing stations.</summary>
internal readonly struct Link(Cover cover, int bound)
{
    public readonly Cover Cover = cover;

    /// <summary>The most units of weight that any one choice of them serves.</summary>
    public readonly int Bound = Math.Min(cover.Weight, bound);
}

/// <summary>
/// A box at one depth of a <see cref="CoverWorker"/>'s dive, and the cut of one of its regions. That region is cut for
/// all the stations that share it, and a part of the box is known by how many of them take the lower half.
/// </summary>
internal sealed unsafe class CoverLevel
{
    private readonly int _stations;
    private readonly AlignedArray<Link> _linkRoom;
    private readonly AlignedArray<Vector512<int>> _restRoom;

    // By both stations. On the diagonal are the links with the existing stations.
    private readonly Link* _links;

    // The links of a station in each half with each station outside the cut, by that station. At _first is the half's
    // link with the existing stations.
    private readonly Link* _ofLower;
    private readonly Link* _ofUpper;

    // The links between stations that share the region, by how many of the two are in the upper half.
    private readonly Link* _within;

    // The union of the covers that the cut does not change.
    private Cover _rest;

    private readonly long[] _served;
    private int _first;
    private Region _lower;
    private Region _upper;

    // The bounds of the links that the cut does not change, of those of each half, and of those within.
    private long _restSum;
    private long _lowerSum;
    private long _upperSum;
    private (int Lower, int Across, int Upper) _withinBounds;

    public CoverLevel(int stations, int vectors)
    {
        const int LinksWithin = 3;
        _stations = stations;
        Regions = new Region[stations];
        _served = new long[stations];
        _linkRoom = new AlignedArray<Link>((stations * (stations + 2)) + LinksWithin);
        _links = _linkRoom.Pointer;
        _ofLower = _links + (stations * stations);
        _ofUpper = _ofLower + stations;
        _within = _ofUpper + stations;
        _restRoom = new AlignedArray<Vector512<int>>(vectors);
    }

    public Region[] Regions { get; }

    /// <summary>The sum of all links' bounds.</summary>
    public long Sum { get; private set; }

    /// <summary>How many stations share the region that is cut.</summary>
    public int Sharing { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int a, int b, in Link link)
    {
        _links[(a * _stations) + b] = link;
        _links[(b * _stations) + a] = link;
    }

    public Region[] CopyRegions() => [.. Regions];

    /// <summary>Works out <see cref="Sum"/> and what each station serves, once all links are set.</summary>
    public void AddUp()
    {
        Sum = 0;
        for (int a = 0; a < _stations; a++)
        {
            _served[a] = 0;
            for (int b = 0; b < _stations; b++)
            {
                Sum += b <= a ? _links[(a * _stations) + b].Bound : 0;
                _served[a] += _links[(a * _stations) + b].Cover.Weight;
            }
        }
    }

    /// <summary>The sum of the weights of a station's covers.</summary>
    public long WeightServedBy(int station) => _served[station];

    /// <summary>Begins the cut of a region, given the first station that has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cut(int first, (Region Lower, Region Upper) halves)
    {
        _first = first;
        _lower = halves.Lower;
        _upper = halves.Upper;
        Sharing = 1;
        while (first + Sharing < _stations && Regions[first + Sharing] == Regions[first])
            Sharing++;
    }

    /// <summary>Bounds the halves' links by the table, and by the links of the whole region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LookUpPairs(PairBounds pairs)
    {
        Link* whole = _links + (_first * _stations);
        ReadOnlySpan<int> lowerRow = pairs.RowOf(_lower);
        ReadOnlySpan<int> upperRow = pairs.RowOf(_upper);
        long before = whole[_first].Bound;
        long lower = before;
        long upper = before;
        for (int s = 0; s < _stations; s++)
        {
            if (IsCut(s))
                continue;
            int zone = pairs.ZoneOf(Regions[s]);
            _ofLower[s] = new Link(whole[s].Cover, Math.Min(whole[s].Bound, lowerRow[zone]));
            _ofUpper[s] = new Link(whole[s].Cover, Math.Min(whole[s].Bound, upperRow[zone]));
            before += whole[s].Bound;
            lower += _ofLower[s].Bound;
            upper += _ofUpper[s].Bound;
        }

        // The stations that share the region have equal links.
        _restSum = Sum - (Sharing * before);
        _lowerSum = lower;
        _upperSum = upper;
        if (Sharing == 1)
            return;
        _restSum -= Sharing * (Sharing - 1L) / 2 * whole[_first + 1].Bound;
        _withinBounds = (
            lowerRow[pairs.ZoneOf(_lower)],
            lowerRow[pairs.ZoneOf(_upper)],
            upperRow[pairs.ZoneOf(_upper)]
        );
    }

    /// <summary>Gives the halves' links their own covers, after <see cref="LookUpPairs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void FindCovers(CoverFinder finder, CoverBits bits)
    {
        _lowerSum = FindCovers(_lower, _ofLower, finder);
        _upperSum = FindCovers(_upper, _ofUpper, finder);
        if (Sharing > 1)
        {
            _within[0] = new Link(finder.Between(_lower, _lower), _withinBounds.Lower);
            _within[1] = new Link(finder.Between(_lower, _upper), _withinBounds.Across);
            _within[2] = new Link(finder.Between(_upper, _upper), _withinBounds.Upper);
            _withinBounds = (_within[0].Bound, _within[1].Bound, _within[2].Bound);
        }

        Cover* rest = stackalloc Cover[InstanceLimits.Points * InstanceLimits.Points];
        int count = 0;
        for (int a = 0; a < _stations; a++)
        {
            for (int b = 0; b <= a && !IsCut(a); b++)
            {
                // No branch: each cover is written, and the next overwrites it unless it counts.
                rest[count] = _links[(a * _stations) + b].Cover;
                count += !IsCut(b) & (rest[count].Weight > 0) ? 1 : 0;
            }
        }
        _rest = bits.Join(rest, count, _restRoom.Pointer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SumOfPairs(int inLower)
    {
        long inUpper = Sharing - inLower;
        long within =
            (inLower * (inLower - 1L) / 2 * _withinBounds.Lower)
            + (inLower * inUpper * _withinBounds.Across)
            + (inUpper * (inUpper - 1) / 2 * _withinBounds.Upper);
        return _restSum + (inLower * _lowerSum) + (inUpper * _upperSum) + within;
    }

    /// <summary>The weight of the union of a part's covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public int WeighPart(int inLower, CoverBits bits, Vector512<int>* room)
    {
        int inUpper = Sharing - inLower;
        Cover* covers = stackalloc Cover[2 * (InstanceLimits.Points + 2)];
        Cover* next = covers;
        *next++ = _rest;
        if (inLower > 0)
            next = AddCovers(_ofLower, next);
        if (inUpper > 0)
            next = AddCovers(_ofUpper, next);
        if (inLower > 1)
            *next++ = _within[0].Cover;
        if (inLower > 0 && inUpper > 0)
            *next++ = _within[1].Cover;
        if (inUpper > 1)
            *next++ = _within[2].Cover;
        return bits.Weigh(covers, (int)(next - covers), room);
    }

    /// <summary>Makes a part the box of another level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyPart(int inLower, CoverLevel target)
    {
        int count = _stations * _stations;
        new ReadOnlySpan<Link>(_links, count).CopyTo(new Span<Link>(target._links, count));
        for (int s = 0; s < _stations; s++)
            target.Regions[s] = Regions[s];
        for (int a = _first; a < _first + Sharing; a++)
        {
            bool isLower = a < _first + inLower;
            Link* links = isLower ? _ofLower : _ofUpper;
            target.Regions[a] = isLower ? _lower : _upper;
            for (int b = 0; b < _stations; b++)
            {
                if (!IsCut(b))
                    target.Set(a, b, links[b]);
                else if (b < a)
                    target.Set(a, b, _within[(isLower ? 0 : 1) + (b < _first + inLower ? 0 : 1)]);
            }
            target.Set(a, a, links[_first]);
        }

        if (Sharing > 1)
        {
            target.AddUp();
            return;
        }

        // Nearly all cuts move one station, and change one link of each other.
        Link* before = _links + (_first * _stations);
        Link* after = target._links + (_first * _stations);
        long ofMoved = 0;
        for (int s = 0; s < _stations; s++)
        {
            target._served[s] = _served[s] - before[s].Cover.Weight + after[s].Cover.Weight;
            ofMoved += after[s].Cover.Weight;
        }
        target._served[_first] = ofMoved;
        target.Sum = SumOfPairs(inLower);
    }

    public Region[] RegionsOfPart(int inLower)
    {
        Region[] regions = CopyRegions();
        Array.Fill(regions, _lower, _first, inLower);
        Array.Fill(regions, _upper, _first + inLower, Sharing - inLower);
        return regions;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCut(int station) => (uint)(station - _first) < (uint)Sharing;

    /// <summary>Returns the sum of the links' bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindCovers(Region half, Link* links, CoverFinder finder)
    {
        links[_first] = new Link(finder.ToExisting(half), int.MaxValue);
        long sum = links[_first].Bound;
        for (int s = 0; s < _stations; s++)
        {
            if (IsCut(s))
                continue;
            // What serves nothing has no half that does.
            if (links[s].Cover.Weight > 0)
                links[s] = new Link(finder.Between(half, Regions[s]), links[s].Bound);
            sum += links[s].Bound;
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cover* AddCovers(Link* links, Cover* next)
    {
        for (int s = 0; s < _stations; s++)
        {
            *next = links[s].Cover;
            bool isLink = (s == _first) | !IsCut(s);
            next += isLink & (next->Weight > 0) ? 1 : 0;
        }
        return next;
    }
}
