using System.Text.Json;
using System.Text.Json.Serialization;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.History;

/// <summary>A stored value with the version of its format.</summary>
internal sealed record Stored<T>
{
    public int Format { get; init; } = StoreFormat.Current;

    public T? Value { get; init; }

    /// <summary>
    /// A grain's state that cannot be read comes as this, since a failed activation would lose its cause.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDamaged { get; init; }

    public static string Text(T value) =>
        JsonSerializer.Serialize(new Stored<T> { Value = value }, TwinSerialization.Stored);

    public static Stored<T> Parse(string text) =>
        JsonSerializer.Deserialize<Stored<T>>(text, TwinSerialization.Stored)!;

    /// <summary>Null for a damaged one too. That suits a grain which can work its state out again.</summary>
    public T? Open()
    {
        StoreFormat.RefuseNewer(Format, "A value in the store");
        return Value;
    }
}

internal static class StoredState
{
    /// <summary>
    /// Saves a grain's next state. If that fails, the grain is left with the state that the store has.
    /// </summary>
    public static async Task Save<T>(this IPersistentState<Stored<T>> storage, T next)
    {
        var previous = storage.State;
        storage.State = new() { Value = next };
        try
        {
            await storage.WriteStateAsync();
        }
        catch
        {
            storage.State = previous;
            throw;
        }
    }
}
