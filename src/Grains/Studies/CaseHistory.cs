using System.Runtime.InteropServices;
using FarmTwin.Core.Life;
using FarmTwin.Core.Studies;
using FarmTwin.Core.Value;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Studies;

/// <summary>
/// The yields of a case, one period a "day". They are kept only until the study's result is. They belong to no farm,
/// and no farm has an empty name.
/// </summary>
/// <remarks>
/// A value is a format byte, a byte with the number of wear modes, and then the energy, revenue and damages of each
/// yield as doubles. Format 1 has no second byte, and three modes.
/// </remarks>
internal static class CaseHistory
{
    private const byte Format = 2;
    private const int ModesOfFormat1 = 3;

    public static string Key(string study, int strategy) => $"{study}/{strategy}";

    public static Series<ImmutableArray<PeriodYield>> Of(IHistoryStore store, string caseKey) =>
        new(store, new(Farm: "", caseKey, "yields"), Encode, Decode);

    private static byte[] Encode(ImmutableArray<PeriodYield> periods)
    {
        static double[] Figures(Yield yield) =>
            [yield.EnergyMwh, yield.Revenue, .. WearModes.All.Select(mode => yield.Damage[mode])];

        var figures = periods
            .SelectMany(period => new[] { period.Calmer, period.Simulated, period.Windier })
            .SelectMany(Figures)
            .ToArray();
        return [Format, (byte)Wear.Count, .. MemoryMarshal.AsBytes(figures.AsSpan())];
    }

    private static ImmutableArray<PeriodYield> Decode(byte[] bytes) => bytes[0] switch
    {
        1 => Decode(bytes.AsSpan(1), ModesOfFormat1),
        Format => Decode(bytes.AsSpan(2), modes: bytes[1]),
        var newer => throw new InvalidDataException($"A study in format {newer} needs a newer FarmTwin."),
    };

    private static ImmutableArray<PeriodYield> Decode(ReadOnlySpan<byte> body, int modes) =>
    [
        .. MemoryMarshal.Cast<byte, double>(body).ToArray()
            .Chunk(2 + modes)
            .Select(row => new Yield(row[0], row[1], Wear.Each(mode => row.ElementAtOrDefault(2 + mode.Index))))
            .Chunk(3)
            .Select(yields => new PeriodYield(yields[0], yields[1], yields[2])),
    ];
}
