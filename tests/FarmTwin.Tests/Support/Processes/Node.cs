using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.NetworkInformation;

namespace FarmTwin.Tests.Support;

/// <summary>A server as a process of its own, which can be ended and started again.</summary>
internal sealed class Node(string program, params string[] arguments) : IAsyncDisposable
{
    /// <summary>
    /// Ports are taken from below those that the system hands out, from a place of this process's own.
    /// </summary>
    private static int _lastPort = 20_000 + Environment.ProcessId % 100 * 100;

    private readonly ConcurrentQueue<string?> _log = [];
    private Process? _process;

    public Dictionary<string, string?> Variables { get; } = [];

    public Process Process => _process!;

    public string Log => string.Join('\n', _log);

    public static int FreePort()
    {
        var port = Interlocked.Increment(ref _lastPort);
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        return listeners.Any(listener => listener.Port == port) ? FreePort() : port;
    }

    /// <summary>Null if the program is not on the path.</summary>
    public static string? Find(string program) => Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public Node Start()
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _log.Clear();
        _process?.Dispose();
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _log.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        return this;
    }

    /// <summary>It fails with the log if the process ends first, or if nothing comes of it at all.</summary>
    public async Task Until(Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(100))
        {
            if (Process.HasExited || clock.Elapsed.TotalMinutes > 3)
            {
                throw new InvalidOperationException($"{arguments[0]} did not get there:\n{Log}");
            }
        }
    }

    public async Task<int> Ended()
    {
        await Process.WaitForExitAsync();
        return Process.ExitCode;
    }

    /// <summary>As kill -9 does.</summary>
    public Task Kill()
    {
        Process.Kill();
        return Ended();
    }

    /// <summary>It keeps its connections, and answers nothing.</summary>
    public Task Freeze() => Signal("STOP");

    /// <summary>As an orchestrator does, by SIGTERM.</summary>
    public async Task<int> Stop()
    {
        await Signal("TERM");
        return await Ended();
    }

    public async ValueTask DisposeAsync()
    {
        await (_process is null ? Task.CompletedTask : Kill());
        _process?.Dispose();
    }

    private async Task Signal(string name)
    {
        using var signal = Process.Start("sh", ["-c", $"kill -{name} {Process.Id}"]);
        await signal.WaitForExitAsync();
    }
}
