using System.Globalization;
using System.Xml.Linq;
using static TransferPoints.Formats.Tests.Plans;

namespace TransferPoints.Formats.Tests;

public sealed class HtmlReportTests
{
    [Fact]
    public void Write_City_StatesTheResultAndBoundsItsTables()
    {
        XElement page = Report(Solved(Example("city")));
        Assert.Equal("2 new stations capture 15.7% of the demand", page.Descendants("h1").Single().Value);
        Assert.Contains("Proved optimal", page.Value, StringComparison.Ordinal);
        Assert.Equal([2, 39, 15], page.Descendants("tbody").Select(body => body.Elements().Count()));
        Assert.StartsWith(
            "Not captured: the largest 15 of 199 trips",
            page.Descendants("caption").Last().Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Write_OneStationBesideExistingOnes_TellsTheGainApart()
    {
        XElement page = Report(Solved(CityWithStations(), 1));
        Assert.StartsWith("1 new station adds ", page.Descendants("h1").Single().Value, StringComparison.Ordinal);
        Assert.Contains("Boarding adds 100", page.Value, StringComparison.Ordinal);
        Assert.Equal(5, page.OfClass("map")[0].OfClass("existing").Length);
        Assert.NotEmpty(page.OfClass("today")[0].Elements());
        Assert.NotEmpty(page.OfClass("won")[0].Elements());
        Assert.Single(page.OfClass("profile"));
        Assert.Empty(page.OfClass("curve"));
    }

    [Fact]
    public void Write_ThreeStations_DrawsThePairThatWinsMost()
    {
        var plan = new StationPlan(Example("city"), [new(9, 500), new(0, 230), new(7, 388)]);
        Assert.Contains(
            "The cell of Station 2 and Station 3, the pair of new stations whose ride wins most",
            Report(plan).Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Write_StoppedSearch_GivesTheBound()
    {
        LoadedInstance city = Example("city");
        Solution solution = Solver.Solve(city.Instance, new() { Points = 5, TimeLimit = TimeSpan.Zero });
        Assert.Contains(
            $"No choice captures more than {NumberText.Short(solution.UpperBound)}",
            Report(new(city, solution)).OfClass("bounded").Single().Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Write_NoNewStations_ShowsToday() =>
        Assert.StartsWith(
            "The existing stations capture",
            Report(new(CityWithStations(), [])).Descendants("h1").Single().Value,
            StringComparison.Ordinal
        );

    [Fact]
    public void Write_EverythingInOnePointAndNoDemand_HasOnlyFiniteNumbers()
    {
        var input = new LoadedInstance(
            new(new([new("u", 1, 1), new("w", 1, 1)], [new(0, 1, 5)]), [], [], new Rational(1, 2))
        );
        string page = Report(new(input, [new(0, 2), new(0, 2)])).ToString();
        Assert.Contains("2 new stations win no demand", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|INF|Infinity", page);
    }

    [Fact]
    public void Write_DoesNotDependOnTheCulture()
    {
        StationPlan plan = Solved(CityWithStations());
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            odd.NumberFormat.NumberDecimalSeparator,
            odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign
        ) = (",", ".", "−");
        Assert.Equal(All(CultureInfo.InvariantCulture), All(odd));

        string All(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return Written(stream => HtmlReport.Write(plan, stream))
                    + Written(stream => GeoJsonResult.Write(plan, stream))
                    + Written(new CellPicture(plan.Input, 2, 4).Write);
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void MapPicture_HostileNames_StayText()
    {
        XElement map = XElement.Parse(Written(stream => MapPicture.Write(WithHostileNames(), stream)));
        Assert.DoesNotContain(map.Descendants(), element => element.Name.LocalName is "script" or "img");
        Assert.Contains(map.OfClass("label"), label => label.Value == Hostile);
        Assert.Contains(map.OfClass("label"), label => label.Value == "a\ufffdb 🚉");
    }

    [Fact]
    public void StationPlan_Rides_AreTheShortestAndGiveEachTripItsTime()
    {
        StationPlan plan = new(CityWithStations(), [new(9, 500), new(0, 230), new(7, 388), new(7, 1500)]);
        Assert.NotEmpty(plan.Won);
        Assert.All(plan.Won, won =>
            Assert.Equal(
                plan.Coverage.ApproximateTime(won.Key),
                plan.Instance.TravelTime(won.Key, plan.Stations[won.Value.Board], plan.Stations[won.Value.Alight])
                    .ToDouble(),
                1e-6
            )
        );
        Assert.All(plan.Rides, ride =>
            Assert.Equal(
                plan.Instance.Network.Distance(plan.Stations[ride.First], plan.Stations[ride.Second]).ToDouble(),
                ride.Line.Zip(ride.Line.Skip(1), (a, b) => (a - b).Length).Sum(),
                1e-6
            )
        );
        Assert.Equal(plan.Gain.ToDouble(), plan.Rides.Sum(ride => ride.Gain));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Profile_AgreesWithTheExactEvaluator(int edge)
    {
        Instance instance = CityWithStations().Instance;
        NetworkPoint other = new(7, 388);
        int[] offsets = [.. Enumerable.Range(0, 25).Select(i => 50 * i)];
        Assert.Equal(
            offsets.Select(offset => Evaluation.Of(instance, [new(edge, offset), other]).Value.ToDouble()),
            new Journeys(instance, [new(edge, 1), other]).CoveredAlongEdge(
                0,
                [.. offsets.Select(offset => (double)offset)]
            )
        );
    }
}
