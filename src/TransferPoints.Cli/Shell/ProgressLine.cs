using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>One line on standard error that shows how a long search is going, and is wiped when it ends.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private int _width;

    public void Report(SolveProgress value)
    {
        double gap = value.UpperBound > 0 ? 100 * (value.UpperBound - value.Value) / value.UpperBound : 0;
        string line =
            $"best {NumberText.Short(value.Value)}  bound {NumberText.Short(value.UpperBound)}  "
            + $"gap {gap:F2}%  {value.Elapsed.TotalSeconds:F0} s  (Ctrl-C keeps the best)";
        Show(line);
    }

    public void Show(string line)
    {
        if (Console.IsErrorRedirected)
            return;
        // The padding wipes what is left of a longer line before it.
        Terminal.Overwrite(line.PadRight(_width));
        _width = line.Length;
    }

    public void Dispose()
    {
        if (_width == 0)
            return;
        // Two more for the ^C that the terminal may have echoed. Then back to the start of the line.
        Terminal.Overwrite(new string(' ', _width + 2));
        Terminal.Overwrite("");
    }
}
