namespace TransferPoints.Testing;

/// <summary>A trip described from a point that covers it, so that it stays covered while its cell shrinks.</summary>
/// <param name="Anchor">That point, or null for the point of the cell's case.</param>
/// <param name="First">The walk at the first edge.</param>
/// <param name="Second">The walk at the second edge.</param>
/// <param name="Slack">
/// How many quarters its level is above its time at the anchor. With 0 its curve passes through the anchor.
/// </param>
/// <param name="IsReversed">Whether it boards at the second edge.</param>
/// <param name="Weight">Its weight.</param>
internal sealed record TripPlan(Spot? Anchor, Walk First, Walk Second, int Slack, bool IsReversed, int Weight)
{
    private const int SlackPerUnit = 4;

    public static Gen<TripPlan> Generate() =>
        from anchor in Gen.OneOf(Gen.Constant<Spot?>(null), Spot.Generate().Select(Spot? (spot) => spot))
        from walks in Walk.Generate().Two()
            // No slack is the most common, since curves through one point are the hard case.
        from slack in Gen.Elements(0, 0, 0, 0, 1, 2, 4, 8, 16)
        from isReversed in Gen.Elements(false, false, true)
        from weight in Gen.Choose(1, 3)
        select new TripPlan(anchor, walks.Item1, walks.Item2, slack, isReversed, weight);

    /// <summary>
    /// Two trips that are unrelated, or whose curves cross at the case's point, touch there, or coincide.
    /// </summary>
    public static Gen<TripPlan[]> GeneratePair() =>
        from plans in Generate().Two()
        let a = plans.Item1.ThroughPoint()
        let b = plans.Item2.ThroughPoint()
        let touching = b.HeadingLike(a)
        from pair in Gen.Frequency(
            (4, Gen.Constant<TripPlan[]>([plans.Item1, plans.Item2])),
            (2, Gen.Constant<TripPlan[]>([a, b])),
            (3, Gen.Constant<TripPlan[]>([a, touching])),
            (1, Gen.Constant<TripPlan[]>([a, a.Reversed()]))
        )
        select pair;

    public Direction Direction => IsReversed ? Direction.SecondToFirst : Direction.FirstToSecond;

    /// <summary>The trip in a cell; null when the level is not below the straight distance.</summary>
    public PlacedTrip? Build(CellCase at, Real alpha, Real boardingTime, int index)
    {
        (Real x, Real y) = Anchor?.In(at.Cell) ?? at.Point;
        Site first = First.Place($"p{index}", at.Network, new NetworkPoint(at.Cell.First.Edge, x));
        Site second = Second.Place($"q{index}", at.Network, new NetworkPoint(at.Cell.Second.Edge, y));
        Route route = at.Cell.Routes.MinBy(r => r.Length(x, y))!;

        // The walks are given as their whole lengths, which keeps the level as simple as the ride.
        var travel = new TravelModel(at.Network, alpha, boardingTime, acceptanceRatio: null, settings: null);
        Real level = travel.Time(First.Length, route.Length(x, y), Second.Length) + new Rational(Slack, SlackPerUnit);
        if (level >= first.DistanceTo(second))
            return null;
        (Site from, Site to) = IsReversed ? (second, first) : (first, second);
        return new PlacedTrip(this, from, to, level, route);
    }

    public IEnumerable<TripPlan> Shrink()
    {
        // Each of the first three equals this plan when there is nothing to take away.
        TripPlan[] plainer = [this with { Anchor = null }, this with { IsReversed = false }, this with { Weight = 1 }];
        return
        [
            .. plainer.Where(plan => plan != this),
            .. Shrinks.Below(Slack).Select(slack => this with { Slack = slack }),
            .. First.Shrink().Select(walk => this with { First = walk }),
            .. Second.Shrink().Select(walk => this with { Second = walk }),
            .. (Anchor?.Shrink() ?? []).Select(anchor => this with { Anchor = anchor }),
        ];
    }

    private TripPlan ThroughPoint() => this with { Anchor = null, Slack = 0 };

    private TripPlan Reversed() => this with { IsReversed = !IsReversed };

    // Walks in the same directions give the same gradient.
    private TripPlan HeadingLike(TripPlan other) =>
        this with
        {
            First = First with { Heading = other.First.Heading },
            Second = Second with { Heading = other.Second.Heading },
        };
}

/// <summary>A plan in a cell: its two places, its level, and the route that is shortest at its anchor.</summary>
internal sealed record PlacedTrip(TripPlan Plan, Site From, Site To, Real Level, Route Route);
