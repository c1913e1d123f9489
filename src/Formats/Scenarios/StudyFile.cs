using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A study's YAML file.</summary>
internal sealed class StudyFile(InputFile file, FileSet files) : ScenarioFile(
    file, files, _ => ["horizonYears", "strategies", "economics", "resolution", "replan", "windUncertainty"])
{
    /// <summary>Turbines times periods times strategies: about an hour on two cores.</summary>
    private const double MostBinnedWork = 2e6;

    /// <summary>Turbine-years times strategies, record by record: also about an hour on two cores.</summary>
    private const double MostRecordWork = 4e4;

    private enum Kind
    {
        None,
        Cap,
        TargetLife,
        Dispatch,
        Controller,
    }

    public StudyPlan Plan(TwinCopy? twin)
    {
        var (farm, climate) = Site(twin);
        var entries = Root.Required("strategies").Items();
        var plan = new StudyPlan
        {
            Name = Name,
            Farm = farm,
            Climate = climate,
            Seed = Seed,
            HorizonYears = Root.Required("horizonYears").Number(0.01, 60),
            Economics = Root["economics"] is { } economics ? Read(economics) : new(),
            Resolution = Root["resolution"]?.Choice<Resolution>() ?? Resolution.Binned,
            Replanning = Root["replan"]?.Choice<Replanning>() ?? Replanning.Yearly,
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

        var cases = (double)farm.Turbines.Length * entries.Count;
        if (cases * plan.Periods() > MostBinnedWork
            || (plan.Resolution == Resolution.TenMinute && cases * plan.HorizonYears > MostRecordWork))
        {
            throw Root.Refusal("the study is too large. Take fewer strategies, binned weather or yearly planning.");
        }

        return plan;
    }

    private static Economics Read(YamlValue given)
    {
        var usual = new Economics();
        given.Allowing(
            "pricePerMwh", "priceScatter", "windDiscount", "discountRate", "runningCostPerKwYear",
            "bladeReplacementPerKw", "towerReplacementPerKw", "drivetrainReplacementPerKw");
        return new()
        {
            PricePerMwh = given["pricePerMwh"]?.Number(0, 1e9) ?? usual.PricePerMwh,
            PriceScatter = given["priceScatter"]?.Number(0, 1.5) ?? usual.PriceScatter,
            WindDiscount = given["windDiscount"]?.Number(0, 1) ?? usual.WindDiscount,
            DiscountRate = given["discountRate"]?.Number(-0.1, 0.5) ?? usual.DiscountRate,
            RunningCostPerKwYear = given["runningCostPerKwYear"]?.Number(0, 1e9) ?? usual.RunningCostPerKwYear,
            BladeReplacementPerKw = given["bladeReplacementPerKw"]?.Number(0, 1e9) ?? usual.BladeReplacementPerKw,
            TowerReplacementPerKw = given["towerReplacementPerKw"]?.Number(0, 1e9) ?? usual.TowerReplacementPerKw,
            DrivetrainReplacementPerKw =
                given["drivetrainReplacementPerKw"]?.Number(0, 1e9) ?? usual.DrivetrainReplacementPerKw,
        };
    }

    private static Strategy Read(YamlValue entry, FarmModel farm)
    {
        string[] cap = ["turbines", "capKw", "capShare", "when"];
        string[] target = ["turbines", "years"];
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
                return new Strategy.TargetLife(name, entry.Required("years").Number(0.01, 100), [.. chosen.Distinct()]);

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
