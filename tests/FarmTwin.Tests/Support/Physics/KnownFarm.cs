using FarmTwin.Core.Assets;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Tests.Support;

/// <summary>
/// Six turbines whose calibration is known. Their records come from sharp wakes in a direction that really scatters,
/// and not from the plant that is calibrated.
/// </summary>
internal sealed record KnownFarm(int Days = 120, double NorthOffsetDeg = 40, double ScatterDeg = 5, int Seed = 1)
{
    public static readonly double[] VaneErrorsDeg = [0, 0, 12, 0, -25, 0];

    private static readonly (double EastM, double NorthM)[] Places =
        [(0, 0), (380, 90), (800, 60), (150, 430), (560, 520), (1010, 470)];

    private static readonly WindTable PowerKw = new(
        [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 25], [0, 80, 190, 340, 560, 850, 1200, 1580, 1870, 2000, 2000]);

    private static readonly WindTable Thrust = new([3, 9, 11, 13, 17, 25], [0.82, 0.78, 0.6, 0.35, 0.15, 0.05]);

    public static Layout Layout { get; } = new(
    [
        .. Places.Select((place, index) => new LayoutEntry([$"T{index + 1}"], Samples.TwoMegawatts with
        {
            Position = new(place.EastM, place.NorthM, InDegrees: false),
            Curves = new(PowerKw, Thrust),
        })),
    ]);

    /// <summary>The share of the days on which T2 stands.</summary>
    public double OutageShare { get; init; }

    /// <summary>T1 stands on a hill, and T6 behind a wood to its west.</summary>
    public static double SpeedUp(int turbine, double directionDeg) => turbine switch
    {
        0 => 1.06,
        5 => 0.95 + 0.05 * double.SinPi(directionDeg / 180),
        _ => 1,
    };

    public Dictionary<string, ScadaRecord[]> Records()
    {
        var random = new Random(Seed);
        var solver = new FlowSolver([.. Places.Select(at => new WakeRotor(at.EastM, at.NorthM, 80, 90))], new());
        var records = Array.ConvertAll(Places, _ => new List<ScadaRecord>());
        var climate = new Climate { ReferenceIntensity = 0.08, Rose = [1] };
        foreach (var (step, weather) in Weather.Series(Samples.Start, climate, Seed).Take(Days * 144).Index())
        {
            var isOut = step / 144 % 10 < 10 * OutageShare;
            solver.Aim(weather.DirectionDeg + Normal.Sample(random, 0, ScatterDeg));
            solver.Solve(weather.Wind.MeanMs, weather.Wind.Intensity, (turbine, inflowMs, _) =>
            {
                var windMs = inflowMs * SpeedUp(turbine, weather.DirectionDeg) * Normal.Sample(random, 1, 0.03);
                var powerKw = isOut && turbine == 1 ? 0 : PowerKw.At(windMs);
                var vaneDeg = weather.DirectionDeg - NorthOffsetDeg + VaneErrorsDeg[turbine] + random.NextDouble();
                records[turbine].Add(new(weather.Start, Samples.Readings(
                    (Channel.WindSpeed, windMs * Normal.Sample(random, 1, 0.01)),
                    (Channel.WindSpeedStd, weather.Wind.StdMs),
                    (Channel.WindDirection, ByDirection.Wrapped(vaneDeg)),
                    (Channel.Power, powerKw < 2000 ? powerKw : 2000 - 30 * random.NextDouble()))));
                return powerKw > 0 ? Thrust.At(windMs) : 0;
            });
        }

        return records.Index().ToDictionary(own => $"T{own.Index + 1}", own => own.Item.ToArray());
    }
}
