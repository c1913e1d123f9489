using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Dispatch;

/// <summary>A power reference to try on one turbine, in a wind.</summary>
public sealed record ReferenceQuery
{
    /// <summary>The ten-minute mean to deliver. More than the wind offers counts as no cap.</summary>
    public required double ReferenceKw { get; init; }

    /// <summary>The ten-minute mean that reaches the turbine, wakes included.</summary>
    public required double WindSpeedMs { get; init; }

    /// <summary>
    /// The intensity as a fraction. By default the one that the turbine's health counts on.
    /// </summary>
    public double? Turbulence { get; init; }
}

/// <summary>
/// One mode of wear under a reference. Rates are the share of the design basis that a year would use.
/// </summary>
public sealed record WearCost
{
    public required Component Component { get; init; }

    public required FatigueModel Model { get; init; }

    /// <summary>Whether it is the mode that ends the turbine's life first, at its usual rates.</summary>
    public required bool Governs { get; init; }

    public required double DamagePerYear { get; init; }

    /// <summary>The same if the turbine gave all that the wind offers.</summary>
    public required double UncappedDamagePerYear { get; init; }
}

/// <summary>What a power reference would cost a turbine, in power and in wear. An estimate.</summary>
public sealed record ReferenceCost
{
    public required string Turbine { get; init; }

    public required double WindSpeedMs { get; init; }

    /// <summary>The intensity that was counted with.</summary>
    public required double Turbulence { get; init; }

    /// <summary>What it could give in that wind.</summary>
    public required double AvailableKw { get; init; }

    /// <summary>What it would give under the reference.</summary>
    public required double PowerKw { get; init; }

    /// <summary>Empty without a rating and a rotor diameter.</summary>
    public required ImmutableArray<WearCost> Wear { get; init; }

    public required ImmutableArray<string> Notices { get; init; }

    internal static ReferenceCost Of(TurbineSnapshot own, ReferenceQuery query)
    {
        InvalidInputException.ThrowIfOutside(query.ReferenceKw, 0, 1e9, "The reference in kW (`referenceKw`)");
        AskedWind.Validate(query.WindSpeedMs, query.Turbulence);
        var alone = new FarmModel(own.Id, [ModelTurbine.Of(own)], own.Brief.Settings) { OwnLoads = own.Brief.OwnLoads };
        var wind = AskedWind.Of(query.WindSpeedMs, query.Turbulence, alone.ReferenceIntensity());
        var scaled = own.Scaled?.Under(own.Brief.Controllers.Latest().Surface);
        var turbine = new PlantTurbine(alone.Turbines[0], scaled, alone.MeanAir(), alone.Settings.Site);
        var availableKw = turbine.AvailableKw(wind);
        var powerKw = Math.Min(availableKw, query.ReferenceKw);
        Wear WearAt(double kw) => turbine.Giving(kw, wind, availableKw).DamagePerYear;

        string?[] notices =
        [
            turbine.Model.IsStopped ? "It is out of service, so it gives nothing." : null,
            own.Scaled is null
                ? "Wear needs its size: give `layout`, or `ratedPowerKw` and `rotorDiameterM`, to an import."
                : alone.EstimateNotice(),
        ];
        return new()
        {
            Turbine = own.Id,
            WindSpeedMs = query.WindSpeedMs,
            Turbulence = wind.Intensity.Places(4),
            AvailableKw = availableKw.Places(3),
            PowerKw = powerKw.Places(3),
            Wear = own.Scaled is null ? [] : Modes(WearAt(powerKw), WearAt(availableKw), turbine.Model.Governing()),
            Notices = [.. notices.OfType<string>()],
        };
    }

    private static ImmutableArray<WearCost> Modes(Wear capped, Wear uncapped, WearMode governing) =>
    [
        .. WearModes.All.Select(mode => new WearCost
        {
            Component = mode.Component,
            Model = mode.Model,
            Governs = mode == governing,
            DamagePerYear = capped[mode].Trimmed(),
            UncappedDamagePerYear = uncapped[mode].Trimmed(),
        }),
    ];
}
