using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal sealed class CheckCommand
{
    private readonly InputOptions _input = new();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Argument<string?> _file = new("CERTIFICATE")
    {
        Description = "A file written by solve --certificate.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create() => new CheckCommand().Build();

    private static string Json(Certificate certificate, CertificateVerdict verdict) =>
        JsonText.Object(
            ("valid", JsonText.Boolean(verdict.IsValid)),
            ("value", NumberText.Full(certificate.Value)),
            ("newStations", JsonText.Number(certificate.Points.Count)),
            ("reason", verdict.Fault is null ? null : JsonText.String(verdict.Fault))
        );

    private static string Text(Certificate certificate, CertificateVerdict verdict) =>
        verdict.IsValid
            ? $"Valid: the optimum for {Stations(certificate.Points.Count)} is {NumberText.Full(certificate.Value)}."
            : $"Not valid: {PlainText.Line(verdict.Fault!)}.";

    private static string Stations(int count) =>
        count switch
        {
            1 => "one new station",
            2 => "two stations",
            _ => $"{count} new stations",
        };

    private static CertificateVerdict Check(Instance instance, Certificate certificate)
    {
        using var progress = new ShareLine("checking the certificate");
        return CertificateChecker.CheckWithProgress(instance, certificate, progress);
    }

    private Command Build()
    {
        var command = new Command(
            "check",
            """
            Verify a certificate of optimality against an instance, in exact arithmetic and without the solver.
            Example: transfer-points check examples/city.json city.certificate.json
            """
        )
        {
            _json,
        };
        _input.AddTo(command);
        command.Add(_file);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        (string? input, string file) = Arguments(parsed);
        // The certificate is read first, since a fault in it shows sooner than one in a large input.
        Certificate certificate = CertificateFile.Read(file, _input.Names);
        CertificateVerdict verdict = Check(_input.Load(parsed, input).Instance, certificate);
        Terminal.PrintLine(parsed.GetValue(_json) ? Json(certificate, verdict) : Text(certificate, verdict));
        return verdict.IsValid ? ExitCode.Answer : ExitCode.CheckFailed;
    }

    private (string? Input, string Certificate) Arguments(ParseResult parsed)
    {
        string? first = _input.Argument(parsed);
        if (parsed.GetValue(_file) is { } second)
            return (first, second);
        // With --network there is no INPUT, and the one argument is the certificate.
        if (first is not null && _input.HasNetwork(parsed))
            return (null, first);
        throw new UsageException("check needs an input and a certificate");
    }
}
