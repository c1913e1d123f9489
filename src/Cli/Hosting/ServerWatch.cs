using FarmTwin.Cli.Output;

namespace FarmTwin.Cli.Hosting;

/// <summary>
/// Gives up on a server that has stopped answering. A request may rightly take minutes, so it asks the server's probe
/// beside it.
/// </summary>
internal sealed class ServerWatch(Terminal terminal, TimeSpan patience)
{
    private const int Looks = 6;

    public static TimeSpan UsualPatience { get; } = TimeSpan.FromSeconds(30);

    /// <exception cref="IOException">The server has been silent for all of the patience.</exception>
    public async Task<T> Await<T>(Task<T> call, HttpClient http)
    {
        var look = patience / Looks;
        await ((Task)call.WaitAsync(look)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var probe = new Uri(http.BaseAddress!, "../../health/live");
        for (var silent = 0; !call.IsCompleted;)
        {
            using var timeout = new CancellationTokenSource(look);
            Task answer = http.GetAsync(probe, timeout.Token);
            await ((Task)call.WaitAsync(look)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            silent = answer.IsCompletedSuccessfully || call.IsCompleted ? 0 : silent + 1;
            if (silent == Looks - 1)
            {
                throw new IOException($"The gateway at {probe.Authority} has not answered for "
                    + $"{patience.TotalSeconds} s. What was asked of it may yet be done.");
            }

            terminal.Notice(silent == 1 ? [$"The gateway at {probe.Authority} does not answer. Waiting for it."] : []);
        }

        return await call;
    }
}
