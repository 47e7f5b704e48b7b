namespace TransferPoints.Cli.Tests;

/// <summary>Third-party networks, whose optima were found by an independent square search in doubles.</summary>
public class RealNetworkTests
{
    private static readonly string[] Settings =
    [
        "--alpha",
        "0.4",
        "--acceptance-ratio",
        "0.9",
        "--coordinates",
        "planar",
    ];

    [DataTheory]
    [InlineData("lintim/toy", "780", "fds")]
    [InlineData("tntp/SiouxFalls", "47700", "fds")]
    [InlineData("lintim/athens", "11801", "fds")]
    [InlineData("lintim/toy", "780", "auto")]
    [InlineData("tntp/SiouxFalls", "47700", "auto")]
    [InlineData("lintim/athens", "11801", "auto")]
    [InlineData("tntp/Berlin-Friedrichshain", "2176.31", "auto")]
    [InlineData("lintim/goevb", "51584", "auto")]
    [InlineData("tntp/Berlin-MPF", "1542.993", "auto")]
    [InlineData("tntp/Chicago-Sketch", "21765.02", "auto")]
    public void Solve_ReproducesTheKnownOptimum(string set, string value, string method)
    {
        Outcome solved = Tool.Run(["solve", ThirdPartyData.Path(set), "--method", method, "--json", .. Settings]);
        Assert.Equal(
            ("optimal", value, value),
            (
                solved["status"],
                solved["value"],
                SolveTests.Evaluate(ThirdPartyData.Path(set), solved, Settings)["value"]
            )
        );
    }

    [DataTheory]
    [InlineData("1")]
    [InlineData("2")]
    public void Solve_MethodsAgreeOnAthensWithExistingStations(string points)
    {
        string[] arguments =
        [
            "solve",
            ThirdPartyData.Path("lintim/athens"),
            "--existing",
            "all-nodes",
            "--points",
            points,
            "--json",
            .. Settings,
        ];
        Outcome boxes = Tool.Run(arguments);
        Outcome paper = Tool.Run([.. arguments, "--method", "fds"]);
        Assert.Equal(("optimal", "optimal", paper["value"]), (boxes["status"], paper["status"], boxes["value"]));
    }

    [DataFact]
    public void Athens_CertifiesAndChecks()
    {
        using var scratch = new Scratch();
        Tool.Run(["solve", ThirdPartyData.Path("lintim/athens"), "--certificate", scratch["athens.json"], .. Settings]);
        Assert.Equal(
            "11801",
            Tool.Run(["check", ThirdPartyData.Path("lintim/athens"), scratch["athens.json"], "--json", .. Settings])[
                "value"
            ]
        );
    }

    [DataFact]
    public void Bart_SolvesAlikeFromItsFeedAndFromTables()
    {
        string[] common = ["--alpha", "0.4", "--acceptance-ratio", "0.9", "--json"];
        Outcome feed = Tool.Run([
            "solve",
            "--network",
            ThirdPartyData.Path("gtfs/bart.zip"),
            "--trips",
            ThirdPartyData.Path("csv/bart/od.csv"),
            .. common,
        ]);
        Assert.Equal(
            ("optimal", Tool.Run(["solve", ThirdPartyData.Path("csv/bart"), .. common])["value"]),
            (feed["status"], feed["value"])
        );
        Assert.All(feed.Json.GetProperty("points").EnumerateArray(), point =>
            Assert.InRange(point.GetProperty("lon").GetDouble(), -122.5, -121.7)
        );
    }
}
