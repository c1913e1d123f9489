using System.Text.Json;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.History;

/// <summary>A stored value with the version of its format.</summary>
internal sealed record Stored<T>
{
    private const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    public T? Value { get; init; }

    public static string Text(T value) =>
        JsonSerializer.Serialize(new Stored<T> { Value = value }, TwinSerialization.Stored);

    public static T Parse(string text) =>
        JsonSerializer.Deserialize<Stored<T>>(text, TwinSerialization.Stored)!.Open()!;

    public T? Open() => Format <= CurrentFormat
        ? Value
        : throw new InvalidDataException($"The store holds values in format {Format}, which needs a newer FarmTwin.");
}

internal static class StoredState
{
    /// <summary>Changes a grain's state in memory only, by something that it can work out again.</summary>
    public static Task Keep<T>(this IPersistentState<Stored<T>> storage, T next)
    {
        storage.State = new() { Value = next };
        return Task.CompletedTask;
    }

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
