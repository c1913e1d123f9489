using System.IO.Compression;

namespace FarmTwin.Tests.Promises;

/// <summary>
/// What a release stored must open whole in every later one. The files are never written again: a new format adds its
/// own.
/// </summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task An_embedded_store_of_format_1_opens_whole()
    {
        Unpack("format-1.db.gz", _scratch["twin.db"]);

        await new FullTwin("--store", _scratch[""]).AssertWhole(_scratch);
    }

    [Fact]
    public async Task A_backup_of_format_1_is_restored_whole()
    {
        var twin = new FullTwin("--store", _scratch["store"]);

        (await twin.Run("restore", Fixture("format-1.backup"))).Succeeded();

        await twin.AssertWhole(_scratch);
    }

    [RedisFact]
    public async Task A_Redis_of_format_1_opens_whole()
    {
        await using var cluster = new LocalCluster("--appendonly", "no");
        Unpack("format-1.rdb.gz", Path.Combine(cluster.RedisFolder, "dump.rdb"));

        await cluster.Start(silos: 1);

        await new FullTwin("--server", $"{cluster[cluster.Gateway]}").AssertWhole(_scratch);
        Assert.Contains("Redis has appendonly no", cluster.Silos[0].Log);
    }

    internal static void Unpack(string name, string path)
    {
        using var packed = new GZipStream(File.OpenRead(Fixture(name)), CompressionMode.Decompress);
        using var file = File.Create(path);
        packed.CopyTo(file);
    }

    private static string Fixture(string name) =>
        Path.Combine(ReferenceData.Repository, "tests/FarmTwin.Tests/Promises/Released", name);
}
