using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TransferPoints.Formats.Tests;

/// <summary>Loads local pages in headless Chromium.</summary>
internal static class Browser
{
    private const string Variable = "TRANSFERPOINTS_BROWSER";

    private static readonly string Program = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } given
        ? given
        : (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);

    public static string SkipReason => Program is null ? $"Put chromium on PATH, or set {Variable} to it." : null;

    /// <summary>
    /// Runs the body of a function of <c>doc</c> and <c>all(selector)</c> on a page. A report allows no scripts, so it
    /// is looked at from a page that frames it.
    /// </summary>
    public static async Task<JsonElement> Ask(string page, int width, string script)
    {
        string folder = Path.GetDirectoryName(page),
            harness = Path.Combine(folder, "harness.html");
        await File.WriteAllTextAsync(
            harness,
            $$"""
            <!DOCTYPE html><meta charset="utf-8"><pre></pre><iframe width="{{width}}" height="800" src="{{Path.GetFileName(
                page
            )}}"></iframe>
            <script>onload = () => {
              const doc = frames[0].document, all = selector => [...doc.querySelectorAll(selector)];
              document.querySelector('pre').textContent = encodeURIComponent(JSON.stringify((() => { {{script}} })()));
            };</script>
            """
        );
        List<string> arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            $"--user-data-dir={Path.Combine(folder, "profile")}",
            "--dump-dom",
            new Uri(harness).AbsoluteUri,
        ];
        if (!OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess)
            arguments.Insert(0, "--no-sandbox");
        using Process process = Process.Start(
            new ProcessStartInfo(Program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await using CancellationTokenRegistration stop = hung.Token.Register(() =>
            process.Kill(entireProcessTree: true)
        );
        string[] streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        string answer = Regex.Match(streams[0], "<pre>(.*?)</pre>").Groups[1].Value;
        Assert.True(answer.Length > 0, $"The browser gave no answer: {streams[1]}");
        return JsonElement.Parse(Uri.UnescapeDataString(answer));
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.SkipReason;
}
