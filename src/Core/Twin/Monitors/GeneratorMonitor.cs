using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitors;

/// <summary>A generator's model sensor, as its turbine keeps it.</summary>
/// <param name="Since">The first generator temperature, or the latest replacement that restarted the model.</param>
/// <param name="Latest">The last fit that succeeded, which need not be today's.</param>
internal sealed record GeneratorModel(DateTime? Since, ThermalFeatures? First, ThermalFeatures? Latest);

/// <summary>
/// Fits how hot each generator runs, and has its benchmark turbines vote on that (Zhang and Lang 2020).
/// </summary>
internal sealed class GeneratorMonitor : DailyMonitor<GeneratorModel, ThermalFeatures, ThermalWatch>
{
    public override string Name => "generator-thermal";

    public override ImmutableArray<Channel> Needs { get; } =
        [Channel.WindSpeed, Channel.Power, Channel.AmbientTemperature, Channel.GeneratorTemperature];

    /// <summary>The outlier rules go by these.</summary>
    public override ImmutableArray<Channel> AlsoReads { get; } =
    [
        Channel.WindSpeedStd, Channel.AmbientTemperatureStd, Channel.GeneratorTemperatureStd,
        Channel.Pitch, Channel.Pitch2, Channel.Pitch3,
    ];

    /// <summary>The model's input is the wind, so a new anemometer voids it too.</summary>
    public override ImmutableArray<Component> RestartedBy { get; } = [Component.Generator, Component.Anemometer];

    protected override GeneratorModel InitialModel { get; } = new(null, null, null);

    protected override ThermalWatch InitialWatch => ThermalWatch.Initial;

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Generator against most benchmark turbines", "K", settings.Thermal.ThresholdK);

    protected override int LookBackDays(GeneratorModel model, FarmSettings settings) => ThermalFeatures.WindowDays;

    protected override GeneratorModel Learn(GeneratorModel model, DateOnly day, TurbineRecords past)
    {
        var hasWholeWindow = model.Since?.AddDays(ThermalFeatures.WindowDays) <= day.Start();
        if (!hasWholeWindow)
        {
            return model;
        }

        var cleaned = past.Derived(records => new ThermalSeries(records.History, records.Settings.Outliers));
        var fit = ThermalFeatures.Read(day, cleaned, past.Settings.Thermal.OperatingWindMs);
        return model with { First = model.First ?? fit, Latest = fit ?? model.Latest };
    }

    protected override (GeneratorModel Model, ThermalFeatures? Day) Step(GeneratorModel model, RecordDay day)
    {
        if (model.Since is null && day.Totals.Channels.Contains(Channel.GeneratorTemperature))
        {
            model = model with { Since = day.Day.Start() };
        }

        return (model, model.Latest?.Day == day.Day ? model.Latest : null);
    }

    protected override GeneratorModel Restarted(GeneratorModel model, DateTime at) => new(Since: at, null, null);

    protected override (ThermalWatch Watch, ImmutableArray<Alarm> Cleared) Judge(
        ThermalWatch watch, string turbine, FarmDay farm)
    {
        HeatWatch Heat(string id) => TurbineMonitors.Temperature.WatchIn(farm.WatchesOf(id));
        ThermalFeatures? Fit(string id) => Heat(id).HasAmbientJumped()
            ? null
            : DayIn(farm.Today.GetValueOrDefault(id)?.Monitors)?.OverTheFarmsAmbient(Heat(id).AmbientError.Mean);

        if (farm.IsVoteSuspended
            || Fit(turbine) is not { } own
            || ThermalVote.Hold(own, farm.Benchmarks(turbine, Fit)) is not { } vote)
        {
            return (watch, []);
        }

        var measured = Heat(turbine).GeneratorExcess;
        var next = watch.Observe(vote, farm.Settings.Thermal, measured.Precision > 0 ? measured.Mean : null);
        return next.Alarm is { ClearedAt: not null } cleared ? (next with { Alarm = null }, [cleared]) : (next, []);
    }

    protected override ImmutableArray<Alarm> OpenAlarms(ThermalWatch watch, Thermometers thermometers) =>
        Alarm.Listed(watch.Alarm);

    protected override EvidenceDay? EvidenceOf(ThermalWatch watch) =>
        watch.LatestVote is { } vote ? new(vote.Day, vote.MajorityIndexK().Places(3)) : null;

    protected override MonitorVerdict Conclude(GeneratorModel model, ThermalWatch watch, MonitorFacts turbine)
    {
        var fit = turbine.IsFresh(model.Latest?.Day) ? model.Latest : null;
        var vote = turbine.IsFresh(watch.LatestVote?.Day) ? watch.LatestVote : null;
        var health = new GeneratorHealth
        {
            RiseK = fit?.RiseK.Places(3),
            RiseChangeK = (fit?.RiseK - model.First?.RiseK)?.Places(3),
            FirstFitOn = model.First?.Day,
            FitErrorK = fit?.FitErrorK.Places(3),
            IndexK = vote?.MajorityIndexK().Places(3),
            VotedOn = watch.LatestVote?.Day,
            Benchmarks = [.. (vote?.Benchmarks ?? []).Select(Rounded)],
            Reason = WhyNotCurrent(model, vote, turbine),
        };
        return new()
        {
            IsJudged = vote is not null,
            Figures =
            [
                .. MonitorFigure.Of("above most benchmarks", health.IndexK, "K"),
                .. MonitorFigure.Of("rise over ambient", health.RiseK, "K"),
            ],
            Reason = health.Reason,
            Warning = watch is { Alarm: null, DaysAgainst: > 0 } ? "the generator lost its latest vote" : null,
            Detail = health,
        };
    }

    private static BenchmarkIndices Rounded(BenchmarkIndices indices) => indices with
    {
        I0K = indices.I0K.Places(3),
        I1 = indices.I1.Places(4),
        I2Steady = indices.I2Steady.Places(4),
        I2Doubled = indices.I2Doubled.Places(4),
    };

    private string? WhyNotCurrent(GeneratorModel model, ThermalVote? vote, MonitorFacts turbine)
    {
        if (turbine.Totals.Channels.Lacking(Needs) is { } lacking)
        {
            return $"the generator model lacks {lacking}";
        }

        if (model.Latest is null && turbine.Totals.LackOfTenMinuteRows() is { } finer)
        {
            return $"the generator model {finer}";
        }

        if (model.Latest is null && model.Since?.AddDays(ThermalFeatures.WindowDays) > turbine.LastDay.Start())
        {
            return $"the generator model needs {ThermalFeatures.WindowDays} days of records from "
                + model.Since.Value.Day().Iso();
        }

        if (model.Latest is null || model.Latest.Day < turbine.LastDay)
        {
            return $"the last {ThermalFeatures.WindowDays} days give no stable generator model: it takes "
                + $"{ThermalFeatures.LeastSamples} records with sound temperatures, and production in winds "
                + "on both sides of thermal.operatingWindMs";
        }

        if (vote?.Day == model.Latest.Day)
        {
            return null;
        }

        return turbine.IsVoteSuspended
            ? "the vote is suspended in a farm-wide event"
            : $"no vote with fewer than {Majority.LeastBenchmarks} benchmark turbines; see the turbine's own trend";
    }
}
