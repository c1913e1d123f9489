using Npgsql;

namespace FarmTwin.Tests.Support;

/// <summary>A PostgreSQL of its own on loopback. It does not run as root, so root runs it as nobody.</summary>
internal sealed class LocalPostgres : IAsyncDisposable
{
    public const string Lacking = "There is no redis-server or no pg_ctl.";

    private const string Debian = "/usr/lib/postgresql";

    private readonly Scratch _scratch = new();
    private readonly int _port = Node.FreePort();

    public static bool IsPossible => LocalCluster.IsPossible && Control is not null && !OperatingSystem.IsWindows();

    public string Connection => $"Host=127.0.0.1;Port={_port};Database=postgres;Username=twin";

    private static string? Control => Node.Find("pg_ctl")
        ?? (Directory.Exists(Debian) ? Directory.GetFiles(Debian, "pg_ctl", SearchOption.AllDirectories).Max() : null);

    public async Task Start()
    {
        if (!Directory.Exists(_scratch["data"]))
        {
            await Require("chmod", "777", _scratch[""]);
            await Run("initdb", "-o", "--auth=trust --username=twin --encoding=UTF8 --no-locale --no-sync");
        }

        await Run("start", "-l", _scratch["log"], "-o", $"-p {_port} -h 127.0.0.1 -k ''");
    }

    /// <summary>Without a checkpoint, so that the next start recovers as from a crash.</summary>
    public Task Kill() => Run("stop", "-m", "immediate");

    public async Task Execute(string sql)
    {
        await using var source = NpgsqlDataSource.Create(Connection);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await (File.Exists(_scratch["data/postmaster.pid"]) ? Kill() : Task.CompletedTask);
        _scratch.Dispose();
    }

    private static async Task Require(params string[] call)
    {
        await using var node = new Node(call[0], call[1..]);
        Assert.True(await node.Start().Ended() == 0, node.Log);
    }

    private Task Run(params string[] arguments)
    {
        string[] user = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
            : [];
        return Require([.. user, Control!, .. arguments, "-D", _scratch["data"]]);
    }
}
