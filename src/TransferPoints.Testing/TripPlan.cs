namespace TransferPoints.Testing;

/// <summary>A trip described from a point that covers it, so that it stays covered while its cell shrinks.</summary>
/// <param name="Anchor">That point, or null for the point of the cell's case.</param>
/// <param name="First">The walk at the first edge.</param>
/// <param name="Second">The walk at the second edge.</param>
/// <param name="Slack">How many quarters its level is above its time at the anchor. With 0 its curve passes through the anchor.</param>
/// <param name="IsReversed">Whether it boards at the second edge.</param>
/// <param name="Weight">Its weight.</param>
internal sealed record TripPlan(Spot? Anchor, Walk First, Walk Second, int Slack, bool IsReversed, int Weight)
{
    public static Gen<TripPlan> Generate() =>
        from anchor in Gen.OneOf(Gen.Constant<Spot?>(null), Spot.Generate().Select(Spot? (spot) => spot))
        from walks in Walk.Generate().Two()
        from slack in Gen.Elements(0, 0, 0, 0, 1, 2, 4, 8, 16)
        from isReversed in Gen.Elements(false, false, true)
        from weight in Gen.Choose(1, 3)
        select new TripPlan(anchor, walks.Item1, walks.Item2, slack, isReversed, weight);

    /// <summary>Two trips that are unrelated, or whose curves cross at the case's point, touch there, or coincide.</summary>
    public static Gen<TripPlan[]> GeneratePair() =>
        from plans in Generate().Two()
        let a = plans.Item1 with
        {
            Anchor = null,
            Slack = 0,
        }
        let b = plans.Item2 with
        {
            Anchor = null,
            Slack = 0,
        }
        // Walks in the same directions give the same gradient.
        let touching = b with
        {
            First = b.First with { Heading = a.First.Heading },
            Second = b.Second with { Heading = a.Second.Heading },
        }
        from pair in Gen.Frequency(
            (4, Gen.Constant<TripPlan[]>([plans.Item1, plans.Item2])),
            (2, Gen.Constant<TripPlan[]>([a, b])),
            (3, Gen.Constant<TripPlan[]>([a, touching])),
            (1, Gen.Constant<TripPlan[]>([a, a with { IsReversed = !a.IsReversed }]))
        )
        select pair;

    public Direction Direction => IsReversed ? Direction.SecondToFirst : Direction.FirstToSecond;

    /// <summary>The two places, the level, and the route that is shortest at the anchor; null when the level is not below the straight distance.</summary>
    public (Site From, Site To, Real Level, Route Route)? Build(CellCase at, Real alpha, int index)
    {
        (Real x, Real y) = Anchor?.In(at.Cell) ?? at.Point;
        Site first = First.Place($"p{index}", at.Network, new(at.Cell.First.Edge, x)),
            second = Second.Place($"q{index}", at.Network, new(at.Cell.Second.Edge, y));
        Route route = at.Cell.Routes.MinBy(r => r.Length(x, y))!;
        Real level = First.Length + Second.Length + (alpha * route.Length(x, y)) + new Rational(Slack, 4);
        if (level >= first.DistanceTo(second))
            return null;
        return IsReversed ? (second, first, level, route) : (first, second, level, route);
    }

    public IEnumerable<TripPlan> Shrink()
    {
        if (Anchor is not null)
        {
            yield return this with
            {
                Anchor = null,
            };
        }

        if (IsReversed)
        {
            yield return this with
            {
                IsReversed = false,
            };
        }

        if (Weight > 1)
        {
            yield return this with
            {
                Weight = 1,
            };
        }

        foreach (int slack in Shrinks.Below(Slack))
        {
            yield return this with
            {
                Slack = slack,
            };
        }

        foreach (Walk walk in First.Shrink())
        {
            yield return this with
            {
                First = walk,
            };
        }

        foreach (Walk walk in Second.Shrink())
        {
            yield return this with
            {
                Second = walk,
            };
        }

        foreach (Spot anchor in Anchor?.Shrink() ?? [])
        {
            yield return this with
            {
                Anchor = anchor,
            };
        }
    }
}
