using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>A record of a producing turbine, as the power curve sees it.</summary>
/// <param name="IsLevel">Whether the power stayed the same as in both neighbouring records.</param>
internal readonly record struct PowerSample(
    DateTime Start,
    double WindMs,
    double PowerKw,
    double? PitchDeg = null,
    double? ReferenceKw = null,
    bool IsAtReference = false,
    double? AmbientC = null,
    double? DirectionDeg = null,
    bool IsLevel = false)
{
    private const double LevelShare = 0.005;

    /// <summary>Every record with power, untouched.</summary>
    public static List<PowerSample> Raw(ReadOnlySpan<ScadaRecord> records)
    {
        var samples = new List<PowerSample>(records.Length);
        foreach (var (start, readings) in records)
        {
            if (readings is { WindMs: { } wind, PowerKw: > 0 and { } power })
            {
                samples.Add(new(start, wind, power));
            }
        }

        return samples;
    }

    /// <summary>
    /// The records that do not border on a stop, and so hold none, with the wind normalised to standard air by its
    /// temperature (IEC 61400-12-1). A site's altitude is the same all year, so it needs no term. A frozen
    /// anemometer's records are left out.
    /// </summary>
    public static List<PowerSample> Running(ReadOnlySpan<ScadaRecord> records)
    {
        var samples = new List<PowerSample>(records.Length);
        var frozen = records.Frozen(Channel.WindSpeed);
        for (var i = 0; i < records.Length; i++)
        {
            var readings = records[i].Readings;
            var before = i > 0 && records[i].Follows(records[i - 1]) ? records[i - 1].Readings.PowerKw : null;
            var after = i + 1 < records.Length && records[i + 1].Follows(records[i])
                ? records[i + 1].Readings.PowerKw
                : null;
            if (readings is not { WindMs: { } wind, PowerKw: > 0 and { } power }
                || before <= 0 || after <= 0 || frozen[i])
            {
                continue;
            }

            bool Same(double? neighbour) =>
                neighbour > (1 - LevelShare) * power && neighbour < (1 + LevelShare) * power;

            samples.Add(new(
                records[i].Start,
                readings.AmbientC is { } ambientC ? wind * Units.WindInStandardAir(ambientC) : wind,
                power,
                readings.PitchDeg,
                readings[Channel.PowerReference],
                readings.BindingReferenceKw is not null,
                readings.AmbientC,
                readings[Channel.WindDirection],
                Same(before) && Same(after) && readings[Channel.RowSeconds] is null));
        }

        return samples;
    }
}
