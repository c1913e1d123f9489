using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Planning;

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
    /// <summary>Only differences of hub height matter, so any will do for a farm that gives none.</summary>
    private const double SomeHubHeightM = 100;

    // The farm's own turbines, and then those without records.
    private readonly ImmutableArray<PlantTurbine> _all;
    private readonly Duty[] _duties;
    private readonly double[] _byHeight;
    private readonly double[] _windFactors;

    private readonly int[] _placed;
    private readonly int[] _unplaced;
    private readonly ThrustResponse _respond;
    private PowerPolicy _policy = Unlimited;
    private double? _directionDeg;

    public FarmPlant(FarmModel farm)
    {
        var settings = farm.Settings;
        var air = farm.MeanAir();
        var models = farm.Turbines.AddRange(farm.Unrecorded);
        var types = models.Select(turbine => TypeOf(turbine.Asset)).Distinct().ToDictionary(
            type => type, type => ScaledTurbine.Of(type, farm.OwnLoads, settings.Design, settings.DeratingMode));
        PlantTurbine Turbine(ModelTurbine model) =>
            new(model, types[TypeOf(model.Asset)]?.Under(farm.Surfaces.Of(model.Controller)), air, settings.Site);

        Model = farm;
        _all = [.. models.Select(Turbine)];
        Turbines = _all[..farm.Turbines.Length];
        _duties = new Duty[_all.Length];

        // The free wind is that at the mean height of the farm's hubs, and an unknown hub stands there.
        var meanHeightM = farm.Turbines.Average(turbine => turbine.Asset.HubHeightM) ?? SomeHubHeightM;
        var heightsM = models.Select(turbine => turbine.Asset.HubHeightM ?? meanHeightM).ToList();
        _byHeight = [.. heightsM.Select(heightM => Math.Pow(heightM / meanHeightM, air.ShearExponent))];
        _windFactors = [.. _byHeight];

        var indices = Enumerable.Range(0, _all.Length).ToList();
        _placed = [.. indices.Where(i => _all[i] is { Scaled: not null, Model.Asset.Position: not null })];
        _unplaced = [.. indices.Except(_placed)];
        Solver = new(
            [.. _placed.Select(index => Rotor(index, heightsM[index]))],
            new(settings.Dispatch.Wake) { ScatterDeg = farm.ScatterDeg() });
        _respond = (rotor, inflowMs, turbulence) => Operate(_placed[rotor], new(inflowMs, turbulence * Wind.MeanMs));
    }

    public static PowerPolicy Unlimited { get; } = (_, _, availableKw) => availableKw;

    public FarmModel Model { get; }

    public ImmutableArray<PlantTurbine> Turbines { get; }

    /// <summary>Over the turbines that have a position and a size; the others stand in the free wind.</summary>
    public FlowSolver Solver { get; }

    public IEnumerable<string> Unplaced => _unplaced.Select(index => _all[index].Model.Id);

    public WindCondition Wind { get; private set; }

    /// <summary>Of the latest run, in the model's order.</summary>
    public ReadOnlySpan<Duty> Duties => _duties.AsSpan(0, Turbines.Length);

    /// <summary>The same for the turbines without records.</summary>
    public ReadOnlySpan<Duty> UnrecordedDuties => _duties.AsSpan(Turbines.Length);

    public void Aim(WindCondition freeWind, double directionDeg)
    {
        Wind = freeWind;
        if (directionDeg == _directionDeg)
        {
            return;
        }

        _directionDeg = directionDeg;
        Solver.Aim(directionDeg);
        for (var turbine = 0; turbine < Turbines.Length; turbine++)
        {
            _windFactors[turbine] = _byHeight[turbine] * (_all[turbine].Model.SpeedUp?.At(directionDeg) ?? 1);
        }
    }

    /// <summary>The wind at a turbine's own height and place, given what the wakes leave of the free wind.</summary>
    public WindCondition WindAt(int turbine, WindCondition waked) =>
        waked with { MeanMs = waked.MeanMs * _windFactors[turbine] };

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

    /// <summary>Tells the winds behind a turbine, had it had another thrust in the latest run.</summary>
    public void Probe(int turbine, double thrust, Action<int, WindCondition> tell)
    {
        if (Array.BinarySearch(_placed, turbine) is not (>= 0 and var rotor))
        {
            return;
        }

        Solver.Probe(rotor, thrust, Wind.MeanMs, Wind.Intensity, (behind, inflowMs, turbulence) =>
        {
            var index = _placed[behind];
            if (index < Turbines.Length)
            {
                var (meanMs, stdMs) = _duties[index].Wind;
                tell(index, new(meanMs + inflowMs * _windFactors[index], stdMs + turbulence * Wind.MeanMs));
            }
        });
    }

    /// <summary>Only the facts that its load surface goes by.</summary>
    private static Asset TypeOf(Asset asset) =>
        asset with { Position = null, HubHeightM = null, CommissionedAt = null, Curves = null };

    private double Operate(int index, WindCondition waked)
    {
        var wind = WindAt(index, waked);
        var availableKw = _all[index].AvailableKw(wind);
        var powerKw = availableKw > 0 && index < Turbines.Length ? _policy(index, wind, availableKw) : availableKw;
        var response = _all[index].Giving(powerKw, wind, availableKw);
        _duties[index] = new(wind, availableKw, powerKw, response);
        return response.Thrust;
    }

    private WakeRotor Rotor(int index, double hubHeightM)
    {
        var asset = _all[index].Model.Asset;
        var (eastM, northM) = asset.Position!.From(_all[_placed[0]].Model.Asset.Position!);
        return new(eastM, northM, hubHeightM, asset.RotorDiameterM!.Value);
    }
}
