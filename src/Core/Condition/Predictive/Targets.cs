using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Predictive;

/// <summary>Turns the orders, the health term and the estimated wind into what each controller is to hold.</summary>
/// <remarks>A wind's abundance is the most power that it offers, over the power that is wanted.</remarks>
internal sealed class Targets(ControlModel model, ControlLimits limits, HealthTerm health, double firstWindMs)
{
    private const double GustSeconds = 2;
    private const double SpellSeconds = 10;
    private const double MeanSeconds = 150;

    /// <summary>After a start the rotor slows over this time. Braking it at once would be a surge in power.</summary>
    private const double SlowingSeconds = 30;

    /// <summary>The abundance from which there is full load, and that from which the rotor is fully slowed.</summary>
    private const double Enough = 1.1;

    private const double Plenty = 1.5;

    /// <summary>The abundance at which full load ends. A rotor slowed by a tenth rides out a deeper lull.</summary>
    private const double Lull = 0.9;

    private const double DeepLull = 0.6;
    private const double SlowedShare = 0.1;

    private double _gustMs = firstWindMs;
    private double _spellMs = firstWindMs;
    private double _meanMs = firstWindMs;
    private double _sinceStartSeconds = double.PositiveInfinity;
    private (double Weight, SetPoints<OneLane> Points) _derated = (double.NaN, default);

    /// <summary>For the baseline controller: plain derating to the power that the weight leaves.</summary>
    public SetPoints<OneLane> Plain { get; private set; }

    public bool IsFullLoad(bool wasFullLoad)
    {
        var slowed = Math.Min(1, (1 - SpeedRadS() / Plain.SpeedRadS) / SlowedShare);
        return Abundance(_spellMs) > (wasFullLoad ? double.Lerp(Lull, DeepLull, slowed) : Enough);
    }

    public void Step(double windMs, double weight, SetPoints<OneLane> wanted)
    {
        // A standing rotor tells nothing of the wind, so the mean begins anew with each start.
        var isReleased = wanted.LeastPitchRad <= model.Design.Controller.FinePitchRad;
        _sinceStartSeconds = isReleased ? _sinceStartSeconds + model.PeriodSeconds : 0;
        _gustMs += (windMs - _gustMs) * model.PeriodSeconds / GustSeconds;
        _spellMs += (windMs - _spellMs) * model.PeriodSeconds / SpellSeconds;
        _meanMs += (windMs - _meanMs) * model.PeriodSeconds / Math.Min(MeanSeconds, SpellSeconds + _sinceStartSeconds);
        if (weight != _derated.Weight)
        {
            var powerW = model.Design.RatedPowerW * HealthWeights.MeanPower(weight);
            _derated = (weight, SetPoints.For(model.Design, new PowerOrder.Capped(powerW, DeratingMode.RotorSpeed)));
        }

        Plain = wanted with
        {
            ShaftPowerW = Math.Min(wanted.ShaftPowerW, _derated.Points.ShaftPowerW),
            SpeedRadS = Math.Min(wanted.SpeedRadS, _derated.Points.SpeedRadS),
        };
    }

    public Target Planned(SetPoints<OneLane> wanted)
    {
        var speedRadS = SpeedRadS();
        var balancedW = limits.RatedShaftPowerW * health.BalancedPower(_derated.Weight, _gustMs, _meanMs);
        var possibleW = Math.Min(model.MostPowerW(_gustMs, speedRadS), limits.MostTorqueNm * speedRadS);
        return new(speedRadS, Math.Clamp(Math.Min(balancedW, possibleW), 0, wanted.ShaftPowerW));
    }

    private double Abundance(double windMs) => model.MostPowerW(windMs, Plain.SpeedRadS) / Plain.ShaftPowerW;

    /// <summary>
    /// As in Sánchez Sardi (2017), the rotor slows at rated torque. Towards rated wind it returns to the baseline
    /// controller's speed, which can then take over without a change.
    /// </summary>
    private double SpeedRadS() => double.Lerp(
        Plain.SpeedRadS,
        Math.Min(Plain.SpeedRadS, limits.SpeedAtRatedTorqueRadS(_derated.Points.ShaftPowerW)),
        Math.Min(
            Math.Clamp((Abundance(_meanMs) - Enough) / (Plenty - Enough), 0, 1), _sinceStartSeconds / SlowingSeconds));
}
