using System.Text;

namespace TransferPoints.Cli;

/// <summary>Writes UTF-8 straight to the standard streams, whatever the locale, and without the cost of setting up the console.</summary>
internal static class Terminal
{
    public static void Print(string text) => Write(Console.OpenStandardOutput(), text);

    public static void PrintLine(string text) => Print(text + "\n");

    public static void Tell(string text) => Write(Console.OpenStandardError(), text);

    private static void Write(Stream stream, string text)
    {
        // A Windows console has its own code page; a redirected stream takes bytes as they are.
        using (stream)
        {
            stream.Write(
                (
                    OperatingSystem.IsWindows() && !Console.IsOutputRedirected ? Console.OutputEncoding : Encoding.UTF8
                ).GetBytes(text)
            );
        }
    }
}
