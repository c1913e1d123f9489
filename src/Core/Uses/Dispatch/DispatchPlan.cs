namespace FarmTwin.Core.Dispatch;

/// <summary>A power reference for each turbine.</summary>
public sealed record DispatchPlan
{
    public required string Farm { get; init; }

    public required DispatchStrategy Strategy { get; init; }

    public required double DemandKw { get; init; }

    public required double DeliveredKw { get; init; }

    public required double ShortfallKw { get; init; }

    /// <summary>How much of the shortfall the caps of alarms withhold.</summary>
    public double WithheldKw { get; init; }

    /// <summary>What this plan's wear costs the farm, in euros. An estimate, which older plans lack.</summary>
    public double? WearCostPerHour { get; init; }

    /// <summary>The same demand under each strategy, this plan's included.</summary>
    public ImmutableArray<StrategyCost> Strategies { get; init; } = [];

    public required double WindSpeedMs { get; init; }

    public required double WindDirectionDeg { get; init; }

    /// <summary>The intensity that was planned with.</summary>
    public required double Turbulence { get; init; }

    public required bool Applied { get; init; }

    public required ImmutableArray<TurbineReference> Turbines { get; init; }

    public required ImmutableArray<string> Notices { get; init; }
}

/// <summary>What a strategy delivers, and what its wear costs the farm, in euros. An estimate.</summary>
public sealed record StrategyCost
{
    public required DispatchStrategy Strategy { get; init; }

    public required double DeliveredKw { get; init; }

    public required double WearCostPerHour { get; init; }
}

public sealed record TurbineReference
{
    public required string Id { get; init; }

    /// <summary>The wind that reaches it under this plan's wakes.</summary>
    public required double InflowMs { get; init; }

    /// <summary>What that wind offers it.</summary>
    public required double AvailableKw { get; init; }

    /// <summary>The most that an alarm allows; null without one that caps it.</summary>
    public double? CapKw { get; init; }

    /// <summary>The ten-minute mean to deliver.</summary>
    public required double ReferenceKw { get; init; }

    /// <summary>
    /// The share of its design basis that a year at this reference and wind would use, in the mode of wear that limits
    /// the turbine's life. A generic-model estimate; null without a rating and a rotor diameter.
    /// </summary>
    public required double? DamagePerYear { get; init; }

    /// <summary>Why the turbine got this reference.</summary>
    public required string Reason { get; init; }
}
