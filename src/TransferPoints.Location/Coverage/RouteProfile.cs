namespace TransferPoints.Location;

/// <summary>One route of a cell in doubles. It spares most trips their exact curves when a cell is drawn.</summary>
internal sealed class RouteProfile
{
    private readonly Instance _instance;
    private readonly Cell _cell;
    private readonly Route _route;
    private readonly Axis _x;
    private readonly Axis _y;

    // Boarding and the ride between the two edges' ends, and the same between the two segments' ends.
    private readonly double _betweenEdges;
    private readonly double _betweenSegments;
    private readonly double _error;

    public RouteProfile(Instance instance, Cell cell, Route route)
    {
        _instance = instance;
        _cell = cell;
        _route = route;
        _x = new Axis(instance, cell.First, route.SlopeX);
        _y = new Axis(instance, cell.Second, route.SlopeY);
        double boarding = instance.BoardingTime.ToDouble();
        _betweenEdges = boarding + (instance.RoughAlpha * route.Length(_x.EdgeEnd, _y.EdgeEnd).ToDouble());
        _betweenSegments = boarding + (instance.RoughAlpha * route.Length(_x.SegmentEnd, _y.SegmentEnd).ToDouble());
        _error = instance.AbsoluteError + Math.ScaleB(_x.Length + _y.Length, -48);
    }

    /// <summary>A trip's set, or null when it misses the cell.</summary>
    public SetProfile? SetOf(int trip, Direction direction)
    {
        (int placeX, int placeY, _, _) = _instance.TripArray[trip];
        if (direction == Direction.SecondToFirst)
            (placeX, placeY) = (placeY, placeX);
        (double leastX, double mostX) = _x.Access(placeX);
        (double leastY, double mostY) = _y.Access(placeY);
        double least = leastX + leastY + _betweenSegments;
        double most = mostX + mostY + _betweenSegments;
        double level = _instance.Levels[trip];
        double error = _error + (2 * Graph.RelativeError * level);
        if (least > level + error)
            return null;

        LegProfile x = _x.Leg(placeX);
        LegProfile y = _y.Leg(placeY);
        bool isClear = least < level - error && Math.Abs(most - level) > error;
        CellCover cover = (isClear ? ClearCover(x, y, holdsBox: most < level) : null)
            ?? new LevelCurve(_instance, _cell, trip, direction, _route).Cover;
        return cover == CellCover.Nothing ? null : new SetProfile(trip, cover, x, y, level - _betweenEdges);
    }

    /// <summary>The cover of a set that surely meets the cell's box, or null when doubles cannot tell.</summary>
    private CellCover? ClearCover(LegProfile x, LegProfile y, bool holdsBox)
    {
        // On one edge a set lies wholly on one side of x = y, and only the side x <= y belongs to the cell.
        if (_cell.First.Edge == _cell.Second.Edge)
        {
            if (Math.Abs(x.Deepest - y.Deepest) <= _error)
                return null;
            if (x.Deepest > y.Deepest)
                return CellCover.Nothing;
        }
        return holdsBox ? CellCover.Whole : CellCover.Part;
    }

    /// <summary>One of the cell's two segments, and the way that the route leaves it.</summary>
    private sealed class Axis
    {
        private readonly Instance _instance;
        private readonly int _slope;
        private readonly Stretch _edge;
        private readonly Stretch _segment;
        private readonly double _start;
        private readonly double _end;

        public Axis(Instance instance, LinearArcSegment segment, int slope)
        {
            _instance = instance;
            _slope = slope;
            Real length = instance.Network.Length(segment.Edge);
            Graph graph = instance.Network.Graph;
            double startShare = (segment.Start / length).ToDouble();
            double endShare = (segment.End / length).ToDouble();
            _edge = new Stretch(graph, segment.Edge, 0, 1, instance.RoughAlpha);
            _segment = new Stretch(graph, segment.Edge, startShare, endShare, instance.RoughAlpha);
            _start = segment.Start.ToDouble();
            _end = segment.End.ToDouble();
            Length = length.ToDouble();
            EdgeEnd = slope > 0 ? Real.Zero : length;
            SegmentEnd = slope > 0 ? segment.Start : segment.End;
        }

        public double Length { get; }

        /// <summary>The offset at which the route leaves the edge.</summary>
        public Real EdgeEnd { get; }

        /// <summary>The offset at which the route leaves the segment.</summary>
        public Real SegmentEnd { get; }

        public (double Least, double Most) Access(int facility) =>
            _segment.Access(_instance.FacilityX[facility], _instance.FacilityY[facility], _slope);

        public LegProfile Leg(int facility) =>
            new(_edge, Length, (_instance.FacilityX[facility], _instance.FacilityY[facility]), _slope, _start, _end);
    }
}
