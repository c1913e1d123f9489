using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Operation;

/// <summary>The five operating classes of Renewable Energy 103 (2017), section 4.1.</summary>
public enum OperatingClass
{
    /// <summary>Stationary: rated power at rated speed.</summary>
    I,

    /// <summary>Quasi-stationary: rated speed at a varying power.</summary>
    II,

    /// <summary>Producing at a varying speed.</summary>
    III,

    /// <summary>Turning without power.</summary>
    IV,

    /// <summary>Standing or barely turning.</summary>
    V,
}

/// <param name="Share">
/// Of the time that has a power and a speed; null if the class cannot be told from the next.
/// </param>
public sealed record ClassShare(OperatingClass Class, double? Share);

/// <summary>What a turbine has spent its time on, by the thresholds that all its records give.</summary>
public sealed record OperatingClasses
{
    /// <summary>The 56.25 records of Renewable Energy 103 (2017), eq. 23, times its safety factor of 10.</summary>
    internal const int LeastRecords = 563;

    /// <summary>Shares of rated that count as no power and as no speed.</summary>
    private const double IdlePowerShare = 0.005;

    private const double StillSpeedShare = 0.05;

    /// <summary>In kW.</summary>
    public StationaryThreshold? Power { get; init; }

    /// <summary>In rpm.</summary>
    public StationaryThreshold? Speed { get; init; }

    /// <summary>Whether the speed is the generator's, and not the rotor's.</summary>
    public bool IsByGenerator { get; init; }

    public ImmutableArray<ClassShare> Shares { get; init; } = [];

    /// <summary>In classes I and II, where vibration can be trended.</summary>
    public double? UsableMinutesADay { get; init; }

    /// <summary>Why figures are null.</summary>
    public string? Reason { get; init; }

    /// <param name="seconds">All the turbine's time.</param>
    internal static OperatingClasses Of(OperatingHistogram seconds, double? ratedPowerKw, ThresholdRule rule)
    {
        var cells = seconds.Entries()
            .Select(entry => (entry.Cell, Records: (double)entry.Weight / ScadaRecord.Seconds))
            .GroupBy(entry => entry.Cell.IsOfGenerator)
            .MaxBy(kind => kind.Sum(entry => entry.Records))
            ?.ToList() ?? [];
        var producing = cells.FindAll(entry => entry.Cell is { PowerBin: > 0, SpeedBin: > 0 });
        var total = cells.Sum(entry => entry.Records);
        if (Math.Round(total) < LeastRecords || producing.Sum(entry => entry.Records) < LeastRecords / 10)
        {
            return new()
            {
                Reason = cells.Count == 0
                    ? "operating classes lack the channel rotor-speed or generator-speed"
                    : "operating classes need four days of power and speed, a tenth of them producing",
            };
        }

        StationaryThreshold Threshold(Func<OperatingCell, int> bin, Func<double, double> top, double? rated) =>
            StationaryThreshold.Of(
                [
                    .. producing.GroupBy(entry => bin(entry.Cell), entry => entry.Records)
                        .OrderBy(group => group.Key)
                        .Select(group => (top(group.Key - 1), top(group.Key), group.Sum())),
                ],
                rated,
                rule);

        var power = Threshold(cell => cell.PowerBin, OperatingCell.PowerTopKw, ratedPowerKw);
        var speed = Threshold(cell => cell.SpeedBin, OperatingCell.SpeedTopRpm, null);
        var classes =
            new OperatingClasses { Power = power, Speed = speed, IsByGenerator = cells[0].Cell.IsOfGenerator };
        var shares = cells.ToLookup(entry => classes.ClassOf(entry.Cell), entry => entry.Records / total);
        var firstKnown = (speed.Used, power.Used) switch
        {
            (null, _) => OperatingClass.III,
            (_, null) => OperatingClass.II,
            _ => OperatingClass.I,
        };
        return classes with
        {
            Shares =
            [
                .. Enum.GetValues<OperatingClass>()
                    .Select(one => new ClassShare(one, one < firstKnown ? null : shares[one].Sum().Places(4))),
            ],
            UsableMinutesADay = speed.Used is null
                ? null
                : (24 * 60 * shares[OperatingClass.I].Concat(shares[OperatingClass.II]).Sum()).Places(1),
            Reason = firstKnown switch
            {
                OperatingClass.III => "there is no cluster at rated speed, so all production counts as class III",
                OperatingClass.II => "there is no cluster at rated power, so class I counts as class II",
                _ => null,
            },
        };
    }

    /// <summary>Null without thresholds, or without the power or the speed that they go by.</summary>
    internal OperatingClass? ClassOf(OperatingCell? place)
    {
        if (place is not { } cell || cell.IsOfGenerator != IsByGenerator || Power is null || Speed is null)
        {
            return null;
        }

        if (cell.PowerKw <= IdlePowerShare * Power.Rated)
        {
            return cell.SpeedRpm <= StillSpeedShare * Speed.Rated ? OperatingClass.V : OperatingClass.IV;
        }

        if (!Speed.IsPassedBy(cell.SpeedRpm))
        {
            return OperatingClass.III;
        }

        return Power.IsPassedBy(cell.PowerKw) ? OperatingClass.I : OperatingClass.II;
    }
}
