using FarmTwin.Grains.History;
using Npgsql;

namespace FarmTwin.Silo.Postgres;

/// <summary>History in PostgreSQL, one row for each series and day.</summary>
internal sealed class PostgresHistoryStore(NpgsqlDataSource source, string twin) : IHistoryStore
{
    private const string InFarm = "FROM farmtwin.history WHERE twin = $1 AND farm = $2";
    private const string InSeries = $"{InFarm} AND turbine = $3 AND series = $4";

    /// <summary>Each round trip must end within a command's timeout, however large the import is.</summary>
    private const int BytesATrip = 8 << 20;

    private const int ChangesATrip = 2000;

    /// <summary>A whole farm may be gigabytes.</summary>
    private const int FarmTimeoutSeconds = 240;

    public async Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(
        SeriesKey series, DateOnly from, DateOnly to, int most) =>
        await Days("day BETWEEN $5 AND $6 ORDER BY day LIMIT $7", Arguments(series, from, to.DayNumber, most));

    public async Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore) =>
        await Days("day <= $5 ORDER BY day DESC LIMIT 1", Arguments(series, onOrBefore)) is [var latest]
            ? latest
            : null;

    public async Task<IReadOnlyList<SeriesKey>> List(string farm) => await Query(
        $"SELECT DISTINCT turbine, series {InFarm}",
        row => new SeriesKey(farm, row.GetString(0), row.GetString(1)),
        [twin, farm]);

    /// <summary>
    /// The commit is sent only once all else is answered, so a write that has timed out is not made later on.
    /// </summary>
    public async Task Write(IReadOnlyList<HistoryChange> changes)
    {
        await using var connection = await source.OpenConnectionAsync().ConfigureAwait(false);
        await using var transaction = await connection.BeginTransactionAsync().ConfigureAwait(false);
        foreach (var trip in Trips(changes))
        {
            await using var batch = new NpgsqlBatch(connection);
            trip.ForEach(change => batch.BatchCommands.Add(Statement(change)));
            await batch.ExecuteNonQueryAsync().ConfigureAwait(false);
        }

        await transaction.CommitAsync().ConfigureAwait(false);
    }

    public Task DeleteFarm(string farm) => ChangeFarm(Statement($"DELETE {InFarm}", [twin, farm]));

    public Task ReplaceFarm(string farm, string by) => ChangeFarm(
        Statement(
            $"DELETE {InFarm} AND EXISTS (SELECT FROM farmtwin.history WHERE twin = $1 AND farm = $3)",
            [twin, farm, by]),
        Statement("UPDATE farmtwin.history SET farm = $2 WHERE twin = $1 AND farm = $3", [twin, farm, by]));

    /// <summary>That is for PostgreSQL's own tools.</summary>
    public Task<IReadOnlyList<string>> CheckItself() => Task.FromResult<IReadOnlyList<string>>([]);

    /// <summary>The history of all the twin's farms.</summary>
    public Task DeleteAll() => ChangeFarm(Statement("DELETE FROM farmtwin.history WHERE twin = $1", [twin]));

    public async Task<bool> HoldsAnything() =>
        await Query("SELECT 1 FROM farmtwin.history WHERE twin = $1 LIMIT 1", _ => true, [twin]) is not [];

    private static IEnumerable<List<HistoryChange>> Trips(IReadOnlyList<HistoryChange> changes)
    {
        var trip = new List<HistoryChange>();
        var bytes = 0L;
        foreach (var (index, change) in changes.Index())
        {
            trip.Add(change);
            bytes += (change as HistoryChange.Put)?.Value.Length ?? 0;
            if (bytes >= BytesATrip || trip.Count == ChangesATrip || index == changes.Count - 1)
            {
                yield return trip;
                trip = [];
                bytes = 0;
            }
        }
    }

    private static NpgsqlBatchCommand Statement(string sql, object[] arguments)
    {
        var command = new NpgsqlBatchCommand(sql);
        command.Parameters.AddRange(Parameters(arguments));
        return command;
    }

    private static NpgsqlParameter[] Parameters(object[] arguments) =>
        Array.ConvertAll(arguments, value => new NpgsqlParameter { Value = value });

    private NpgsqlBatchCommand Statement(HistoryChange change) => change switch
    {
        HistoryChange.Put put => Statement(
            "INSERT INTO farmtwin.history VALUES ($1, $2, $3, $4, $5, $6) "
            + "ON CONFLICT (twin, farm, turbine, series, day) DO UPDATE SET value = excluded.value",
            Arguments(put.Series, put.Day, put.Value)),
        HistoryChange.Remove => Statement($"DELETE {InSeries} AND day = $5", Arguments(change.Series, change.Day)),
        _ => Statement($"DELETE {InSeries} AND day >= $5", Arguments(change.Series, change.Day)),
    };

    private object[] Arguments(SeriesKey series, DateOnly day, params object[] more) =>
        [twin, series.Farm, series.Turbine, series.Name, day.DayNumber, .. more];

    private async Task ChangeFarm(params NpgsqlBatchCommand[] statements)
    {
        await using var connection = await source.OpenConnectionAsync().ConfigureAwait(false);
        await using var transaction = await connection.BeginTransactionAsync().ConfigureAwait(false);
        await using var batch = new NpgsqlBatch(connection) { Timeout = FarmTimeoutSeconds };
        Array.ForEach(statements, batch.BatchCommands.Add);
        await batch.ExecuteNonQueryAsync().ConfigureAwait(false);
        await transaction.CommitAsync().ConfigureAwait(false);
    }

    private Task<List<(DateOnly, byte[])>> Days(string condition, object[] arguments) => Query(
        $"SELECT day, value {InSeries} AND {condition}",
        row => (DateOnly.FromDayNumber(row.GetInt32(0)), row.GetFieldValue<byte[]>(1)),
        arguments);

    private async Task<List<T>> Query<T>(string sql, Func<NpgsqlDataReader, T> read, object[] arguments)
    {
        await using var command = source.CreateCommand(sql);
        command.Parameters.AddRange(Parameters(arguments));
        await using var reader = await command.ExecuteReaderAsync().ConfigureAwait(false);
        var rows = new List<T>();
        while (await reader.ReadAsync().ConfigureAwait(false))
        {
            rows.Add(read(reader));
        }

        return rows;
    }
}
