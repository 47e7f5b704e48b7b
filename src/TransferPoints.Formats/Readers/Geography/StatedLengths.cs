using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Brings stated lengths into the unit of the coordinates, and holds them against the geometry.</summary>
internal static class StatedLengths
{
    // Track is seldom this many times longer or shorter than the straight line, and metres and feet differ by more.
    private const double Plausible = 2.5;

    public static void Apply(Draft draft, string? coordinateUnit, ReadContext context)
    {
        if (context.Options.StatedLengths)
            Convert(draft, coordinateUnit, context);
        else if (context.Options.StatedLengthUnit is not null)
            throw new InputException("--length-unit", null, "it only applies with --lengths stated");
    }

    private static void Convert(Draft draft, string? coordinateUnit, ReadContext context)
    {
        List<Link> links = draft.Links;
        List<Site> sites = draft.Nodes.Sites;
        double[] straight =
        [
            .. links.Select(link =>
                double.Hypot(
                    (sites[link.From].X - sites[link.To].X).ToDouble(),
                    (sites[link.From].Y - sites[link.To].Y).ToDouble()
                )
            ),
        ];
        var lines = new List<(int First, Real Stated, double Drawn)>();
        int missing = 0;
        for (int i = 0; i < links.Count; i += links[i].Pieces)
        {
            (Real? stated, links[i].Length) = (links[i].Length, null);
            if (stated?.Sign < 0)
                throw draft.LinkSource.Error(links[i].At, "the length is negative");
            double drawn = new ArraySegment<double>(straight, i, links[i].Pieces).Sum();
            if (!double.IsFinite(drawn) || drawn == 0)
                continue;
            if (stated?.Sign > 0)
                lines.Add((i, stated, drawn));
            else
                missing++;
        }
        if (lines.Count == 0)
            throw draft.LinkSource.Error("--lengths stated is given, but no link states a length");
        if (missing > 0)
        {
            context.Warn(
                $"links whose stated length is missing or 0, and which keep the length of their geometry: {missing}"
            );
        }

        double median = lines.Select(line => line.Stated.ToDouble() / line.Drawn).Order().ElementAt(lines.Count / 2);
        Rational factor = Factor(
            context.Options.StatedLengthUnit ?? draft.StatedLengthUnit,
            coordinateUnit,
            median,
            context
        );
        median *= factor.ToDouble();
        if (IsPlausible(median))
            context.Note(Invariant($"stated lengths are typically {median:G3} times those of the geometry"));
        else
        {
            context.Warn(
                Invariant(
                    $"stated lengths are typically {median:G3} times those of the geometry, so their unit is probably not that of the coordinates; name it with --length-unit"
                )
            );
        }

        foreach ((int first, Real stated, double drawn) in lines)
            Share(links, first, stated * factor, straight, drawn);
    }

    private static bool IsPlausible(double ratio) => ratio is > 1 / Plausible and < Plausible;

    /// <summary>How many coordinate units one unit of stated length is.</summary>
    private static Rational Factor(string? statedUnit, string? coordinateUnit, double median, ReadContext context)
    {
        if (statedUnit is null)
        {
            context.Note(
                $"stated lengths name no unit and are taken in that of the coordinates{(coordinateUnit is null ? "" : $" ({coordinateUnit})")}; --length-unit sets another"
            );
            return 1;
        }
        if (Units.Symbol(statedUnit) is not { } unit)
        {
            if (!Rational.TryParseDecimal(statedUnit, out Rational factor) || factor.Sign <= 0)
            {
                throw new InputException(
                    "--length-unit",
                    null,
                    $"{Quote(statedUnit)} is not m, km, ft, mi or a positive number"
                );
            }

            context.Note($"one unit of stated length is {statedUnit} units of the coordinates");
            return factor;
        }
        if (coordinateUnit is null)
        {
            string[] guesses = [unit, "m", "ft", "km"];
            coordinateUnit = guesses.FirstOrDefault(
                guess => IsPlausible(median * (Units.Metres(unit) / Units.Metres(guess)).ToDouble()),
                unit
            );
            context.Warn(
                $"the coordinates name no unit and are taken as {coordinateUnit} to compare them with stated lengths; --coordinate-unit sets another"
            );
        }
        context.Note(
            unit == coordinateUnit
                ? $"stated lengths and coordinates are in {unit}"
                : $"stated lengths were converted from {unit} to {coordinateUnit}"
        );
        return Units.Metres(unit) / Units.Metres(coordinateUnit);
    }

    /// <summary>Divides a line's length among its pieces in proportion, so that they add up to it exactly.</summary>
    private static void Share(List<Link> links, int first, Real length, double[] straight, double drawn)
    {
        const long Scale = 1_000_000_000_000;
        int last = first + links[first].Pieces - 1;
        while (straight[last] == 0)
            last--;
        Real rest = length;
        for (int i = first; i < last; i++)
        {
            if (straight[i] == 0)
                continue;
            Real share = length * new Rational(Math.Max(1, (long)(straight[i] / drawn * Scale)), Scale);
            (links[i].Length, rest) = (share, rest - share);
        }
        links[last].Length = rest;
    }
}
