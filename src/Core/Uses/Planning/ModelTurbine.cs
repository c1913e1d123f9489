using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Planning;

/// <summary>A turbine as planning sees it.</summary>
internal sealed record ModelTurbine(string Id, Asset Asset)
{
    /// <summary>Whether its size and its wear are guessed, for want of a rating or a rotor diameter.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>The power curve that its records show; null if there is only a maker's or the generic one.</summary>
    public BinnedCurve? Curve { get; init; }

    /// <summary>The factor on its wind that its place gives, beyond wakes and shear; null for none.</summary>
    public ByDirection? SpeedUp { get; init; }

    /// <summary>The share of its energy that stops and curtailment leave, over a long time.</summary>
    public double Availability { get; init; } = 1;

    /// <summary>Its usual mean, availability included; null if that is unknown.</summary>
    public double? MeanPowerKw { get; init; }

    public Wear Damage { get; init; }

    /// <summary>Its usual damage a year.</summary>
    public Wear DamagePerYear { get; init; }

    /// <summary>The long-term mean wind that this rate is for, over the mean of its records.</summary>
    public double? LongTermWindShare { get; init; }

    /// <summary>Its usual wear over what a plant gives it in the same climate. Studies scale by it.</summary>
    public Wear WearFactor { get; init; } = Wear.Ones;

    /// <summary>The median reference intensity that its life counts on, without the wakes that are assumed.</summary>
    public double? ReferenceIntensity { get; init; }

    /// <summary>The mean over its records, as a share of the standard density; null without any.</summary>
    public double? AirDensityShare { get; init; }

    /// <summary>The part of <see cref="LifeScatter"/> that comes from its site's turbulence and shear.</summary>
    public Wear SiteScatter { get; init; }

    public ControllerSetting Controller { get; init; } = ControllerSetting.Baseline;

    public ImmutableArray<Alarm> OpenAlarms { get; init; } = [];

    /// <summary>Whether an alarm holds it to a share of its rating.</summary>
    public bool IsCapped { get; init; }

    /// <summary>The alarm that keeps it out of a dispatch or a schedule. It does not last through a study.</summary>
    public AlarmKind? HaltedBy { get; init; }

    public bool IsStopped { get; init; }

    /// <summary>Whether it is left out only since its records show it standing, so that producing ends that.</summary>
    public bool IsMerelyStanding { get; init; }

    /// <summary>From the last dispatch that was applied.</summary>
    public double? ReferenceKw { get; init; }

    public static ModelTurbine Of(TurbineSnapshot turbine) => new(turbine.Id, turbine.Brief.Asset)
    {
        Curve = turbine.Twin.RecentCurve.ToCurve(),
        MeanPowerKw = turbine.Twin.Totals.PowerSumKw / turbine.Twin.Totals.Records,
        Damage = turbine.Life?.Damage ?? default,
        DamagePerYear = turbine.Life?.DamagePerYear ?? default,
        LongTermWindShare = turbine.Life?.MeanWindMs / turbine.Twin.Ledger.Usage.MeanWindMs(),
        ReferenceIntensity = turbine.Twin.Ledger.Usage.Turbulence.MedianIntensity(turbine.Brief.Site),
        AirDensityShare = turbine.Twin.Ledger.Usage is { Years: > 0 } usage ? usage.DensityYears / usage.Years : null,
        SiteScatter = Wear.Each(mode => turbine.Life?[mode].Scatter.OfSite ?? 0),
        Controller = turbine.Brief.Controllers.Latest().Controller,
        OpenAlarms = [.. turbine.Alarms.Where(alarm => alarm.ClearedAt is null)],
        IsCapped = turbine.IsCapped,
        HaltedBy = turbine.HaltedBy,
        IsStopped = turbine.StoppedSince is not null,
        IsMerelyStanding = turbine.IsMerelyStanding,
        ReferenceKw = turbine.ReferenceKw,
    };

    /// <summary>The mode of wear that runs out first at the usual rates.</summary>
    public WearMode Governing() => WearModes.All.MinBy(YearsLeft)!;

    public double YearsLeft(WearMode mode) => (1 - Damage[mode]) / Math.Max(1e-12, DamagePerYear[mode]);
}
