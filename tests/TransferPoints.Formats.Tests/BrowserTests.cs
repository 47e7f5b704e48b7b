using System.Text.Json;
using static TransferPoints.Formats.Tests.Plans;

namespace TransferPoints.Formats.Tests;

public sealed class BrowserTests : ReaderTests
{
    // Sets all text in DejaVu Sans. Where that is not installed, letter spacing makes the fallback as wide.
    private const string WideFont = """
        const pen = doc.createElement('canvas').getContext('2d'), family = '"DejaVu Sans", sans-serif';
        pen.font = '100px ' + family;
        const sample = 'minimum demand', ems = 9.168, lacking = Math.max(0, ems - pen.measureText(sample).width / 100);
        all('svg text').forEach(e => Object.assign(e.style, { fontFamily: family, letterSpacing: lacking / sample.length + 'em' }));
        """;

    [BrowserFact]
    public Task Report_Map_IsToScaleAndReadable() => AssertToScaleAndReadable(font: "");

    [BrowserFact]
    public Task Report_MapInAWideFont_IsToScaleAndReadable() => AssertToScaleAndReadable(WideFont);

    [BrowserFact]
    public async Task Report_LongNamesAndNumbersInAWideFont_NeitherCollideNorAreCutOff()
    {
        const long Scale = 1_000_000;
        string[] names = ["WWW Hammersmith Mews", "Шереметьево Южный", "MÜNCHEN WESTKREUZ", "mmmmmmmmmmmmmmmmmm"];
        Site[] Enlarged(IEnumerable<Site> sites) =>
            [.. sites.Select((site, i) => new Site(site.Id, Scale * site.X, Scale * site.Y) { Name = names[i % 4] })];
        Instance city = Example("city").Instance;
        var instance = new Instance(
            new Network(Enlarged(city.Network.Nodes), city.Network.Edges),
            Enlarged(city.Facilities),
            city.Trips,
            city.Alpha,
            city.AcceptanceRatio
        );
        JsonElement page = await Ask(
            Solved(new LoadedInstance(instance)),
            1000,
            WideFont
                + """
                const box = e => e.getBoundingClientRect(), texts = all('svg text');
                const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
                const inside = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
                return {
                  labels: all('#map .label').length,
                  overlaps: texts.filter(a => texts.some(b => a !== b && meet(box(a), box(b)))).map(e => e.textContent),
                  cutOff: texts.filter(e => !inside(box(e), box(e.closest('svg[role]')))).map(e => e.textContent),
                };
                """
        );
        Assert.InRange(page.GetProperty("labels").GetInt32(), 10, 100);
        Assert.Empty(Texts(page, "overlaps"));
        Assert.Empty(Texts(page, "cutOff"));
    }

    private async Task AssertToScaleAndReadable(string font)
    {
        StationPlan plan = Solved(Example("city"));
        JsonElement page = await Ask(
            plan,
            1000,
            font
                + """
                const box = e => e.getBoundingClientRect(), centre = e => [box(e).x + box(e).width / 2, box(e).y + box(e).height / 2];
                const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
                const inside = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
                const marks = all('.label, .station, .legend text');
                return {
                  stations: all('#map .station circle').map(centre), bar: all('#map .scale path')[0].getBBox().width, barText: all('#map .scale text')[0].textContent,
                  labels: all('#map .label').map(e => e.textContent),
                  overlaps: marks.filter(a => marks.some(b => a !== b && meet(box(a), box(b)))).map(e => e.textContent),
                  cutOff: all('svg text').filter(e => !inside(box(e), box(e.closest('svg[role]')))).map(e => e.textContent),
                  unnamed: all('svg[role=img]').filter(e => !e.querySelector(':scope > title') || !e.querySelector(':scope > desc')).length,
                };
                """
        );
        Xy[] stations = Points(page.GetProperty("stations"));
        Assert.Equal("2 km", page.GetProperty("barText").GetString());
        Xy drawn = 2000 / page.GetProperty("bar").GetDouble() * (stations[1] - stations[0]),
            real = plan.StationPositions[1] - plan.StationPositions[0];
        Assert.InRange((drawn with { Y = -drawn.Y } - real).Length, 0, 3);
        Assert.Superset(
            plan.Instance.Facilities.Select(place => place.Name).ToHashSet(),
            Texts(page, "labels").ToHashSet()
        );
        Assert.Empty(Texts(page, "overlaps"));
        Assert.Empty(Texts(page, "cutOff"));
        Assert.Equal(0, page.GetProperty("unnamed").GetInt32());
    }

    [BrowserFact]
    public async Task Report_CurvesAsRendered_SatisfyTheirEquations()
    {
        LoadedInstance input = Example("trapezoid");
        JsonElement page = await Ask(
            new(input, [new(0, new Rational(5, 2)), new(1, new Rational(9, 5))]),
            1000,
            """
            const frame = all('#cell .frame')[0].getBBox(), offsets = p => [5 * (p.x - frame.x) / frame.width, 6 - 5 * (p.y - frame.y) / frame.height];
            const star = new DOMPoint(frame.x + frame.width * 2.5 / 5, frame.y + frame.height * (6 - 1.8) / 5);
            return {
              curves: all('#cell .flow .curve').map(c => Array.from({ length: 101 }, (_, i) => offsets(c.getPointAtLength(c.getTotalLength() * i / 100)))),
              holding: all('#cell .flow .set, #cell .chosen').filter(e => e.isPointInFill(star)).length,
            };
            """
        );
        Cell cell = input.Instance.Network.Cells(0, 1).ElementAt(1);
        Assert.Equal(2, page.GetProperty("curves").GetArrayLength());
        Assert.All(page.GetProperty("curves").EnumerateArray(), (curve, trip) =>
            Assert.All(Points(curve), point => AssertOnCurve(input.Instance, cell, trip, point, 1e-3))
        );
        Assert.Equal(3, page.GetProperty("holding").GetInt32());
    }

    [BrowserFact]
    public async Task Report_HostileNamesOnAPhone_StayTextAndFit()
    {
        JsonElement page = await Ask(
            WithHostileNames(),
            380,
            """
            return {
              active: all('script, img, link, iframe, [src], [href]').length + doc.defaultView.performance.getEntriesByType('resource').length,
              title: doc.title, names: all('td bdi').map(e => e.textContent), labels: all('.label').map(e => e.textContent),
              overflow: doc.documentElement.scrollWidth - doc.documentElement.clientWidth,
            };
            """
        );
        Assert.Equal(0, page.GetProperty("active").GetInt32());
        Assert.StartsWith(
            "</title><script>x()</script>: 2 new stations",
            page.GetProperty("title").GetString(),
            StringComparison.Ordinal
        );
        Assert.Superset(
            new HashSet<string> { Hostile, "</svg><script>x()</script>", "a\ufffdb 🚉" },
            Texts(page, "names").ToHashSet()
        );
        Assert.Contains(Hostile, Texts(page, "labels"));
        Assert.Equal(0, page.GetProperty("overflow").GetInt32());
    }

    private static Xy[] Points(JsonElement pairs) =>
        [.. pairs.EnumerateArray().Select(pair => new Xy(pair[0].GetDouble(), pair[1].GetDouble()))];

    private static string[] Texts(JsonElement page, string name) => page.GetProperty(name).Deserialize<string[]>();

    private Task<JsonElement> Ask(StationPlan plan, int width, string script)
    {
        string path = Path.Combine(Folder, "report.html");
        HtmlReport.Write(plan, path);
        return Browser.Ask(path, width, script);
    }
}
