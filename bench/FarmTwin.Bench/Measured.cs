using System.Diagnostics;
using FarmTwin.Cli;

namespace FarmTwin.Bench;

internal static class Measured
{
    public static double Milliseconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>A command in a process of its own, as a user runs it.</summary>
    public static (double Seconds, double PeakMegabytes, string Output) Command(params string[] arguments)
    {
        var (clock, peakBytes) = (Stopwatch.StartNew(), 0L);
        using var process = Start(arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(50))
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peakBytes / 1e6, output.Result)
            : throw new InvalidOperationException(errors.Result);
    }

    public static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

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
