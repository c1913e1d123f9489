using System.Net;
using System.Security.Cryptography.X509Certificates;
using FarmTwin.Cli;

namespace FarmTwin.Tests.Cluster;

[Collection<NeedsRedis>]
public sealed class SetupTests : IDisposable
{
    private const string Password = "not-to-be-logged";
    private const string Row = "time,ws,p\n2024-01-01 00:00,8,900\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--FarmTwin:Redis=", "Set FarmTwin:Redis")]
    [InlineData("--FarmTwin:Tsl:Key=a", "'Tsl'")]
    [InlineData("--FarmTwin:SiloPort=70000", "between 1 and 65535")]
    [InlineData("--FarmTwin:Name=a/b", "letters, digits and hyphens")]
    public async Task A_wrong_setting_ends_the_start_with_its_cause(string flag, string cause)
    {
        await using var cluster = new LocalCluster();

        await AssertRefuses(cluster.NewSilo(flag), 2, cause);
    }

    [RedisFact]
    public async Task A_newer_format_an_open_gateway_and_a_taken_port_are_refused()
    {
        await using var cluster = new LocalCluster();
        await cluster.StartRedis();
        await using var redis = await cluster.ConnectToRedis();
        await redis.GetDatabase().StringSetAsync("newer/format", 99);

        await AssertRefuses(cluster.NewSilo("--FarmTwin:Name=newer"), 2, "needs a newer FarmTwin");
        Assert.Equal(1, await redis.GetServers()[0].DatabaseSizeAsync());
        await AssertRefuses(cluster.NewGateway("--urls", "http://0.0.0.0:0"), 2, "needs tokens");
        await AssertRefuses(cluster.NewSilo($"--FarmTwin:SiloPort={cluster.RedisPort}"), 1, "is in use");
    }

    [RedisFact]
    public async Task Redis_Cluster_is_refused()
    {
        await using var cluster = new LocalCluster("--cluster-enabled", "yes", "--cluster-port", $"{Node.FreePort()}");
        await cluster.StartRedis();

        await AssertRefuses(cluster.NewSilo(), 2, "Redis Cluster");
    }

    [RedisFact]
    public async Task With_a_password_and_TLS_it_works_and_keeps_a_gateway_of_another_authority_out()
    {
        var own = TestAuthority.Create(_scratch, "own");
        var other = TestAuthority.Create(_scratch, "other");
        var port = Node.FreePort();
        await using var cluster = new LocalCluster(
            "--requirepass", Password, "--tls-port", $"{port}", "--tls-cert-file", own.Certificate,
            "--tls-key-file", own.Key, "--tls-ca-cert-file", own.Authority);
        await cluster.StartRedis();
        await AssertRefuses(cluster.NewSilo(), 1, "password");
        cluster.Settings["FarmTwin__RedisPassword"] = Password;
        var stranger = cluster.NewGateway(other.Flags);
        var plain = cluster.NewGateway();
        cluster.Settings["FarmTwin__Redis"] = $"127.0.0.1:{port},ssl=true";
        Node[] members = [cluster.NewSilo(own.Flags), cluster.NewSilo(own.Flags), cluster.NewGateway(own.Flags)];

        await Task.WhenAll(members.Select(cluster.Start));

        (await CommandResult.Of("ingest", "f", _scratch.Write("t.csv", Row), "--server", $"{cluster[members[2]]}"))
            .Succeeded();
        Assert.DoesNotContain(members, member => member.Log.Contains(Password, StringComparison.Ordinal));
        foreach (var outsider in new[] { stranger, plain })
        {
            await outsider.Start().Until(
                () => Task.FromResult(outsider.Log.Contains("No silo", StringComparison.Ordinal)));
            Assert.Null(await cluster.Readiness(outsider));
            await outsider.Kill();
        }
    }

    [RedisFact]
    public async Task The_tool_serves_as_part_of_a_cluster_and_a_gateway_without_silos_is_not_ready()
    {
        await using var cluster = new LocalCluster("--appendfsync", "everysec");
        await cluster.Start(silos: 1);
        var address = $"http://127.0.0.1:{Node.FreePort()}";
        await using var tool = new Node(
            "dotnet",
            typeof(CommandLine).Assembly.Location,
            "serve", "--urls", address, "--redis", cluster.Connection, "--silo-port", $"{Node.FreePort()}");
        await tool.Start().Until(() => Task.FromResult(tool.Log.Contains("Serving", StringComparison.Ordinal)));

        (await CommandResult.Of("ingest", "f", _scratch.Write("t.csv", Row), "--server", address)).Succeeded();

        (await CommandResult.Of("health", "f", "--server", $"{cluster[cluster.Gateway]}")).Succeeded();
        Assert.Contains("Redis has appendfsync everysec", tool.Log);
        await cluster.Silos[0].Stop();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await cluster.Readiness(cluster.Gateway));
        (await CommandResult.Of("health", "f", "--server", address)).Succeeded();
    }

    [Fact]
    public async Task The_tool_serves_HTTPS_with_its_chain_and_commands_on_its_store_still_find_it()
    {
        var own = TestAuthority.Create(_scratch, "own");
        var address = $"https://127.0.0.1:{Node.FreePort()}";
        await using var tool = new Node(
            "dotnet", typeof(CommandLine).Assembly.Location, "serve", "--store", _scratch["store"], "--urls", address,
            "--certificate", own.Certificate, "--key", own.Key);
        await tool.Start().Until(() => Task.FromResult(tool.Log.Contains($"at {address}", StringComparison.Ordinal)));
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust };
        trust.RevocationMode = X509RevocationMode.NoCheck;
        trust.CustomTrustStore.ImportFromPemFile(own.Authority);
        using var http =
            new HttpClient(
                new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        (await CommandResult.Of(
            "ingest", "safe", _scratch.Write("t.csv", Row), "--store", _scratch["store"])).Succeeded();

        Assert.Contains(
            "safe", await http.GetStringAsync($"{address}/api/v1/farms", TestContext.Current.CancellationToken));
        (await CommandResult.Of("serve", "--urls", address)).WasRefused("--certificate");
    }

    private static async Task AssertRefuses(Node node, int status, string cause)
    {
        var ended = await node.Start().Ended();

        Assert.Contains(cause, node.Log);
        Assert.DoesNotContain("   at ", node.Log);
        Assert.Equal(status, ended);
    }
}
