using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Silo.Sqlite;

namespace FarmTwin.Tests.Silo;

public sealed class SqliteStoreTests : IDisposable
{
    private static readonly SeriesKey Series = new("farm", "T1", "records");
    private static readonly DateOnly Day = new(2024, 1, 1);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_write_that_fails_halfway_changes_nothing()
    {
        using var database = new SqliteDatabase(_scratch["twin.db"]);
        var store = new SqliteHistoryStore(database);
        await store.Write([new HistoryChange.Put(Series, Day, [1])]);
        await database.Commit(
            ("CREATE TRIGGER full BEFORE INSERT ON history BEGIN SELECT RAISE(FAIL, 'full'); END", []));

        await Assert.ThrowsAsync<StoreException>(() =>
            store.Write([new HistoryChange.Truncate(Series, Day), new HistoryChange.Put(Series, Day, [2])]));

        Assert.Equal([1], (await store.ReadLatest(Series, DateOnly.MaxValue))!.Value.Value);
    }

    [Fact]
    public void A_store_from_a_newer_version_is_refused_untouched()
    {
        using (var database = new SqliteDatabase(_scratch["twin.db"]))
        {
            database.Configure("PRAGMA user_version = 99");
        }

        var before = File.ReadAllBytes(_scratch["twin.db"]);

        Assert.Contains(
            "newer", Assert.Throws<InvalidInputException>(() => new SqliteDatabase(_scratch["twin.db"])).Message);
        Assert.Equal(before, File.ReadAllBytes(_scratch["twin.db"]));
    }

    [Fact]
    public void A_folder_is_held_by_one_at_a_time()
    {
        using (StoreFolder.TryHold(_scratch["store"]))
        {
            Assert.Null(StoreFolder.TryHold(_scratch["store"]));
        }

        using var next = StoreFolder.TryHold(_scratch["store"]);
        Assert.NotNull(next);
    }
}
