using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Health;

/// <summary>Puts a farm's snapshot into the health document.</summary>
internal static class HealthReport
{
    /// <summary>About the notice that a blade exchange or a lifetime assessment takes.</summary>
    private const double ShortLifeYears = 2;

    private const int SilentDays = 7;

    /// <summary>A learned curve that ends below this share of the rating has not seen its knee.</summary>
    private const double WholeCurveShare = 0.9;

    /// <summary>A monitor's figure is withheld once it is this much older than the turbine's last record.</summary>
    public const int StaleDays = 14;

    public static FarmHealth Of(FarmSnapshot farm) => new()
    {
        Farm = farm.Name,
        Turbines = [.. farm.Turbines.Select(turbine => Of(turbine, farm))],
        Notices = [.. Notices(farm)],
    };

    /// <summary>The document with one turbine alone, and its trend.</summary>
    public static FarmHealth Of(
        FarmSnapshot farm, string turbineId, IEnumerable<(DateOnly Day, DaySummary Summary)> days)
    {
        ImmutableArray<TurbineDay> trend =
        [
            .. days.Select(day => new TurbineDay
            {
                Day = day.Day,
                GeneratorRiseK = day.Summary.Thermal?.RiseK.Places(3),
                YieldRatio = day.Summary.Yield?.Ratio.Places(4),
            }),
        ];
        var alone = farm with { Turbines = farm.Turbines.RemoveAll(turbine => turbine.Id != turbineId) };
        return new()
        {
            Farm = farm.Name,
            Turbines = [.. alone.Turbines.Select(turbine => Of(turbine, farm) with { Days = trend })],
            Notices = [.. Notices(alone)],
        };
    }

    public static string EstimateNotice(DesignBasis design) =>
        "Damage and life are generic-model estimates: the NREL 5 MW turbine scaled to each rating and rotor. "
        + $"Damage 1.0 is what {design.LifeYears} years in IEC class {design.WindClass}{design.TurbulenceClass} do.";

    private static TurbineHealth Of(TurbineSnapshot turbine, FarmSnapshot farm)
    {
        var totals = turbine.Twin.Totals;
        var health = new TurbineHealth
        {
            Id = turbine.Id,
            Status = HealthStatus.Ok,
            StatusReason = null,
            Records = totals.Records,
            First = totals.First!.Value,
            Last = totals.Last!.Value,
            EnergyMwh = totals.EnergyMwh().Places(6),
            MeanWindMs = totals.MeanWindMs()?.Places(4),
            Alarms = turbine.Alarms,
            Quality = DataQuality.Of(turbine.Twin.Quality, totals),
            Generator = GeneratorHealth.Of(turbine, farm.Watch),
            PowerCurve = PowerCurveHealth.Of(turbine),
            Classes = turbine.Classes,
            Availability = Availability.Of(
                turbine.Twin.Account,
                farm.Watch.BorrowedBy(turbine.Id).Account,
                turbine.Twin.Power.Baseline,
                (farm.Turbines.Max(other => other.Twin.Totals.Last) - totals.First)!.Value / ScadaRecord.Duration + 1),
            Vibration = turbine.Vibration,
            Blade = ComponentLife.Of(turbine, Component.Blade),
            Tower = ComponentLife.Of(turbine, Component.Tower),
            Controller = turbine.Brief.Controllers.Latest().Controller,
            ReferenceKw = turbine.ReferenceKw,
        };

        var alarms = turbine.Alarms.Where(alarm => alarm.ClearedAt is null)
            .Select(a => $"{a.Kind.Kebab()} alarm since {a.RaisedAt.Day().Iso()}")
            .Distinct()
            .ToList();
        List<string> reasons = [.. alarms, .. Warnings(health, turbine, farm), .. health.Quality.Warnings(health.Last)];
        if (reasons.Count > 0)
        {
            var status = alarms.Count > 0 ? HealthStatus.Alarm : HealthStatus.Warning;
            return health with { Status = status, StatusReason = string.Join("; ", reasons) };
        }

        return health is { Generator.IndexK: null, PowerCurve.DeviationPercent: null }
            ? health with { Status = HealthStatus.Unknown, StatusReason = "neither monitor can judge it yet" }
            : health;
    }

    private static IEnumerable<string> Warnings(TurbineHealth health, TurbineSnapshot turbine, FarmSnapshot farm)
    {
        if (turbine.StoppedSince is { } since)
        {
            yield return $"out of service since {since.Day().Iso()}; {Mends.RecordStart} returns it";
        }

        if (turbine.Watch.Thermal is { Alarm: null, DaysAgainst: > 0 })
        {
            yield return "the generator lost its latest vote";
        }

        if (turbine.Watch.Power.IsSuspicious())
        {
            yield return "evidence of a power loss is building";
        }

        foreach (var (name, life) in new[] { ("blade", health.Blade), ("tower", health.Tower) })
        {
            if (life.RulYears?.P10 < ShortLifeYears)
            {
                yield return $"{name} life may be under {ShortLifeYears} years (p10)";
            }
        }

        var lastPower = turbine.Twin.Totals.LastPower ?? health.First;
        if (farm.Turbines.Any(other => other.Twin.Totals.Last > lastPower.AddDays(SilentDays)))
        {
            yield return $"no power values since {lastPower.Day().Iso()}";
        }
    }

    private static IEnumerable<string> Notices(FarmSnapshot farm)
    {
        var design = farm.Definition.Settings.Design;
        string? About(Func<TurbineSnapshot, bool> applies, string notice) =>
            farm.Turbines.Where(applies).Select(turbine => turbine.Id).ToList() is { Count: > 0 } ids
                ? $"{(ids.Count > 1 && ids.Count == farm.Turbines.Length ? "All turbines" : Names.List(ids))}: {notice}"
                : null;

        return new[]
        {
            EstimateNotice(design),
            About(
                turbine => turbine.Life is not null && turbine.Brief.Asset.CommissionedAt is null,
                "no commissioning date, so damage counts from the first record and life may be far too long. "
                + "Give `commissioned`, or a date in the layout."),
            About(
                turbine => turbine.Life is not null && turbine.Twin.Totals.MeasuredTurbulenceShare() < 0.5,
                $"life lacks the channel wind-speed-std, so class {design.TurbulenceClass} turbulence is assumed."),
            About(
                turbine => turbine.Life is not null && turbine.Twin.Ledger.Total.LeastYears() < 0.9,
                "under a year of records, so the damage rate is that of the seasons seen."),
            About(
                turbine => turbine.Life is not null && turbine.Twin.Ledger.FirstLoadAt is not null,
                "measured loads replace the estimate for the time that they cover."),
            About(
                turbine => turbine.Brief.Controllers.Changes.Any(change =>
                    change is { Surface: null, Controller.Kind: not ControllerKind.Baseline }),
                "the load surface of a controller is still being computed, so figures are for the baseline controller. "
                + $"{Mends.AwaitSurface}."),
            About(
                turbine => turbine.Twin.Totals.Channels.Lacking(Channel.AmbientTemperature) is not null,
                "the power curve lacks the channel ambient-temperature, so air density and icing are ignored."),
            About(
                turbine => turbine.Twin.Totals.Channels.Lacking(Channel.WindDirection) is not null,
                "the power curve lacks the channel wind-direction, so a wake can pass for a loss and raise an alarm."),
            About(
                turbine => turbine.Twin.Power.Baseline?.Normal.Typical.TopKw()
                    < WholeCurveShare * turbine.Brief.Asset.RatedPowerKw,
                "the power curve was learned below full load, and stronger winds are not judged. "
                + "A longer powerCurve.trainingDays widens it."),
        }.OfType<string>();
    }
}
