using System.Buffers;
using System.Text;
using System.Text.Json;

namespace TransferPoints.Cli;

/// <summary>Answers a file of pairs in order, a bounded chunk of lines at a time.</summary>
internal static class IntersectBatch
{
    private const int LinesPerPart = 64;
    private const int PartsPerThread = 8;
    private const int CharactersPerChunk = 1 << 23;

    public static int Run(string path, IntersectQuestion question, int threads)
    {
        if (path != "-" && !File.Exists(path))
            throw new UsageException($"{path}: there is no such file");
        using var lines = new BatchLines(path == "-" ? Console.OpenStandardInput() : File.OpenRead(path));
        using Stream standardOutput = Terminal.OpenOutput();
        ArrayBufferWriter<byte>[] outputs =
        [
            .. Enumerable.Range(0, Math.Min(threads, 64) * PartsPerThread).Select(_ => new ArrayBufferWriter<byte>()),
        ];
        var chunk = new List<(long Number, string? Text)>();
        int exitCode = ExitCode.Answer;
        long badLines = 0;
        for (bool more = true; more; chunk.Clear())
        {
            for (
                int characters = 0;
                chunk.Count < outputs.Length * LinesPerPart
                    && characters < CharactersPerChunk
                    && (more = lines.TryRead(out string? line));

            )
            {
                if (line is not null && string.IsNullOrWhiteSpace(line))
                    continue;
                chunk.Add((lines.Number, line));
                characters += line?.Length ?? 0;
            }
            int size = (chunk.Count + outputs.Length - 1) / outputs.Length;
            void AnswerPart(int part)
            {
                var line = new ArrayBufferWriter<byte>(4096);
                for (int i = part * size; i < Math.Min(chunk.Count, (part + 1) * size); i++)
                {
                    Exception? fault = Answer(line, question, chunk[i].Number, chunk[i].Text);
                    if (fault is DefectException)
                        exitCode = ExitCode.CheckFailed;
                    if (fault is not (null or UndecidedException))
                        Interlocked.Increment(ref badLines);
                    outputs[part].Write(line.WrittenSpan);
                }
            }
            if (threads == 1)
            {
                for (int part = 0; part < outputs.Length; part++)
                    AnswerPart(part);
            }
            else
                Parallel.For(0, outputs.Length, new() { MaxDegreeOfParallelism = threads }, AnswerPart);
            foreach (ArrayBufferWriter<byte> output in outputs)
            {
                standardOutput.Write(output.WrittenSpan);
                output.ResetWrittenCount();
            }
        }
        if (badLines > 0)
            Terminal.Tell($"warning: {path}: lines answered with an error: {badLines}\n");
        return exitCode;
    }

    /// <summary>Leaves the answer to one line, and nothing else, in <paramref name="output"/>. Returns what went wrong, if anything.</summary>
    private static Exception? Answer(
        ArrayBufferWriter<byte> output,
        IntersectQuestion question,
        long number,
        string? line
    )
    {
        output.ResetWrittenCount();
        try
        {
            (string f, string g, Box? box) = Parse(
                line ?? throw new UsageException($"it is longer than the limit of {BatchLines.Limit} characters")
            );
            IntersectionJson.Write(output, question.Ask(f, g, box), question.Digits);
            return null;
        }
        catch (Exception error) when (error is UsageException or JsonException or UndecidedException or DefectException)
        {
            output.ResetWrittenCount();
            if (error is UndecidedException)
                IntersectionJson.WriteUndecided(output, error.Message);
            else
            {
                IntersectionJson.WriteError(
                    output,
                    $"line {number}: {(error is JsonException json ? $"it is not valid JSON at byte {json.BytePositionInLine + 1}" : error.Message)}"
                );
            }

            return error;
        }
    }

    private static (string F, string G, Box? Box) Parse(string line)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(line));
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw new UsageException("it is not a JSON object");
        (string? f, string? g, Box? box) = (null, null, null);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("f"u8))
            {
                f =
                    f is null && reader.Read()
                        ? Scalar(ref reader, "\"f\"")
                        : throw new UsageException("\"f\" is given twice");
            }
            else if (reader.ValueTextEquals("g"u8))
            {
                g =
                    g is null && reader.Read()
                        ? Scalar(ref reader, "\"g\"")
                        : throw new UsageException("\"g\" is given twice");
            }
            else if (reader.ValueTextEquals("box"u8))
                box = box is null ? ParseBox(ref reader) : throw new UsageException("\"box\" is given twice");
            else
                reader.Skip();
        }
        reader.Read(); // Throws if anything follows the object.
        return f is not null && g is not null ? (f, g, box) : throw new UsageException("it needs both \"f\" and \"g\"");
    }

    private static Box? ParseBox(ref Utf8JsonReader reader)
    {
        reader.Read();
        if (reader.TokenType == JsonTokenType.Null)
            return null;
        if (reader.TokenType != JsonTokenType.StartArray)
            return IntersectQuestion.ParseBox(Scalar(ref reader, "\"box\"").Split(','));
        var sides = new List<string>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            sides.Add(Scalar(ref reader, "a side of the box"));
        return IntersectQuestion.ParseBox(sides);
    }

    private static string Scalar(ref Utf8JsonReader reader, string what)
    {
        try
        {
            return reader.TokenType == JsonTokenType.Number
                ? Encoding.UTF8.GetString(reader.ValueSpan)
                : reader.GetString() ?? throw new UsageException($"{what} is null");
        }
        catch (InvalidOperationException)
        {
            throw new UsageException($"{what} must be a string or a number");
        }
    }
}
