using System.Buffers;

namespace TransferPoints.Cli;

internal static class IntersectCommand
{
    public static Command Create()
    {
        var first = new Argument<string?>("F")
        {
            Description = "An equation in x and y, such as \"sqrt(x^2+1)+abs(y)=3\".",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var second = new Argument<string?>("G")
        {
            Description = "The second equation.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var box = new Option<string>("--box")
        {
            Description = "Look only in this closed box.",
            HelpName = "X0,X1,Y0,Y1",
        };
        var batch = new Option<string>("--batch")
        {
            Description = "Answer each line {\"f\", \"g\", \"box\"?} of a file, or of standard input (-).",
            HelpName = "FILE.jsonl",
        };
        var exact = new Option<bool>("--exact")
        {
            Description = "Skip every floating-point shortcut, and give the resultant's degree.",
        };
        var digits = CommonOptions.Whole(
            "--digits",
            "Print this many decimals, all of them right.",
            0,
            AlgebraLimits.Digits
        );
        var (threads, json) = (CommonOptions.Threads(), CommonOptions.Json());
        var command = new Command(
            "intersect",
            """
            Find the common real points of two curves, exactly.
            Example: transfer-points intersect "x^2+y^2=2" "abs(x)=y^3" --box 0,2,0,2
            """
        )
        {
            first,
            second,
            box,
            batch,
            exact,
            digits,
            threads,
            json,
        };
        command.SetAction(parsed =>
        {
            var question = new IntersectQuestion(
                parsed.GetValue(exact),
                parsed.GetValue(digits),
                parsed.GetValue(box) is { } sides ? IntersectQuestion.ParseBox(sides.Split(',')) : null
            );
            (string? f, string? g) = (parsed.GetValue(first), parsed.GetValue(second));
            if (parsed.GetValue(batch) is { } file)
            {
                return f is null
                    ? IntersectBatch.Run(file, question, parsed.GetValue(threads) ?? Environment.ProcessorCount)
                    : throw new UsageException($"unexpected '{f}': --batch takes its equations from the file");
            }

            if (f is null || g is null)
                throw new UsageException("intersect needs two equations, or --batch FILE.jsonl");

            Intersection answer = question.Ask(f, g, null);
            if (parsed.GetValue(json))
            {
                var output = new ArrayBufferWriter<byte>();
                IntersectionJson.Write(output, answer, question.Digits);
                using Stream standardOutput = Terminal.OpenOutput();
                standardOutput.Write(output.WrittenSpan);
            }
            else
            {
                Print(answer, question.Digits);
            }

            return answer.Status == IntersectionStatus.Undecided ? ExitCode.Undecided : ExitCode.Answer;
        });
        return command;
    }

    private static void Print(Intersection answer, int? digits)
    {
        Terminal.PrintLine(
            answer.Status switch
            {
                IntersectionStatus.Undecided => $"Undecided: {answer.Reason}.",
                IntersectionStatus.Infinite => "Infinitely many common points: the curves share an arc or a region.",
                _ => answer.Points.Count switch
                {
                    0 => "No common point.",
                    1 => "1 common point:",
                    int count => $"{count} common points:",
                },
            }
        );
        foreach (AlgebraicPoint point in answer.Points)
        {
            string x = IntersectionJson.Coordinate(point.X, point.Estimate.X, digits),
                y = IntersectionJson.Coordinate(point.Y, point.Estimate.Y, digits);
            Terminal.PrintLine(
                $"  x = {x}  y = {y}{(point.Multiplicity > 1 ? $"  (multiplicity {point.Multiplicity})" : "")}"
            );
        }
        if (answer.ResultantDegree is { } degree)
            Terminal.PrintLine(degree < 0 ? "The resultant is zero." : $"The resultant has degree {degree}.");
    }
}
