using System.Runtime.InteropServices;
using System.Text;
using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>
/// The one way to the standard streams. It writes UTF-8 whatever the locale, without the cost of setting up the
/// console, and lets no control character from the input through.
/// </summary>
internal static class Terminal
{
    /// <summary>Standard output as bytes, for JSON, whose strings are escaped already.</summary>
    public static Stream OpenOutput() => new OutputStream(Console.OpenStandardOutput(), "standard output");

    /// <summary>Writes whole lines to standard output.</summary>
    /// <exception cref="IOException">It is redirected to a file that cannot take them.</exception>
    public static void Print(string text) => Write(OpenOutput(), PlainText.Lines(text));

    public static void PrintLine(string text) => Print(text + "\n");

    public static void Note(string message) => Tell($"note: {message}");

    public static void Warn(string message) => Tell($"warning: {message}");

    /// <summary>
    /// Writes one line to standard error. A line break inside it could forge a message, and is blanked.
    /// </summary>
    public static void Tell(string line) => WriteError(PlainText.Line(line.TrimEnd('\n')) + "\n");

    /// <summary>Writes over the current line of standard error, and stays on it.</summary>
    public static void Overwrite(string line) => WriteError("\r" + PlainText.Line(line));

    /// <summary>
    /// Makes a write past the limit on the size of a file fail like any other. By default its signal ends the process
    /// at once, with no message and with the temporary file left behind.
    /// </summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeSignal = 25; // SIGXFSZ on Linux, macOS and the BSDs
        const nint Ignore = 1; // SIG_IGN
        // The runtime's own registration would start a thread and set up the terminal, which a short run would feel.
        if (!OperatingSystem.IsWindows())
            _ = Signal(FileSizeSignal, Ignore);
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Signal(int number, nint handler);

    private static void WriteError(string text)
    {
        try
        {
            Write(new OutputStream(Console.OpenStandardError(), "standard error"), text);
        }
        catch (IOException)
        {
            // There is nowhere left to say so. The result and the exit code still stand.
        }
    }

    private static void Write(Stream stream, string text)
    {
        // A Windows console has its own code page; a redirected stream takes bytes as they are.
        bool isWindowsConsole = OperatingSystem.IsWindows() && !Console.IsOutputRedirected;
        Encoding encoding = isWindowsConsole ? Console.OutputEncoding : Encoding.UTF8;
        using (stream)
            stream.Write(encoding.GetBytes(text));
    }
}
