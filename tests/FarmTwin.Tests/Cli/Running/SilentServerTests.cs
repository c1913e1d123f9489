using System.Net;
using System.Net.Sockets;
using FarmTwin.Cli.Hosting;

namespace FarmTwin.Tests.Cli;

public class SilentServerTests
{
    [Fact]
    public async Task A_server_that_takes_the_call_and_says_nothing_gives_a_message_and_then_an_error()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var errors = new StringWriter();
        await using var client = new TwinClient(new($"http://{listener.LocalEndpoint}"))
        {
            Watch = new(new(TextWriter.Null, errors), TimeSpan.FromSeconds(0.6)),
        };

        var failure =
            await Assert.ThrowsAsync<IOException>(() => client.Get("farms", TestContext.Current.CancellationToken));

        Assert.Contains("Waiting for it", errors.ToString());
        Assert.Contains("has not answered", failure.Message);
    }
}
