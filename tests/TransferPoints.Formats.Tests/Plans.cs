using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace TransferPoints.Formats.Tests;

/// <summary>Inputs for the tests of pictures and maps, and ways to read what was written.</summary>
internal static class Plans
{
    public const string Hostile = "<img src=x>&\"'";

    public static LoadedInstance Example(string name) => InstanceReader.Read(Repository.File($"examples/{name}.json"));

    public static LoadedInstance CityWithStations()
    {
        Instance city = Example("city").Instance;
        return new(
            new(
                city.Network,
                city.Facilities,
                city.Trips,
                city.Alpha,
                city.AcceptanceRatio,
                city.Network.PointsAtAllNodes().Take(5),
                100
            )
        );
    }

    public static StationPlan Solved(LoadedInstance input, int points = 2) =>
        new(input, Solver.Solve(input.Instance, new() { Points = points }));

    /// <summary>The trapezoid with names that try to be markup, or that are not text at all.</summary>
    public static StationPlan WithHostileNames()
    {
        Instance plain = Example("trapezoid").Instance;
        string[] names = [Hostile, "</svg><script>x()</script>", "]]><!--\0\u001b\uffff\u202e", "a\ud800b 🚉"];
        Site[] Renamed(IEnumerable<Site> sites) =>
            [.. sites.Select((site, i) => site with { Id = names[i], Name = names[i] })];
        var input = new LoadedInstance(
            new(
                new(Renamed(plain.Network.Nodes), plain.Network.Edges),
                Renamed(plain.Facilities),
                plain.Trips,
                plain.Alpha
            )
        );
        return new(input, Solver.Solve(input.Instance)) { Name = "</title><script>x()</script>" };
    }

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(stream.ToArray());
    }

    public static XElement Report(StationPlan plan) =>
        XElement.Parse(
            Regex
                .Match(Written(stream => HtmlReport.Write(plan, stream)), "<main>.*</main>", RegexOptions.Singleline)
                .Value
        );

    public static XElement[] OfClass(this XElement root, string name) =>
        [.. root.Descendants().Where(element => (string)element.Attribute("class") == name)];

    public static double Number(this XElement element, string attribute) => (double)element.Attribute(attribute);

    /// <summary>The runs of points of a path of straight lines.</summary>
    public static Xy[][] Runs(this XElement path) =>
        [
            .. ((string)path.Attribute("d"))
                .Replace("Z", "", StringComparison.Ordinal)
                .Split('M', StringSplitOptions.RemoveEmptyEntries)
                .Select(run =>
                    run.Split('L')
                        .Select(pair =>
                            pair.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray()
                        )
                        .Select(pair => new Xy(pair[0], pair[1]))
                        .ToArray()
                ),
        ];

    /// <summary>The offsets at a point of a cell's picture, read from its frame.</summary>
    public static Xy Offsets(XElement picture, Box box, Xy pixel)
    {
        XElement frame = picture.OfClass("frame")[0];
        return new(
            double.Lerp(box.X0.ToDouble(), box.X1.ToDouble(), (pixel.X - frame.Number("x")) / frame.Number("width")),
            double.Lerp(box.Y1.ToDouble(), box.Y0.ToDouble(), (pixel.Y - frame.Number("y")) / frame.Number("height"))
        );
    }

    /// <summary>
    /// Asserts that one of a trip's exact level curves passes within a share of the cell's size of a point.
    /// </summary>
    public static void AssertOnCurve(Instance instance, Cell cell, int trip, Xy point, double share)
    {
        Xy reach = share * XyBox.Of(cell.Box).Size;
        Assert.Contains(instance.LevelCurves(cell, trip), curve =>
        {
            double[] values =
            [
                .. from i in new[] { -1, 0, 1 }
                from j in new[] { -1, 0, 1 }
                select curve.Expression.Approximate(point.X + (i * reach.X), point.Y + (j * reach.Y)),
            ];
            return values.Min() <= 1e-9 && values.Max() >= -1e-9;
        });
    }
}
