using System.Globalization;
using Orleans.Storage;

namespace FarmTwin.Silo.Sqlite;

/// <summary>Grain state in the embedded store. A row's version is its ETag.</summary>
internal sealed class SqliteGrainStorage(SqliteDatabase database, IGrainStorageSerializer serializer) : IGrainStorage
{
    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var rows = database.Query(
            "SELECT version, value FROM grain_state WHERE grain = $1 AND name = $2",
            row => (Version: row.GetInt64(0), Value: row.GetFieldValue<byte[]>(1)),
            grainId.ToString(),
            stateName);
        if (rows is [var (version, value)])
        {
            grainState.State = serializer.Deserialize<T>(new BinaryData(value))!;
            Stamp(grainState, version);
        }
        else
        {
            Reset(grainState);
        }

        return Task.CompletedTask;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var version = Version(grainState);
        var sql = version == 0
            ? "INSERT OR IGNORE INTO grain_state VALUES ($1, $2, $3 + 1, $4)"
            : "UPDATE grain_state SET version = $3 + 1, value = $4 WHERE grain = $1 AND name = $2 AND version = $3";
        var value = serializer.Serialize(grainState.State).ToArray();
        await ChangeOneRow(sql, grainId, stateName, version, value);
        Stamp(grainState, version + 1);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        if (Version(grainState) is > 0 and var version)
        {
            await ChangeOneRow(
                "DELETE FROM grain_state WHERE grain = $1 AND name = $2 AND version = $3", grainId, stateName, version);
        }

        Reset(grainState);
    }

    private static long Version<T>(IGrainState<T> state) =>
        state.ETag is null ? 0 : long.Parse(state.ETag, CultureInfo.InvariantCulture);

    private static void Stamp<T>(IGrainState<T> state, long version)
    {
        state.ETag = version.ToString(CultureInfo.InvariantCulture);
        state.RecordExists = true;
    }

    private static void Reset<T>(IGrainState<T> state)
    {
        state.State = Activator.CreateInstance<T>();
        state.ETag = null;
        state.RecordExists = false;
    }

    private async Task ChangeOneRow(string sql, GrainId grainId, params object[] arguments)
    {
        if (await database.Commit((sql, [grainId.ToString(), .. arguments])) != 1)
        {
            throw new InconsistentStateException($"Another activation has changed the state of {grainId}.");
        }
    }
}
