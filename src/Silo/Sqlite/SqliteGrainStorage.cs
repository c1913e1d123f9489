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

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var version = Version(grainState);
        var sql = version == 0
            ? "INSERT OR IGNORE INTO grain_state VALUES ($1, $2, $3 + 1, $4)"
            : "UPDATE grain_state SET version = $3 + 1, value = $4 WHERE grain = $1 AND name = $2 AND version = $3";
        var value = serializer.Serialize(grainState.State).ToArray();
        ChangeOneRow(sql, grainId, stateName, version, value);
        Stamp(grainState, version + 1);
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        if (Version(grainState) is > 0 and var version)
        {
            ChangeOneRow(
                "DELETE FROM grain_state WHERE grain = $1 AND name = $2 AND version = $3", grainId, stateName, version);
        }

        Reset(grainState);
        return Task.CompletedTask;
    }

    private static long Version<T>(IGrainState<T> state) =>
        state.ETag is null ? 0 : long.Parse(state.ETag, CultureInfo.InvariantCulture);

    private static void Stamp<T>(IGrainState<T> state, long version) =>
        (state.ETag, state.RecordExists) = (version.ToString(CultureInfo.InvariantCulture), true);

    private static void Reset<T>(IGrainState<T> state) =>
        (state.State, state.ETag, state.RecordExists) = (Activator.CreateInstance<T>(), null, false);

    private void ChangeOneRow(string sql, GrainId grainId, params object[] arguments)
    {
        if (database.Commit((sql, [grainId.ToString(), .. arguments])) != 1)
        {
            throw new InconsistentStateException($"Another activation has changed the state of {grainId}.");
        }
    }
}
