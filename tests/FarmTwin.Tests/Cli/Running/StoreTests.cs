using FarmTwin.Cli.Output;
using FarmTwin.Silo.Sqlite;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Cli;

public sealed class StoreTests : IDisposable
{
    private const string Row = "time,ws,p\n2024-01-01 00:00,8,900\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Bad_input_and_a_dry_run_leave_the_store_byte_for_byte_as_it_was()
    {
        var good = _scratch.Write("good.csv", Row);
        var more = _scratch.Write("more.csv", Row.Replace("01-01", "01-02"));
        var bad = _scratch.Write("bad.csv", Row + "soon,8,900\n");

        (await Run("ingest", "f", good, bad)).WasRefused("bad.csv: line 3");
        Assert.False(File.Exists(_scratch["store/twin.db"]));

        (await Run("ingest", "f", good)).Succeeded();
        var before = Database();
        (await Run("ingest", "f", more, bad)).WasRefused("bad.csv: line 3");
        (await Run("ingest", "g", more, "--rated-power-kw", "100")).WasRefused("far from the rating");
        (await Run("ingest", "f", more, "--dry-run")).Succeeded();

        Assert.Equal(before, Database());
    }

    /// <summary>
    /// The write-ahead log's size tells how far the import is: first the records, then their folding.
    /// </summary>
    [Theory]
    [InlineData(100_000)]
    [InlineData(3_000_000)]
    public async Task After_a_kill_in_mid_import_the_file_is_whole_or_absent_and_importing_again_gives_the_same_health(
        int loggedBytes)
    {
        var records = Farm(100, Faulty, Healthy, Healthy, Healthy);
        var file = _scratch.Write("farm.csv", Csv(records));
        string[] ingest = ["ingest", "farm", file, "--rated-power-kw", "2000", "--rotor-diameter-m", "90"];
        using var process = CommandResult.Start([.. ingest, "--store", _scratch["store"]]);
        while (new FileInfo(_scratch["store/twin.db-wal"]) is var log && !(log.Exists && log.Length > loggedBytes))
        {
            Assert.False(process.HasExited, "The import ended before it could be killed.");
            await Task.Delay(1, TestContext.Current.CancellationToken);
        }

        process.Kill();
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.NotEqual(0, process.ExitCode);

        var again = (await Run([.. ingest, "--json"])).Json().GetProperty("turbines").EnumerateArray();
        Assert.True(again.Sum(turbine => turbine.GetProperty("added").GetInt32()) is 0 or 4 * 14_400);
        Assert.Equal(
            TwoSilos.Json(Wording.Of(Terminal.Document(InMemoryFarm.Health(records)))),
            TwoSilos.Json((await Run("health", "farm", "--json")).Json()));
    }

    [Fact]
    public async Task A_command_finds_the_server_that_holds_its_store_and_takes_the_store_back_when_it_dies()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var server = CommandResult.Start("serve", "--urls", "http://127.0.0.1:0", "--store", _scratch["store"]);
        try
        {
            Assert.StartsWith("Serving", await server.StandardError.ReadLineAsync(cancel));
            (await Run("ingest", "f", _scratch.Write("t.csv", Row))).Succeeded();
            Assert.Contains("in use by http://127.0.0.1", (await Run("serve")).Errors);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync(cancel);
        }

        Assert.Equal(1, (await Run("farm", "list", "--json")).Json().GetProperty("farms").GetArrayLength());
    }

    [Fact]
    public async Task A_store_that_has_been_emptied_is_an_error()
    {
        (await Run("ingest", "f", _scratch.Write("t.csv", Row))).Succeeded();
        _scratch.Write("store/twin.db", "");

        var list = await Run("farm", "list");

        Assert.Equal(1, list.Status);
        Assert.Contains("is an empty file", list.Errors);
    }

    [Fact]
    public async Task Damage_fails_verify_and_a_backup_goes_on_without_it_and_keeps_the_one_before()
    {
        var backup = _scratch["twin.backup"];
        (await Run("ingest", "f", _scratch.Write("t.csv", Row))).Succeeded();
        (await Run("ingest", "g", _scratch["t.csv"])).Succeeded();
        (await Run("backup", backup)).Succeeded();
        using (var database = new SqliteDatabase(_scratch["store/twin.db"]))
        {
            await database.Commit(("UPDATE grain_state SET value = substr(value, 1, 99) WHERE grain = 'farm/f'", []));
        }

        var check = await Run("verify");
        var partial = (await Run("backup", backup)).Succeeded();
        (await Run("restore", $"{backup}.before-damage", "--farm", "f", "--replace")).Succeeded();

        Assert.Equal(1, check.Status);
        Assert.Contains("farm 'f' is damaged", check.Output);
        Assert.Contains("The backup lacks this", partial.Errors);
        (await Run("verify")).Succeeded();
    }

    [Fact]
    public async Task Commands_on_one_store_take_turns()
    {
        var file = _scratch.Write("t.csv", Row);

        var results = await Task.WhenAll(Run("ingest", "a", file), Run("ingest", "b", file));

        Assert.All(results, result => result.Succeeded());
        Assert.Equal(2, (await Run("health", "--json")).Json().GetProperty("farms").GetArrayLength());
    }

    [Fact]
    public async Task Serving_beyond_loopback_is_refused() =>
        (await Run("serve", "--urls", "http://0.0.0.0:5080")).WasRefused("loopback");

    private byte[] Database() => File.ReadAllBytes(_scratch["store/twin.db"]);

    private Task<CommandResult> Run(params string[] arguments) =>
        CommandResult.Of([.. arguments, "--store", _scratch["store"]]);
}
