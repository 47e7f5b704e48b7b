using System.Buffers;

namespace TransferPoints.Cli;

/// <summary>
/// Answers a file of pairs in order, a bounded chunk of lines at a time. The threads share out the lines.
/// </summary>
internal sealed class IntersectBatch(EquationReader reader, IntersectOptions options, NumberStyle style)
{
    // A chunk is cut into more parts than there are threads, so that one slow line does not leave the others idle.
    private const int LinesPerPart = 64;
    private const int PartsPerThread = 8;
    private const int MostParts = 512;
    private const int CharactersPerChunk = 1 << 23;

    private int _exitCode = ExitCode.Answer;
    private long _badLines;

    public int Run(string path, int threads)
    {
        if (path != "-" && !File.Exists(path))
            throw new UsageException($"{path}: there is no such file");
        using var lines = new BatchLines(path == "-" ? Console.OpenStandardInput() : File.OpenRead(path));
        using Stream standardOutput = Terminal.OpenOutput();
        var parts = new ArrayBufferWriter<byte>[Math.Min(threads * PartsPerThread, MostParts)];
        for (int part = 0; part < parts.Length; part++)
            parts[part] = new();

        while (NextChunk(lines, parts.Length * LinesPerPart) is { Count: > 0 } chunk)
        {
            AnswerAll(chunk, parts, threads);
            foreach (ArrayBufferWriter<byte> output in parts)
            {
                standardOutput.Write(output.WrittenSpan);
                output.ResetWrittenCount();
            }
        }

        if (_badLines > 0)
            Terminal.Warn($"{path}: lines answered with an error: {_badLines}");
        return _exitCode;
    }

    private static List<BatchLine> NextChunk(BatchLines lines, int mostLines)
    {
        var chunk = new List<BatchLine>();
        int characters = 0;
        while (chunk.Count < mostLines && characters < CharactersPerChunk && lines.Next() is { } line)
        {
            chunk.Add(line);
            characters += line.Text?.Length ?? 0;
        }

        return chunk;
    }

    private void AnswerAll(List<BatchLine> chunk, ArrayBufferWriter<byte>[] parts, int threads)
    {
        // The threads that a short batch leaves over work within its lines.
        IntersectOptions shared = options with { Threads = Math.Max(1, threads / chunk.Count) };
        int size = (chunk.Count + parts.Length - 1) / parts.Length;
        void AnswerPart(int part)
        {
            for (int i = part * size; i < Math.Min(chunk.Count, (part + 1) * size); i++)
                Answer(parts[part], chunk[i], shared);
        }

        if (threads > 1 && chunk.Count > 1)
        {
            Parallel.For(0, parts.Length, new() { MaxDegreeOfParallelism = threads }, AnswerPart);
            return;
        }

        for (int part = 0; part < parts.Length; part++)
            AnswerPart(part);
    }

    /// <summary>
    /// Adds one line to the output. An answer is written whole or not at all, so a fault can take its place.
    /// </summary>
    private void Answer(ArrayBufferWriter<byte> output, BatchLine line, IntersectOptions shared)
    {
        try
        {
            BatchQuestion question = BatchQuestion.Parse(line, reader);
            Equations equations = reader.Read(question.F, question.G);
            IntersectOptions own = shared with { Box = question.Box ?? shared.Box, Where = equations.Where };
            IntersectionJson.Write(output, CurveIntersector.Solve(equations.F, equations.G, own), style);
        }
        catch (UndecidedException limit)
        {
            IntersectionJson.WriteUndecided(output, limit.Message);
        }
        catch (Exception error) when (error is UsageException or DefectException)
        {
            if (error is DefectException)
                _exitCode = ExitCode.CheckFailed;
            Interlocked.Increment(ref _badLines);
            IntersectionJson.WriteError(output, $"line {line.Number}: {error.Message}");
        }
    }
}
