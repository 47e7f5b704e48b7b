using static System.FormattableString;

namespace TransferPoints.Formats;

/// <summary>Brings stated lengths into the unit of the coordinates, and holds them against the geometry.</summary>
internal static class StatedLengths
{
    // Track is seldom this many times longer or shorter than the straight line, and metres and feet differ by more.
    private const double Plausible = 2.5;

    public static void Apply(Draft draft, string? coordinateUnit, ReadContext context)
    {
        context.Use(context.Names.StatedLengthUnit);
        if (context.Options.StatedLengths)
            Convert(draft, coordinateUnit, context);
        else if (context.Options.StatedLengthUnit is not null)
            throw BadOption(context.Names.StatedLengthUnit, $"it only applies with {context.Names.StatedLengths}");
    }

    private static void Convert(Draft draft, string? coordinateUnit, ReadContext context)
    {
        double[] straight = [.. draft.Links.Select(link => Straight(draft.Nodes.Sites, link))];
        List<Line> lines = TakeLines(draft, straight, context);

        // The median is not misled by a few winding lines, or by a few typing errors.
        double median = lines.Select(line => line.Stated.ToDouble() / line.Drawn).Order().ElementAt(lines.Count / 2);
        string? statedUnit = context.Options.StatedLengthUnit ?? draft.StatedLengthUnit;
        Rational factor = Factor(statedUnit, coordinateUnit, median, context);
        median *= factor.ToDouble();
        string finding = Invariant($"stated lengths are typically {median:G3} times those of the geometry");
        if (IsPlausible(median) || (draft.AreLengthsMeasured && context.Options.StatedLengthUnit is null))
        {
            context.Note(finding);
        }
        else
        {
            context.Warn(
                $"{finding}, so their unit is probably not that of the coordinates; "
                    + $"name it with {context.Names.StatedLengthUnit}"
            );
        }

        foreach (Line line in lines)
            Share(line, line.Stated * factor, draft.Links, straight);
    }

    private static double Straight(List<Site> sites, Link link) =>
        double.Hypot(
            (sites[link.From].X - sites[link.To].X).ToDouble(),
            (sites[link.From].Y - sites[link.To].Y).ToDouble()
        );

    /// <summary>Takes the stated lengths off the links, and returns the lines that have a usable one.</summary>
    private static List<Line> TakeLines(Draft draft, double[] straight, ReadContext context)
    {
        List<Link> links = draft.Links;
        var lines = new List<Line>();
        int missing = 0;
        for (int i = 0; i < links.Count; i += links[i].Pieces)
        {
            Real? stated = links[i].Length;
            links[i].Length = null;
            if (stated?.Sign < 0)
                throw draft.LinkSource.Error(links[i].At, "the length is negative");
            double drawn = new ArraySegment<double>(straight, i, links[i].Pieces).Sum();
            // Such a line is merged away, or refused for its coordinates, later on.
            if (!double.IsFinite(drawn) || drawn == 0)
                continue;
            if (stated?.Sign > 0)
                lines.Add(new Line(i, stated, drawn));
            else
                missing++;
        }
        if (lines.Count == 0)
            throw draft.LinkSource.Error($"{context.Names.StatedLengths} is given, but no link states a length");
        if (missing > 0)
        {
            context.Warn(
                $"links whose stated length is missing or 0, and which keep the length of their geometry: {missing}"
            );
        }
        return lines;
    }

    private static bool IsPlausible(double ratio) => ratio is > 1 / Plausible and < Plausible;

    /// <summary>How many coordinate units one unit of stated length is.</summary>
    private static Rational Factor(string? statedUnit, string? coordinateUnit, double median, ReadContext context)
    {
        if (statedUnit is null)
        {
            string known = coordinateUnit is null ? "" : $" ({coordinateUnit})";
            context.Note(
                $"stated lengths name no unit and are taken in that of the coordinates{known}; "
                    + $"{context.Names.StatedLengthUnit} sets another"
            );
            return 1;
        }
        if (Units.Symbol(statedUnit) is not { } unit)
            return GivenFactor(statedUnit, context);
        coordinateUnit ??= GuessCoordinateUnit(unit, median, context);
        context.Note(
            unit == coordinateUnit
                ? $"stated lengths and coordinates are in {unit}"
                : $"stated lengths were converted from {unit} to {coordinateUnit}"
        );
        return LengthUnits.Metres(unit) / LengthUnits.Metres(coordinateUnit);
    }

    private static Rational GivenFactor(string text, ReadContext context)
    {
        if (!Rational.TryParseDecimal(text, out Rational factor) || factor.Sign <= 0)
            throw BadOption(context.Names.StatedLengthUnit, $"{Quote(text)} is not m, km, ft, mi or a positive number");
        context.Note($"one unit of stated length is {text} units of the coordinates");
        return factor;
    }

    /// <summary>The first unit in which the geometry is about as long as stated, or else that of the lengths.</summary>
    private static string GuessCoordinateUnit(string lengthUnit, double median, ReadContext context)
    {
        bool Fits(string unit) =>
            IsPlausible(median * (LengthUnits.Metres(lengthUnit) / LengthUnits.Metres(unit)).ToDouble());

        string[] guesses = [lengthUnit, "m", "ft", "km"];
        string guess = guesses.FirstOrDefault(Fits, lengthUnit);
        context.Warn(
            $"the coordinates name no unit and are taken as {guess} to compare them with stated lengths; "
                + $"{context.Names.CoordinateUnit} sets another"
        );
        return guess;
    }

    /// <summary>Divides a line's length among its pieces in proportion, so that they add up to it exactly.</summary>
    private static void Share(Line line, Real length, List<Link> links, double[] straight)
    {
        // Shares are cut to twelve decimals, but never to 0, and the last piece takes the rest.
        const long Scale = 1_000_000_000_000;
        int last = line.First + links[line.First].Pieces - 1;
        // A piece whose ends coincide is merged away, and must not take any length with it.
        while (straight[last] == 0)
            last--;
        Real rest = length;
        for (int i = line.First; i < last; i++)
        {
            if (straight[i] == 0)
                continue;
            Real share = length * new Rational(Math.Max(1, (long)(straight[i] / line.Drawn * Scale)), Scale);
            links[i].Length = share;
            rest -= share;
        }
        links[last].Length = rest;
    }

    /// <summary>The links from one index on that one length is stated for, and their length as drawn.</summary>
    private sealed record Line(int First, Real Stated, double Drawn);
}
