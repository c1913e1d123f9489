using FarmTwin.Grains.History;

namespace FarmTwin.Silo.Sqlite;

/// <summary>History in the embedded store, one row for each series and day.</summary>
internal sealed class SqliteHistoryStore(SqliteDatabase database) : IHistoryStore
{
    private const string InSeries = "FROM history WHERE farm = $1 AND turbine = $2 AND series = $3";

    public Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(
        SeriesKey series, DateOnly from, DateOnly to, int most) =>
        Task.FromResult<IReadOnlyList<(DateOnly, byte[])>>(
            Days("day BETWEEN $4 AND $5 ORDER BY day LIMIT $6", Arguments(series, from, to.DayNumber, most)));

    public Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore) =>
        Task.FromResult<(DateOnly, byte[])?>(
            Days("day <= $4 ORDER BY day DESC LIMIT 1", Arguments(series, onOrBefore)) is [var latest] ? latest : null);

    public Task<IReadOnlyList<SeriesKey>> List(string farm) => Task.FromResult<IReadOnlyList<SeriesKey>>(database.Query(
        "SELECT DISTINCT turbine, series FROM history WHERE farm = $1",
        row => new SeriesKey(farm, row.GetString(0), row.GetString(1)),
        farm));

    public Task Write(IReadOnlyList<HistoryChange> changes) => database.Commit(changes.Select(change => change switch
    {
        HistoryChange.Put put =>
            ("INSERT OR REPLACE INTO history VALUES ($1, $2, $3, $4, $5)", Arguments(put.Series, put.Day, put.Value)),
        HistoryChange.Remove => ($"DELETE {InSeries} AND day = $4", Arguments(change.Series, change.Day)),
        _ => ($"DELETE {InSeries} AND day >= $4", Arguments(change.Series, change.Day)),
    }));

    public Task DeleteFarm(string farm) => database.Commit(("DELETE FROM history WHERE farm = $1", [farm]));

    public Task ReplaceFarm(string farm, string by) => database.Commit(
        ("DELETE FROM history WHERE farm = $1 AND EXISTS (SELECT 1 FROM history WHERE farm = $2)", [farm, by]),
        ("UPDATE history SET farm = $1 WHERE farm = $2", [farm, by]));

    public Task<IReadOnlyList<string>> CheckItself() => Task.FromResult<IReadOnlyList<string>>(
        database.Query("PRAGMA integrity_check(20)", row => row.GetString(0)).FindAll(finding => finding != "ok"));

    private static object[] Arguments(SeriesKey series, DateOnly day, params object[] more) =>
        [series.Farm, series.Turbine, series.Name, day.DayNumber, .. more];

    private List<(DateOnly, byte[])> Days(string condition, object[] arguments) => database.Query(
        $"SELECT day, value {InSeries} AND {condition}",
        row => (DateOnly.FromDayNumber(row.GetInt32(0)), row.GetFieldValue<byte[]>(1)),
        arguments);
}
