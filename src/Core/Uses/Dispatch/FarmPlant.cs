using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Dispatch;

/// <summary>One turbine over ten minutes.</summary>
/// <param name="Wind">What reaches it, wakes included.</param>
internal readonly record struct Duty(WindCondition Wind, double AvailableKw, double PowerKw, Response Response)
{
    public double OutputShare => PowerKw > 0 ? PowerKw / AvailableKw : 0;
}

/// <summary>The power to take from a turbine, at most its available. It is asked after all turbines upwind.</summary>
internal delegate double PowerPolicy(int turbine, WindCondition wind, double availableKw);

/// <summary>
/// A farm's turbines coupled by their wakes: a derated turbine has less thrust, and leaves more wind and less
/// turbulence behind it. An instance serves one thread, and each run overwrites the one before.
/// </summary>
internal sealed class FarmPlant
{
    private readonly Duty[] _duties;
    private readonly int[] _placed;
    private readonly int[] _unplaced;
    private readonly ThrustResponse _respond;
    private PowerPolicy _policy = Unlimited;

    public FarmPlant(FarmModel farm)
    {
        var settings = farm.Settings;
        var air = farm.MeanAir();
        var types = farm.Turbines.Select(turbine => TypeOf(turbine.Asset)).Distinct().ToDictionary(
            type => type, type => ScaledTurbine.Of(type, farm.OwnLoads, settings.Design, settings.DeratingMode));
        ScaledTurbine? Scaled(ModelTurbine turbine) =>
            types[TypeOf(turbine.Asset)]?.Under(farm.Surfaces.Of(turbine.Controller)).In(air);

        Model = farm;
        Turbines = [.. farm.Turbines.Select(turbine => new PlantTurbine(turbine, Scaled(turbine)))];

        var indices = Enumerable.Range(0, Turbines.Length).ToList();
        _duties = new Duty[Turbines.Length];
        _placed = [.. indices.Where(i => Turbines[i] is { Scaled: not null, Model.Asset.Position: not null })];
        _unplaced = [.. indices.Except(_placed)];
        Solver = new([.. _placed.Select(Rotor)], new(settings.Dispatch.Wake));
        _respond = (rotor, inflowMs, turbulence) => Operate(_placed[rotor], new(inflowMs, turbulence * Wind.MeanMs));
    }

    public static PowerPolicy Unlimited { get; } = (_, _, availableKw) => availableKw;

    public FarmModel Model { get; }

    public ImmutableArray<PlantTurbine> Turbines { get; }

    /// <summary>Over the turbines that have a position and a size; the others stand in the free wind.</summary>
    public FlowSolver Solver { get; }

    public IEnumerable<string> Unplaced => _unplaced.Select(index => Turbines[index].Model.Id);

    public WindCondition Wind { get; private set; }

    /// <summary>Of the latest run, in the model's order.</summary>
    public ReadOnlySpan<Duty> Duties => _duties;

    public void Aim(WindCondition freeWind, double directionDeg)
    {
        Wind = freeWind;
        Solver.Aim(directionDeg);
    }

    /// <summary>Returns the farm's power.</summary>
    public double Run(PowerPolicy policy)
    {
        _policy = policy;
        Solver.Solve(Wind.MeanMs, Wind.Intensity, _respond);
        foreach (var index in _unplaced)
        {
            Operate(index, Wind);
        }

        var totalKw = 0.0;
        foreach (ref readonly var duty in Duties)
        {
            totalKw += duty.PowerKw;
        }

        return totalKw;
    }

    /// <summary>Only the facts that its power and its wear go by.</summary>
    private static Asset TypeOf(Asset asset) =>
        asset with { Position = null, HubHeightM = null, CommissionedAt = null };

    private double Operate(int index, WindCondition wind)
    {
        var availableKw = Turbines[index].AvailableKw(wind);
        var powerKw = availableKw > 0 ? _policy(index, wind, availableKw) : 0;
        var response = Turbines[index].At(wind, powerKw > 0 ? powerKw / availableKw : 0);
        _duties[index] = new(wind, availableKw, powerKw, response);
        return response.Thrust;
    }

    /// <summary>Only differences of hub height matter, so an unknown one is the farm's mean.</summary>
    private WakeRotor Rotor(int index)
    {
        var asset = Model.Turbines[index].Asset;
        var (eastM, northM) = asset.Position!.From(Model.Turbines[_placed[0]].Asset.Position!);
        var hubHeightM = asset.HubHeightM ?? Model.Turbines.Average(turbine => turbine.Asset.HubHeightM) ?? 100;
        return new(eastM, northM, hubHeightM, asset.RotorDiameterM!.Value);
    }
}
