using System.Text.Json.Serialization;
using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Core.Studies;

/// <summary>A way to run a farm.</summary>
[JsonDerivedType(typeof(None), "none")]
[JsonDerivedType(typeof(Cap), "cap")]
[JsonDerivedType(typeof(TargetLife), "target-life")]
[JsonDerivedType(typeof(Dispatch), "dispatch")]
[JsonDerivedType(typeof(Control), "controller")]
[JsonDerivedType(typeof(BestValue), "best-value")]
internal abstract record Strategy(string Name)
{
    /// <summary>All that the wind offers.</summary>
    public sealed record None(string Name) : Strategy(Name);

    /// <summary>A cap on some turbines, whenever a rule holds.</summary>
    /// <param name="CapsKw">For each turbine of the farm; null for one that is not capped.</param>
    public sealed record Cap(string Name, ImmutableArray<double?> CapsKw, Rule When) : Strategy(Name);

    /// <summary>The derating that makes some turbines last until a time, for the least lost energy.</summary>
    /// <param name="Years">From the study's start.</param>
    public sealed record TargetLife(string Name, double Years, ImmutableArray<int> Turbines) : Strategy(Name)
    {
        public const double UsualConfidence = 0.5;

        /// <summary>The chance that none of those turbines loses a component before then.</summary>
        public double Confidence { get; init; } = UsualConfidence;
    }

    /// <summary>Derates some turbines whenever a megawatt-hour earns less than the life that it uses.</summary>
    public sealed record BestValue(string Name, ImmutableArray<int> Turbines) : Strategy(Name);

    /// <summary>
    /// A demand, as a power or else as a share of what the farm could give, shared by a dispatch strategy.
    /// </summary>
    public sealed record Dispatch(string Name, DispatchStrategy Method, double? DemandKw, double DemandShare)
        : Strategy(Name);

    /// <summary>All that some turbines give under another controller.</summary>
    public sealed record Control(string Name, ControllerSetting Controller, ImmutableArray<int> Turbines)
        : Strategy(Name);
}

/// <summary>Conditions on the free wind and the price, all of which must hold. With none, it always holds.</summary>
internal sealed record Rule
{
    public double? WindAboveMs { get; init; }

    public double? WindBelowMs { get; init; }

    /// <summary>With <see cref="SectorToDeg"/>, the directions clockwise from one to the other.</summary>
    public double? SectorFromDeg { get; init; }

    public double? SectorToDeg { get; init; }

    public double? TurbulenceAbove { get; init; }

    public double? PriceBelow { get; init; }

    public bool HoldsAt(double pricePerMwh) => PriceBelow is null || pricePerMwh < PriceBelow;

    public bool HoldsIn(in Weather weather) =>
        (WindAboveMs is null || weather.Wind.MeanMs > WindAboveMs)
        && (WindBelowMs is null || weather.Wind.MeanMs < WindBelowMs)
        && (TurbulenceAbove is null || weather.Wind.Intensity > TurbulenceAbove)
        && (SectorFromDeg is not { } from || SectorToDeg is not { } to || to - from >= 360
            || (weather.DirectionDeg - from + 360) % 360 <= (to - from + 360) % 360);
}
