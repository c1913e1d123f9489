using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Experiments;

/// <summary>
/// Ten-minute records from the dynamic turbine (Shaheen 2017, chapter 3). Each is a run of twelve minutes less its
/// first two, in a wind and a turbulence intensity that are drawn evenly from their ranges.
/// </summary>
internal sealed record ArtificialScada(
    TurbineDesign Design, (double From, double To) WindMs, (double From, double To) Intensity, double ShearExponent)
{
    private const double SettlingSeconds = 120;

    private static readonly DateTime Start = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static ChannelSet Channels { get; } =
        ChannelSet.Of(Channel.WindSpeed, Channel.WindSpeedStd, Channel.Power, Channel.RotorSpeed, Channel.Pitch);

    /// <summary>One after another, from a fixed start.</summary>
    public static ScadaRecord[] InTime(IEnumerable<Readings> readings) =>
        [.. readings.Select((one, index) => new ScadaRecord(Start + index * ScadaRecord.Duration, one))];

    public static int IndexAt(DateTime time) => (int)((time - Start) / ScadaRecord.Duration);

    /// <param name="efficiency">The gearbox's, as a share of the sound one's. The controller is not told.</param>
    public Readings[] Level(int records, double efficiency, Random random, CancellationToken cancel)
    {
        var drive = Design.DriveTrain with { GearboxEfficiency = efficiency * Design.DriveTrain.GearboxEfficiency };
        var batch = new RunBatch(Design with { DriveTrain = drive })
        {
            SettlingSeconds = SettlingSeconds,
            PeriodSeconds = SettlingSeconds + RunBatch.Seconds,
        };
        return Array.ConvertAll(batch.Run([.. Enumerable.Range(0, records).Select(_ => Draw(random))], cancel), Log);
    }

    private static Readings Log(RunSummary run)
    {
        var readings = default(Readings);
        readings.Set(Channel.WindSpeed, run.WindMs);
        readings.Set(Channel.WindSpeedStd, run.WindStdMs);
        readings.Set(Channel.Power, run.PowerW / Units.Kilo);
        readings.Set(Channel.RotorSpeed, run.RotorSpeedRadS * Units.RpmPerRadianPerSecond);
        readings.Set(Channel.Pitch, run.PitchRad / Units.RadiansPerDegree);
        return readings;
    }

    private RunCase Draw(Random random)
    {
        var wind = WindCondition.FromIntensity(
            double.Lerp(WindMs.From, WindMs.To, random.NextDouble()),
            double.Lerp(Intensity.From, Intensity.To, random.NextDouble()));
        PowerOrder order = Design.OperatesIn(wind.MeanMs) ? new PowerOrder.Unlimited() : new PowerOrder.Parked();
        return new(wind, order, random.Next()) { ShearExponent = ShearExponent };
    }
}
