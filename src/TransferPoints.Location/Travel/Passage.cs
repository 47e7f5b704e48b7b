namespace TransferPoints.Location;

/// <summary>
/// A part of a journey over a box of offsets. It is possible where all its conditions are at most 0, and then takes the
/// greatest of its times. A part that can be made in several ways is a list of these.
/// </summary>
internal sealed record Passage(TimeForm[] Times, TimeForm[] Conditions)
{
    public static Passage Taking(Real time) => Taking(new TimeForm(Linear.Of(time)));

    public static Passage Taking(params TimeForm[] times) => new(times, []);

    /// <summary>Each way to make one part and then the other.</summary>
    public static Passage[] Join(Passage[] first, params Passage[] second) =>
        [
            .. from a in first
            from b in second
            select new Passage(
                [.. from s in a.Times from t in b.Times select s + t],
                [.. a.Conditions, .. b.Conditions]
            ),
        ];

    /// <summary>The ways to make a run whose length is linear in the offsets.</summary>
    public static Passage[] Run(StopModel model, Linear length, Box box)
    {
        // The time of a long run is never below that of a short one, so it needs no condition.
        Passage cruising = Taking(new TimeForm((model.Alpha * length) + model.CruiseLoss));
        if (model.Inertia.Sign == 0 || length.Least(box) >= model.CruiseFrom)
            return [cruising];
        Passage brief = Taking(new TimeForm(Linear.Of(Real.Zero), new Radical(length, 4 * model.Inertia)));
        return length.Greatest(box) <= model.CruiseFrom
            ? [brief]
            : [cruising, brief.Provided(length + -model.CruiseFrom)];
    }

    /// <summary>The walk between a place and a new station; none when it is always too long.</summary>
    /// <param name="model">The longest access.</param>
    /// <param name="walk">The walk as a leg without a slope, and as a constant where the edge's ends coincide.</param>
    /// <param name="offset">The station's offset, x or y.</param>
    /// <param name="box">The offsets.</param>
    public static Passage[] Walk(StopModel model, (Leg Leg, Real Constant) walk, Linear offset, Box box)
    {
        (Real scaleSquared, Real foot, Real heightSquared, _) = walk.Leg;
        if (scaleSquared.Sign == 0)
            return model.MaxAccess is null || walk.Constant <= model.MaxAccess ? [Taking(walk.Constant)] : [];

        Linear along = offset + -foot;
        Passage passage = walk.Leg.HasKink
            ? Absolute(Real.Sqrt(scaleSquared) * along, box)
            : Taking(new TimeForm(Linear.Of(Real.Zero), new Radical(along, scaleSquared, heightSquared)));
        if (model.MaxAccess is not { } longest)
            return [passage];
        if (walk.Leg.Reach(longest) is not { } reach)
            return [];
        return [passage.Provided(along + -reach).Provided((-1 * along) + -reach)];
    }

    /// <summary>The same, but only where a function is at most 0.</summary>
    public Passage Provided(Linear condition) => this with { Conditions = [.. Conditions, new TimeForm(condition)] };

    /// <summary>The conditions under which it is possible and takes no more than a budget.</summary>
    public TimeForm[] Within(Real budget) =>
        [.. Conditions, .. Times.Select(time => time + new TimeForm(Linear.Of(-budget)))];

    private static Passage Absolute(Linear value, Box box)
    {
        if (value.Least(box).Sign >= 0)
            return Taking(new TimeForm(value));
        var opposite = new TimeForm(-1 * value);
        return value.Greatest(box).Sign <= 0 ? Taking(opposite) : Taking(opposite, new TimeForm(value));
    }
}
