namespace TransferPoints.Cli;

/// <summary>Dispatches to a command and turns every expected failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private static readonly string[] Names =
    [
        "solve",
        "evaluate",
        "intersect",
        "roots",
        "sweep",
        "curves",
        "census",
        "check",
        "convert",
        "merge",
    ];

    public static int Run(string[] args)
    {
        var root = new RootCommand(
            """
            Intersects plane curves exactly, and finds and proves where new stations on a network capture the most demand.

            Examples:
              transfer-points solve examples/city.json --report city.html
              transfer-points solve FOLDER --alpha 0.4 --acceptance-ratio 0.9 --existing all-nodes --points 1
              transfer-points intersect "sqrt(x^2+1)+sqrt(y^2+1)=3" "y=x^2" --digits 30

            Exit codes: 0 an answer, 1 a check failed, 2 bad usage or input, 3 undecided within the limits.
            """
        );
        // Building a command costs start-up time, so the others are built only when help or an error may list them.
        bool isNamed = args.Length > 0 && Array.IndexOf(Names, args[0]) >= 0;
        foreach (string name in Names)
        {
            if (!isNamed || name == args[0])
                root.Add(Create(name));
        }

        // An equation may begin with a minus, and a file's name with @.
        var syntax = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(args, syntax);
        if (parsed.Errors.Count > 0)
            return Fail(ExitCode.BadInput, $"{parsed.Errors[0].Message} See 'transfer-points --help'.");
        try
        {
            return Invoke(parsed);
        }
        catch (Exception error) when (IsBadInput(error))
        {
            return Fail(ExitCode.BadInput, error.Message);
        }
        catch (UndecidedException limit)
        {
            return Fail(ExitCode.Undecided, $"undecided: {limit.Message}");
        }
        catch (OutOfMemoryException)
        {
            return Fail(ExitCode.Undecided, "undecided: there is not enough memory");
        }
        catch (Exception defect)
        {
            // One from a worker thread comes wrapped.
            string cause = defect.GetBaseException().Message;
            return Fail(ExitCode.CheckFailed, $"defect in transfer-points, please report it with your input: {cause}");
        }
    }

    private static int Invoke(ParseResult parsed)
    {
        // Help and the version are collected, so that they too leave through the terminal's checks.
        using var help = new StringWriter { NewLine = "\n" };
        int code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = help });
        if (help.GetStringBuilder().Length > 0)
            Terminal.Print(help.ToString());
        return code;
    }

    // The exceptions for a bad file and for a bad expression are kinds of FormatException.
    private static bool IsBadInput(Exception error) =>
        error
            is UsageException
                or InvalidInstanceException
                or FormatException
                or IOException
                or UnauthorizedAccessException;

    private static Command Create(string name) =>
        name switch
        {
            "solve" => SolveCommand.Create(),
            "evaluate" => EvaluateCommand.Create(),
            "intersect" => IntersectCommand.Create(),
            "roots" => RootsCommand.Create(),
            "sweep" => SweepCommand.Create(),
            "curves" => CurvesCommand.Create(),
            "census" => CensusCommand.Create(),
            "check" => CheckCommand.Create(),
            "convert" => ConvertCommand.Create(),
            _ => MergeCommand.Create(),
        };

    private static int Fail(int code, string message)
    {
        Terminal.Tell($"error: {message}");
        return code;
    }
}
