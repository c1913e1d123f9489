using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>The NREL 5 MW, the 4.8 MW benchmark's turbine and the DeWind D6.</summary>
internal static class BuiltInTurbines
{
    private static readonly Lazy<TurbineDesign> LazyBenchmark = new(BuildBenchmark);

    /// <summary>Shaheen 2017, table 4.</summary>
    private static readonly Lazy<TurbineDesign> LazyDeWind = new(() => new TurbineSpec("dewind-d6", 1250, 64)
    {
        HubHeightM = 84.672,
        CutInWindMs = 2.8,
        RatedWindMs = 12.5,
        CutOutWindMs = 23,
        RatedSpeedRpm = 21.1,
        MinimumSpeedRpm = 13.2,
    }.ToDesign());

    public static ImmutableArray<string> Names { get; } = ["nrel-5mw", "benchmark-4.8mw", "dewind-d6"];

    /// <summary>
    /// The plant of the 4.8 MW fault-tolerant control benchmark, with the figures of its parameter file.
    /// </summary>
    public static TurbineDesign Benchmark => LazyBenchmark.Value;

    public static TurbineDesign DeWindD6 => LazyDeWind.Value;

    public static TurbineDesign? Find(string name) => name.ToLowerInvariant() switch
    {
        "nrel-5mw" => Nrel5Mw.Design,
        "benchmark-4.8mw" => Benchmark,
        "dewind-d6" => DeWindD6,
        _ => null,
    };

    /// <summary>
    /// Its rotor table is not public, so the computed one is rescaled to its peak. Its blades and tower are rigid.
    /// </summary>
    private static TurbineDesign BuildBenchmark()
    {
        const double NominalRadS = 162;
        const double PeakTipSpeedRatio = 8;
        const double PeakPowerCoefficient = 0.4554;
        const double GearRatio = 95;
        var scaled = new TurbineSpec("benchmark-4.8mw", 4800, 115)
        {
            HubHeightM = 87,
            RatedSpeedRpm = NominalRadS / GearRatio * Units.RpmPerRadianPerSecond,
            GearRatio = GearRatio,
            GeneratorEfficiency = 0.98,
            TiltDeg = 0,
            PreconeDeg = 0,
        }.ToDesign();
        var computed = scaled.Rotor.Aerodynamics.Value;
        var (bestRatio, bestPower) = computed.Peak(pitchDeg: 0);
        return scaled.With(computed.Rescaled(PeakTipSpeedRatio / bestRatio, PeakPowerCoefficient / bestPower)) with
        {
            IsRigid = true,
            StepSeconds = 0.01,
            Tower = scaled.Tower with { RadiusM = 0 },
            PitchActuator = scaled.PitchActuator with { RateLimitRadS = double.PositiveInfinity },
            DriveTrain = new(55e6, 390, GearRatio, 2.7e9, 775.49, GeneratorEfficiency: 0.98, 1.0 / 50)
            {
                GearboxEfficiency = 0.97,
                RotorFrictionNms = 7.11,
                GeneratorFrictionNms = 45.6,
            },
            Controller = scaled.Controller with
            {
                SpeedFilterHz = 0.5,
                CutInSpeedRadS = 1,
                OptimalFromRadS = 2,
                OptimalGainNms2 = 1.2171,
                FinePitchRad = 0,
                PitchProportionalS = 4 * Units.RadiansPerDegree,
                PitchIntegral = 1 * Units.RadiansPerDegree,
            },
            TwoZone = new(ReturnBelowRadS: 15, ShaftDamperNms: 1000),
        };
    }
}
