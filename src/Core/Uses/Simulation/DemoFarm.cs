using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Simulation;

/// <summary>A dozen 2 MW turbines built in three stages, of which two go wrong during five months of records.</summary>
internal static class DemoFarm
{
    public const string AgeingGenerator = "T07";
    public const string LossyGearbox = "T10";
    public const int Days = 150;

    private const double RatedPowerKw = 2000;
    private const double RotorDiameterM = 90;
    private const int Columns = 4;

    private static readonly int[] YearBuiltByRow = [2009, 2015, 2021];

    public static DateTime Start { get; } = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static GrowingFault GeneratorAgeing { get; } = new(Start.AddDays(50), TimeSpan.FromDays(80), Size: 0.2);

    public static GrowingFault GearboxLoss { get; } = new(Start.AddDays(110), TimeSpan.Zero, Size: 0.08);

    public static Layout Layout { get; } = new(
    [
        .. Enumerable.Range(0, Columns * YearBuiltByRow.Length).Select(index => new LayoutEntry(
            [$"T{index + 1:00}"],
            new Asset
            {
                Position = new(index % Columns * 6 * RotorDiameterM, index / Columns * 7 * RotorDiameterM, false),
                RatedPowerKw = RatedPowerKw,
                RotorDiameterM = RotorDiameterM,
                CommissionedAt = new(
                    YearBuiltByRow[index / Columns], 3 + index % Columns, 1, 0, 0, 0, DateTimeKind.Utc),
            })),
    ]);

    public static IEnumerable<(string Turbine, IEnumerable<ScadaRecord> Records)> Scada(int seed)
    {
        var weather = Weather.Series(Start, new Climate { MeanWindMs = 7.2 }, seed)
            .Take(Days * ScadaRecord.PerDay)
            .ToList();
        var healthy = new SimulatedTurbine(
            new ScaledTurbine(RatedPowerKw, RotorDiameterM, new(), DeratingMode.RotorSpeed));
        return Layout.Entries.Select((entry, index) =>
        {
            var turbine = entry.Names[0] switch
            {
                AgeingGenerator => healthy with { GeneratorAgeing = GeneratorAgeing },
                LossyGearbox => healthy with { GearboxLoss = GearboxLoss },
                _ => healthy,
            };
            return (entry.Names[0], turbine.Records(weather, unchecked(seed * 1000 + index + 1)));
        });
    }
}
