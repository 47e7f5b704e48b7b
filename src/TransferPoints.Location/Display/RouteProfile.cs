namespace TransferPoints.Location;

/// <summary>One route of a cell in doubles. It spares most trips their exact curves when a cell is drawn.</summary>
internal sealed class RouteProfile
{
    private readonly Instance _instance;
    private readonly Cell _cell;
    private readonly Route _route;
    private readonly RouteSide _x;
    private readonly RouteSide _y;

    // Boarding and the ride between the two edges' ends, and the same between the two segments' ends.
    private readonly double _betweenEdges;
    private readonly double _betweenSegments;
    private readonly TimeMargin _margin;

    public RouteProfile(Instance instance, Cell cell, Route route)
    {
        _instance = instance;
        _cell = cell;
        _route = route;
        _x = new RouteSide(instance, cell.First, route.SlopeX);
        _y = new RouteSide(instance, cell.Second, route.SlopeY);
        RoughTravel travel = instance.Travel.Rough;
        _betweenEdges = travel.WithBoarding(travel.Ride(route.Length(_x.EdgeEnd, _y.EdgeEnd).ToDouble()));
        _betweenSegments = travel.WithBoarding(travel.Ride(route.Length(_x.SegmentEnd, _y.SegmentEnd).ToDouble()));
        _margin = instance.Margin.WithOffsetsOn(_x.Length + _y.Length);
    }

    /// <summary>A trip's set, or null when it misses the cell.</summary>
    public SetProfile? SetOf(int trip, Direction direction)
    {
        (int placeX, int placeY) = _instance.EndsOf(trip, direction);
        TimeRange time = _x.Access(placeX) + _y.Access(placeY) + _betweenSegments;
        double level = _instance.Levels[trip];
        if (!_margin.MayBeWithin(time.Least, level))
            return null;

        LegProfile x = _x.Leg(placeX);
        LegProfile y = _y.Leg(placeY);
        // The exact curve is built only where doubles leave a doubt.
        CellCover cover = ClearCover(time, level, x, y)
            ?? new LevelCurve(_instance, _cell, trip, direction, _route).Cover;
        return cover == CellCover.Nothing ? null : new SetProfile(trip, cover, x, y, level - _betweenEdges);
    }

    /// <summary>How much of the cell a set holds, or null when doubles cannot tell.</summary>
    private CellCover? ClearCover(TimeRange time, double level, LegProfile x, LegProfile y)
    {
        if (!_margin.IsSurelyWithin(time.Least, level))
            return null;

        // On one edge a set lies wholly on one side of x = y, and only the side x <= y belongs to the cell.
        if (_cell.First.Edge == _cell.Second.Edge)
        {
            if (Math.Abs(x.Deepest - y.Deepest) <= _margin.Absolute)
                return null;
            if (x.Deepest > y.Deepest)
                return CellCover.Nothing;
        }

        if (_margin.IsSurelyWithin(time.Most, level))
            return CellCover.Whole;
        return _margin.MayBeWithin(time.Most, level) ? null : CellCover.Part;
    }

    /// <summary>One of the cell's two segments, and the way that the route leaves it.</summary>
    private sealed class RouteSide
    {
        private readonly Instance _instance;
        private readonly int _slope;
        private readonly Stretch _edge;
        private readonly Stretch _segment;
        private readonly double _start;
        private readonly double _end;

        public RouteSide(Instance instance, LinearArcSegment segment, int slope)
        {
            _instance = instance;
            _slope = slope;
            Real length = instance.Network.Length(segment.Edge);
            double startShare = (segment.Start / length).ToDouble();
            double endShare = (segment.End / length).ToDouble();
            _edge = instance.Travel.Rough.StretchOf(segment.Edge);
            _segment = instance.Travel.Rough.StretchOf(segment.Edge, startShare, endShare);
            _start = segment.Start.ToDouble();
            _end = segment.End.ToDouble();
            Length = length.ToDouble();
            EdgeEnd = instance.Network.OffsetOfEnd(segment.Edge, slope);
            SegmentEnd = slope > 0 ? segment.Start : segment.End;
        }

        public double Length { get; }

        /// <summary>The offset at which the route leaves the edge.</summary>
        public Real EdgeEnd { get; }

        /// <summary>The offset at which the route leaves the segment.</summary>
        public Real SegmentEnd { get; }

        public TimeRange Access(int facility) => _instance.Walks.Access(facility, _segment, _slope);

        public LegProfile Leg(int facility) =>
            new(_edge, Length, (_instance.Walks.X[facility], _instance.Walks.Y[facility]), _slope, _start, _end);
    }
}
