using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Tests.Support;

/// <summary>
/// Three simulated turbines over 120 days. T1 has stops, curtailment and from day 50 a loss of 8 %; its truth is what
/// the same turbine gives in the same weather without them. Its anemometer is out for twelve days, and it has a gap.
/// </summary>
internal sealed class KnownLosses
{
    private const int Days = 120;

    public KnownLosses(int seed)
    {
        var weather = Weather.Series(Samples.Start, new Climate { MeanWindMs = 8 }, seed).Take(Days * 144).ToList();
        var lossy = Samples.Healthy with { GearboxLoss = new(Samples.Start.AddDays(50), TimeSpan.Zero, 0.08) };
        var logger = new ScadaLogger(lossy, seed);
        var own = new List<ScadaRecord>();
        var twins = weather.Zip(Samples.Healthy.Records(weather, seed), lossy.Records(weather, seed));
        foreach (var (moment, sound, free) in twins)
        {
            var day = (moment.Start - Samples.Start).TotalDays;
            double? referenceKw =
                day % 17 is > 5 and < 6.3 ? 0 : day % 7 is > 2 and < 2.6 ? 600 + 200 * (int)(day % 4) : null;
            var record = logger.Next(moment, referenceKw);
            if (day is >= 100 and < 102)
            {
                continue;
            }

            var lostMwh =
                (Math.Max(0, sound.Readings.PowerKw!.Value) - Math.Max(0, record.Readings.PowerKw!.Value)) / 6000;
            StopsMwh += referenceKw == 0 ? lostMwh : 0;
            CurtailmentMwh += referenceKw > 0 && free.Readings.PowerKw > referenceKw ? lostMwh : 0;
            UnderperformanceMwh += free.Readings.PowerKw == record.Readings.PowerKw && referenceKw != 0 ? lostMwh : 0;
            StoppedHours += referenceKw == 0 && sound.Readings.WindMs >= 4 ? 1.0 / 6 : 0;
            own.Add(record);
        }

        Records = new()
        {
            ["T1"] = own.ToArray()
                .Changed(Channel.WindSpeed, _ => 3.3, Samples.Start.AddDays(66), Samples.Start.AddDays(78)),
            ["T2"] = [.. Samples.Healthy.Records(weather, seed + 100)],
            ["T3"] = Samples.Healthy.Records(weather, seed + 200).ToArray()
                .Changed(Channel.WindSpeed, readings => 0.9 * readings.WindMs, Samples.Start),
        };
    }

    public Dictionary<string, ScadaRecord[]> Records { get; }

    public double StopsMwh { get; }

    public double CurtailmentMwh { get; }

    public double UnderperformanceMwh { get; }

    public double StoppedHours { get; }
}
