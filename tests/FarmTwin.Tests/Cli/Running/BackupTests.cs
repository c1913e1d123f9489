using System.IO.Compression;
using System.Text;

namespace FarmTwin.Tests.Cli;

/// <summary>A full twin, and its backup.</summary>
public sealed class BackedUpTwin : RunningTwin
{
    internal string Backup => Scratch["twin.backup"];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await new FullTwin("--server", $"{Address}").Fill(Scratch);
        (await Run("backup", Backup)).Succeeded();
    }
}

public sealed class BackupTests(BackedUpTwin source) : IClassFixture<BackedUpTwin>, IDisposable
{
    private readonly Scratch _scratch = new();

    private FullTwin Target => new("--store", _scratch["store"]);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_restored_twin_answers_as_its_source_does()
    {
        (await Target.Run("restore", source.Backup)).Succeeded();

        await AssertLikeSource(Target);
        await Target.AssertWhole(_scratch);
    }

    [RedisFact]
    public async Task It_moves_to_a_cluster_and_back()
    {
        await using var cluster = new LocalCluster();
        await cluster.Start(silos: 1);
        var remote = new FullTwin("--server", $"{cluster[cluster.Gateway]}");

        (await remote.Run("restore", source.Backup)).Succeeded();
        (await remote.Run("backup", _scratch["again"])).Succeeded();
        (await Target.Run("restore", _scratch["again"])).Succeeded();

        await AssertLikeSource(remote);
        await AssertLikeSource(Target);
    }

    [Fact]
    public async Task A_farm_that_is_there_is_replaced_only_when_asked_and_then_wholly()
    {
        (await Target.Run("ingest", "other", _scratch.Write("mine.csv", "time,ws,p\n2020-01-01 00:00,8,1\n")))
            .Succeeded();

        (await Target.Run("restore", source.Backup)).WasRefused("already has other");
        (await Target.Run("restore", source.Backup, "--farm", "none")).WasRefused("has no farm 'none'");
        (await Target.Run("restore", source.Backup, "--farm", "other", "--replace")).Succeeded();

        Assert.Equal((await source.Run("health", "other")).Output, (await Target.Run("health", "other")).Output);
        (await Target.Run("health", FullTwin.Farm)).WasRefused("no farm");
    }

    [Fact]
    public async Task A_cut_damaged_foreign_or_newer_file_changes_nothing()
    {
        var whole = await File.ReadAllBytesAsync(source.Backup, TestContext.Current.CancellationToken);
        using var newer = new MemoryStream();
        using (var packed = new GZipStream(newer, CompressionMode.Compress))
        {
            packed.Write("""{"is":"farmtwin-backup","format":99,"more":true}"""u8);
        }

        (byte[] Bytes, string Cause)[] files =
        [
            (whole[..^4], "cut off"),
            ([.. whole[..^6], (byte)~whole[^6], .. whole[^5..]], "damaged"),
            (Encoding.UTF8.GetBytes("time,ws,p"), "not a whole backup"),
            (newer.ToArray(), "needs a newer FarmTwin"),
        ];
        foreach (var (bytes, cause) in files)
        {
            await File.WriteAllBytesAsync(_scratch["bad"], bytes, TestContext.Current.CancellationToken);
            (await Target.Run("restore", _scratch["bad"])).WasRefused(cause);
        }

        Assert.False(Directory.Exists(_scratch["store"]));
    }

    [Fact]
    public async Task An_empty_twin_does_not_overwrite_a_backup()
    {
        (await Target.Run("backup", _scratch.Write("kept", "earlier"))).WasRefused("nothing to back up");

        Assert.Equal("earlier", File.ReadAllText(_scratch["kept"]));
    }

    private async Task AssertLikeSource(FullTwin twin)
    {
        foreach (var call in new[] { "health", $"health {FullTwin.Farm} T1", "study --list" })
        {
            string[] words = [.. call.Split(' '), "--json"];
            Assert.Equal((await source.Run(words)).Succeeded().Output, (await twin.Run(words)).Output);
        }
    }
}
