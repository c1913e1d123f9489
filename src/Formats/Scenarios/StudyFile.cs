using FarmTwin.Core;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A study's YAML file.</summary>
internal sealed class StudyFile : ScenarioFile
{
    /// <summary>Turbines times periods times strategies: about an hour on two cores.</summary>
    private const double MostBinnedWork = 2e6;

    /// <summary>Turbine-years times strategies, record by record: also about an hour on two cores.</summary>
    private const double MostRecordWork = 4e4;

    private readonly EconomicsSection _economics;

    public StudyFile(InputFile file, FileSet files)
        : base(file, files, _ => ["horizonYears", "strategies", "economics", "resolution", "replan", "windUncertainty"])
    {
        _economics = new(Root["economics"], files);
    }

    private enum Kind
    {
        None,
        Cap,
        TargetLife,
        Dispatch,
        Controller,
        BestValue,
    }

    public StudyPlan Plan(TwinCopy? twin)
    {
        var entries = Root.Required("strategies").Items();
        var years = Root.Required("horizonYears").Number(0.01, 60);
        var resolution = Root["resolution"]?.Choice<Resolution>() ?? Resolution.Binned;
        var replanning = Root["replan"]?.Choice<Replanning>() ?? Replanning.Yearly;
        var cases = (double)(TurbineCount ?? twin!.Farm.Turbines.Length) * entries.Count;
        if (cases * StudyPlan.Periods(years, replanning) > MostBinnedWork
            || (resolution == Resolution.TenMinute && cases * years > MostRecordWork))
        {
            throw Root.Refusal("the study is too large. Take fewer strategies, binned weather or yearly planning.");
        }

        var (farm, climate) = Site(twin, isAnchored: true);
        farm = twin is null ? farm : farm.In(climate);
        if (twin is { Backtest: null })
        {
            Notices.Add("There is no back-test: it takes records of more than a week.");
        }

        var plan = new StudyPlan
        {
            Name = Name,
            Farm = farm,
            Climate = climate,
            Seed = Seed,
            HorizonYears = years,
            Start = Start,
            Economics = _economics.Economics,
            Backtest = twin?.Backtest,
            Notices = [.. Notices, .. _economics.Notices(IsReplayed ? twin!.Weather() : [])],
            Resolution = resolution,
            Replanning = replanning,
            WindUncertainty = Root["windUncertainty"]?.Number(0, 0.1) ?? 0.05,
            Strategies = entries.Count is > 0 and <= WeatherCell.MostStrategies
                ? [.. entries.Select(entry => Read(entry, farm))]
                : throw Root.Required("strategies")
                    .Refusal($"a study takes 1 to {WeatherCell.MostStrategies} strategies."),
        };

        if (plan.Strategies.CountBy(strategy => strategy.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw Root.Required("strategies").Refusal($"two strategies are called '{twice}'. Give each a 'name'.");
        }

        return plan;
    }

    private static Strategy Read(YamlValue entry, FarmModel farm)
    {
        string[] cap = ["turbines", "capKw", "capShare", "when"];
        string[] target = ["turbines", "years", "confidence"];
        string[] dispatch = ["method", "demandKw", "demandShare"];
        string[] control = ["turbines", "controller", "healthWeight"];
        var kind = entry["kind"]?.Choice<Kind>();
        entry.Allowing(["name", "kind", .. kind switch
        {
            Kind.None => [],
            Kind.Cap => cap,
            Kind.TargetLife => target,
            Kind.Dispatch => dispatch,
            Kind.Controller => control,
            Kind.BestValue => ["turbines"],
            _ => cap.Union(target).Union(dispatch).Union(control),
        }]);

        var name = entry.Blame(() => Names.Checked((entry["name"] ?? entry.Required("kind")).Text(), "strategy"));
        var chosen = FarmSection.Turbines(entry["turbines"], farm) ?? [.. Enumerable.Range(0, farm.Turbines.Length)];
        switch (kind ?? entry.Required("kind").Choice<Kind>())
        {
            case Kind.Cap:
                var (capKw, capShare) = PowerOrShare(entry, "cap");
                var caps = farm.Turbines.Select(
                    (t, i) => chosen.Contains(i) ? capKw ?? capShare * t.Asset.RatedPowerKw : null);
                return new Strategy.Cap(name, [.. caps], entry["when"] is { } when ? Rule(when) : new());

            case Kind.TargetLife:
                return new Strategy.TargetLife(name, entry.Required("years").Number(0.01, 100), [.. chosen.Distinct()])
                {
                    Confidence = entry["confidence"]?.Number(0.01, 0.99) ?? Strategy.TargetLife.UsualConfidence,
                };
            case Kind.BestValue:
                return chosen.Count <= CapTable.MostTurbines
                    ? new Strategy.BestValue(name, [.. chosen.Distinct()])
                    : throw entry.Refusal($"this strategy takes up to {CapTable.MostTurbines} 'turbines'.");

            case Kind.Dispatch:
                var (demandKw, demandShare) = PowerOrShare(entry, "demand");
                var method = entry["method"]?.Choice<DispatchStrategy>() ?? DispatchStrategy.Health;
                return new Strategy.Dispatch(name, method, demandKw, demandShare);

            case Kind.Controller:
                var setting = new ControllerSetting(
                    entry.Required("controller").Choice<ControllerKind>(), entry["healthWeight"]?.Number(0, 1) ?? 0);
                return new Strategy.Control(name, entry.Blame(setting.Checked), [.. chosen.Distinct()]);
            default:
                return new Strategy.None(name);
        }
    }

    private static (double? PowerKw, double Share) PowerOrShare(YamlValue entry, string what) =>
        (entry[$"{what}Kw"], entry[$"{what}Share"]) switch
        {
            ({ } power, null) => (power.Number(0, 1e9), 0),
            (null, { } share) => (null, share.Number(0, 1)),
            _ => throw entry.Refusal($"this strategy takes either '{what}Kw' or '{what}Share'."),
        };

    private static Rule Rule(YamlValue when)
    {
        when.Allowing("windAboveMs", "windBelowMs", "sectorDeg", "turbulenceAbove", "priceBelow");
        var sector = when["sectorDeg"]?.Numbers(0, 360);
        if (sector is { Count: not 2 })
        {
            throw when.Required("sectorDeg").Refusal("'sectorDeg' takes [from, to], clockwise.");
        }

        return new()
        {
            WindAboveMs = when["windAboveMs"]?.Number(0, 100),
            WindBelowMs = when["windBelowMs"]?.Number(0, 100),
            SectorFromDeg = sector?[0],
            SectorToDeg = sector?[1],
            TurbulenceAbove = when["turbulenceAbove"]?.Number(0, 1),
            PriceBelow = when["priceBelow"]?.Number(),
        };
    }
}
