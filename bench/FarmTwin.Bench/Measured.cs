using System.Diagnostics;
using FarmTwin.Cli;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

internal static class Measured
{
    /// <summary>
    /// The farmtwin.dll to measure: a published one if FARMTWIN_TOOL names it, and else this build's.
    /// </summary>
    public static string Tool =>
        Environment.GetEnvironmentVariable("FARMTWIN_TOOL") ?? typeof(CommandLine).Assembly.Location;

    public static double Milliseconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>A command in a process of its own, as a user runs it.</summary>
    public static (double Seconds, double PeakMegabytes, string Output) Command(params string[] arguments) =>
        Program("dotnet", [Tool, .. arguments]);

    public static (double Seconds, double PeakMegabytes, string Output) Program(string name, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var peakBytes = 0L;
        using var process = StartProgram(name, arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(20))
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peakBytes / 1e6, output.Result)
            : throw new InvalidOperationException(errors.Result);
    }

    /// <summary>Does something with a served twin on an empty store, given its process and its address.</summary>
    public static async Task Served(Func<Process, string, Task> use)
    {
        using var scratch = new Scratch();
        using var server = StartProgram(
            "dotnet", [Tool, "serve", "--store", scratch[""], "--urls", "http://127.0.0.1:0"]);
        try
        {
            await use(
                server, (await server.StandardError.ReadLineAsync())!.Split(' ').First(word => word.Contains("://")));
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    private static Process StartProgram(string name, string[] arguments) => Process.Start(
        new ProcessStartInfo(name, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>The system forgets it once the process has ended.</summary>
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
