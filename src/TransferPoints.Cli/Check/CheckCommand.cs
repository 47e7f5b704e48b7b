using TransferPoints.Formats;

namespace TransferPoints.Cli;

internal static class CheckCommand
{
    public static Command Create()
    {
        var input = new InputOptions();
        var file = new Argument<string?>("CERTIFICATE")
        {
            Description = "A file written by solve --certificate.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<bool> json = CommonOptions.Json();
        var command = new Command(
            "check",
            """
            Verify a certificate of optimality against an instance, in exact arithmetic and without the solver.
            Example: transfer-points check examples/city.json city.certificate.json
            """
        )
        {
            json,
        };
        input.AddTo(command);
        command.Add(file);
        command.SetAction(parsed =>
        {
            // With --network there is no INPUT, and the one argument is the certificate.
            (string? first, string? second) = (input.Argument(parsed), parsed.GetValue(file));
            if (second is null && (first is null || !input.HasNetwork(parsed)))
                throw new UsageException("check needs an input and a certificate");
            Certificate certificate = CertificateFile.Read(second ?? first!);
            CertificateVerdict verdict = CertificateChecker.Check(
                input.Load(parsed, second is null ? null : first).Instance,
                certificate
            );
            Terminal.PrintLine(
                parsed.GetValue(json)
                    ? JsonText.Object(
                        ("valid", verdict.IsValid ? "true" : "false"),
                        ("value", NumberText.Full(certificate.Value)),
                        ("reason", verdict.Fault is null ? null : JsonText.String(verdict.Fault))
                    )
                : verdict.IsValid ? $"Valid: the optimum for two stations is {NumberText.Full(certificate.Value)}."
                : $"Not valid: {PlainText.Line(verdict.Fault!)}."
            );
            return verdict.IsValid ? ExitCode.Answer : ExitCode.CheckFailed;
        });
        return command;
    }
}
