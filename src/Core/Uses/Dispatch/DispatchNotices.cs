using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Dispatch;

/// <summary>What a dispatch says beside its references.</summary>
internal static class DispatchNotices
{
    /// <summary>Less than this is within the load surface's noise.</summary>
    private const double LeastRealGain = 0.02;

    public static IEnumerable<string> Of(
        FarmPlant plant, DispatchRequest request, Dictionary<DispatchStrategy, Sharing> sharings, double withheldKw)
    {
        var chosen = sharings[request.Strategy];
        var byHealth = request.Strategy == DispatchStrategy.Health;
        var surplusKw = chosen.DeliveredKw - request.DemandKw;
        string?[] notices =
        [
            byHealth ? Gain(plant, chosen, sharings[DispatchStrategy.Proportional]) : null,
            surplusKw > 0.01 ? $"Ramp limits and minimum loads leave {surplusKw:N0} kW more than the demand." : null,
            withheldKw >= 0.5 ? $"The caps of alarms withhold {withheldKw:N0} kW of the shortfall." : null,
            !byHealth && request.RampKw is not null ? "Only health dispatch keeps a ramp limit." : null,
        ];
        return notices.OfType<string>().Concat(Of(plant));
    }

    /// <summary>What any plan for this farm rests on.</summary>
    public static IEnumerable<string> Of(FarmPlant plant)
    {
        if (Names.List(plant.Unplaced) is { Length: > 0 } ids)
        {
            yield return $"{ids}: no position or rotor size, so no wakes on or from them. Give `layout`.";
        }

        foreach (var notice in plant.Model.Notices.Add(plant.Model.EstimateNotice()))
        {
            yield return notice;
        }
    }

    /// <summary>What health dispatch does for the farm and for the turbine with least life.</summary>
    private static string? Gain(FarmPlant plant, Sharing health, Sharing even)
    {
        var candidates = plant.Model.Turbines.Index()
            .Where(one => !one.Item.IsAssumed && health.Duties[one.Index].AvailableKw > 0)
            .ToList();
        if (candidates is [] || health.DeliveredKw == 0 || Math.Abs(health.DeliveredKw - even.DeliveredKw) > 1)
        {
            return null;
        }

        var (index, turbine) = candidates.MinBy(one => one.Item.YearsLeft(one.Item.Governing()));
        double Rate(Sharing sharing) => sharing.Duties[index].Response.DamagePerYear[turbine.Governing()];

        var gain = 1 - Rate(health) / Rate(even);
        var cause = candidates.Exists(one => one.Item.IsCapped && one.Index != index)
            ? "turbines in alarm are spared"
            : "that costs less than the wear that it spares the farm elsewhere";
        var weakest = $"{turbine.Id} has the least life, and " + gain switch
        {
            >= LeastRealGain => $"wears {gain:0 %} slower than under proportional dispatch.",
            <= -LeastRealGain => $"yet wears {-gain:0 %} faster than under proportional dispatch: {cause}.",
            _ => "wears as under proportional dispatch.",
        };
        var isUseless = gain < LeastRealGain && health.WearCostPerHour > (1 - LeastRealGain) * even.WearCostPerHour;
        return $"{(isUseless ? "Derating does not help here. " : "")}{weakest} The farm's wear costs an estimated "
            + $"{health.WearCostPerHour:N1} {Economics.UsualCurrency} an hour, against {even.WearCostPerHour:N1}.";
    }
}
