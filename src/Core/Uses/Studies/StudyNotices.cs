using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Studies;

/// <summary>Says in words what a study has found, and what it rests on.</summary>
internal static class StudyNotices
{
    /// <summary>A smaller gain in life is within the noise of the load surface and the bins.</summary>
    public const double LeastRealGain = 0.01;

    /// <summary>An availability below this is seldom one for the whole of a horizon.</summary>
    private const double LowAvailability = 0.9;

    public static IEnumerable<string> Of(StudyPlan plan, List<StrategyResult> results) =>
    [
        .. plan.Strategies.Zip(results, (strategy, own) => Verdict(plan, strategy, own, results)).OfType<string>(),
        .. Deratings(results),
        .. Turbines(plan.Farm),
        .. PricesMet(plan),
        .. plan.Notices,
        .. plan.Farm.Notices,
        $"The climate has a mean wind of {plan.Climate.MeanWindMs:F2} m/s, a Weibull shape of "
            + $"{plan.Climate.WeibullShape:F2} and a reference turbulence of {plan.Climate.ReferenceIntensity:F3}.",
        plan.Farm.EstimateNotice(),
    ];

    private static string? Verdict(StudyPlan plan, Strategy strategy, StrategyResult result, List<StrategyResult> all)
    {
        string? Gain(Func<Strategy, bool> isRival) =>
            plan.Strategies.Zip(all).FirstOrDefault(pair => isRival(pair.First)).Second is { } rival
                ? GainOver(rival, result, plan.Economics.Currency)
                : null;

        return strategy switch
        {
            Strategy.TargetLife target => $"'{result.Name}' "
                + (result.TargetMetShare >= target.Confidence ? "meets" : "misses")
                + $" its target: no component of its turbines ends within {target.Years} years in "
                + $"{result.TargetMetShare:0.# %} of the futures, and {target.Confidence:0.# %} were asked for.",
            Strategy.BestValue => Gain(other => other is Strategy.None),
            Strategy.Dispatch { Method: DispatchStrategy.Health } own => Gain(other =>
                other is Strategy.Dispatch { Method: not DispatchStrategy.Health } even
                && (even.DemandKw, even.DemandShare) == (own.DemandKw, own.DemandShare)),
            _ => null,
        };
    }

    private static string GainOver(StrategyResult rival, StrategyResult result, string currency)
    {
        var gain = result.NetPresentValue - rival.NetPresentValue;
        var share = rival.NetPresentValue > 0 ? $", or {Math.Abs(gain) / rival.NetPresentValue:0.00 %}," : "";
        return $"On average '{result.Name}' is worth {Math.Abs(gain):N0} {currency}{share} "
            + $"{(gain < 0 ? "less" : "more")} than '{rival.Name}'.";
    }

    private static IEnumerable<string> Deratings(List<StrategyResult> results)
    {
        static string Quoted(IEnumerable<StrategyResult> some) => Names.List(some.Select(one => $"'{one.Name}'"));

        var first = results[0];
        var losing = results
            .Where(result => result.EnergyMwh < first.EnergyMwh && result.NetPresentValue < first.NetPresentValue)
            .ToLookup(result => result.FirstFailureYears!.P50 > (1 + LeastRealGain) * first.FirstFailureYears!.P50);
        if (Quoted(losing[false]) is { Length: > 0 } useless)
        {
            yield return $"Derating does not help in {useless}: less energy than '{first.Name}', and a first failure "
                + $"that is under {LeastRealGain:0 %} later.";
        }

        if (Quoted(losing[true]) is { Length: > 0 } dear)
        {
            yield return $"Against '{first.Name}', the life bought is not worth the energy lost in {dear}.";
        }
    }

    /// <summary>Records of a few months meet only those months' prices.</summary>
    private static IEnumerable<string> PricesMet(StudyPlan plan)
    {
        if (plan.Climate.Replayed is not null && plan.Economics.Prices is not null)
        {
            var prices = StudyWeather.Of(plan, period: 0).ConvertAll(record => record.PricePerMwh);
            yield return "Replayed weather meets only the prices of its own dates. In the first period their mean is "
                + $"{prices.Average():N2}, and {(double)prices.Count(price => price < 0) / prices.Count:0.0 %} of the "
                + "time is below 0.";
        }
    }

    private static IEnumerable<string> Turbines(FarmModel farm)
    {
        string? About(Func<ModelTurbine, bool> holds, string notice) =>
            Names.List(farm.Turbines.Where(holds).Select(turbine => turbine.Id)) is { Length: > 0 } ids
                ? $"{ids}: {notice}"
                : null;

        string?[] notices =
        [
            About(
                turbine => turbine.IsStopped,
                "out of service throughout. A twin's turbine that stands at the end of its records counts as that, "
                + "until an event says that it has been started."),
            About(turbine => turbine.Asset.Position is null, "no position, so no wakes on or from them."),
            About(
                turbine => turbine is { Availability: < LowAvailability, IsStopped: false },
                $"available for under {LowAvailability:0 %} of the energy throughout. farm.availability sets another."),
            About(
                turbine => WearModes.All.Any(mode => turbine.Damage[mode] >= 1),
                "past the design damage already. The median structure ends at once, and the futures soon."),
        ];
        return notices.OfType<string>();
    }
}
