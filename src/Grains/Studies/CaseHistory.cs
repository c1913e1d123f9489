using System.Runtime.InteropServices;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Studies;

/// <summary>
/// The yields of a case, one period a "day". They are kept only until the study's result is, as a format byte and the
/// raw doubles. They belong to no farm, and no farm has an empty name.
/// </summary>
internal static class CaseHistory
{
    private const byte Format = 1;

    public static string Key(string study, int strategy) => $"{study}/{strategy}";

    public static Series<ImmutableArray<PeriodYield>> Of(IHistoryStore store, string caseKey) => new(
        store,
        new(Farm: "", caseKey, "yields"),
        yields => [Format, .. MemoryMarshal.AsBytes(yields.AsSpan())],
        bytes => bytes[0] == Format
            ? [.. MemoryMarshal.Cast<byte, PeriodYield>(bytes.AsSpan(1))]
            : throw new InvalidDataException($"A study in format {bytes[0]} needs a newer FarmTwin."));
}
