using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>Adds the estimated damage of records to a ledger, in their order.</summary>
internal sealed class RecordTally(DamageLedger ledger, ScaledTurbine turbine, Site site)
{
    private const double RecordYears = 1 / (ScadaRecord.PerDay * Units.DaysPerYear);

    private readonly double _sidePerForeAft = SidePerForeAft(new(turbine));
    private Exposure _exposure;
    private Usage _usage = ledger.Usage;
    private TransientCount _transients = ledger.Transients;
    private RunState? _latest = ledger.Latest;

    /// <param name="uncovered">For each mode, the share of the record's time that no measured load covers.</param>
    public void Add(in ScadaRecord record, Wear uncovered)
    {
        if (RecordDuty.Of(record.Readings, turbine, site, _usage.Turbulence) is not { } duty)
        {
            return;
        }

        var running = turbine.Recorded(duty.Wind, duty.OutputShare, duty.Air) * RecordYears;
        var transient = TransientDamage(record, duty.Wind.MeanMs);
        var damage = running + transient;
        _exposure += new Exposure(Wear.Ones * RecordYears, damage, MeasuredYears: default) * uncovered;
        _usage.Transients += transient;
        _usage.Displaced += damage * (Wear.Ones - uncovered);
        AddCauses(record.Readings, duty, running);
        if (record.Readings[Channel.WindDirection] is { } directionDeg)
        {
            _usage.Circumference = _usage.Circumference.Plus(
                damage[WearModes.Tower], damage[WearModes.TowerSideSide] * _sidePerForeAft, directionDeg);
        }
    }

    public DamageLedger ToLedger() =>
        ledger.Plus(_exposure) with { Usage = _usage, Transients = _transients, Latest = _latest };

    /// <summary>
    /// The same damage takes a smaller moment side-side, since each mode has a design basis of its own.
    /// </summary>
    private static double SidePerForeAft(DesignLoads loads) =>
        Math.Pow(loads.ModelledKnm(LoadKind.SideSide) / loads.ModelledKnm(LoadKind.Tower), WearModes.Tower.Slope);

    private void AddCauses(in Readings readings, in RecordDuty duty, Wear running)
    {
        var windMs = duty.Wind.MeanMs;
        var operates = turbine.Operates(windMs);
        var assumedWind = WindCondition.FromReferenceIntensity(windMs, site.EffectiveIntensity());
        var assumed = turbine.At(assumedWind, operates ? 1 : 0).DamagePerYear * RecordYears;
        _usage.Years += RecordYears;
        _usage.WindYears += windMs * RecordYears;
        _usage.Assumed += assumed;
        if (operates && readings.HasWorkingWind)
        {
            var offered = duty.OutputShare == 1 ? running : turbine.Recorded(duty.Wind, 1, duty.Air) * RecordYears;
            _usage.Offered += offered;
            _usage.Spared += duty.OutputShare > 0 ? offered - running : default;
        }
        else
        {
            // What happens in a calm or a storm is no guide to the other winds.
            _usage.Offered += assumed;
            _usage.AtTheEdges += running - assumed;
        }

        _usage.DensityYears += duty.Air.DensityShare * RecordYears;
        _usage.Turbulence = _usage.Turbulence.Plus(duty.Shown, duty.Source);
    }

    private Wear TransientDamage(in ScadaRecord record, double windMs)
    {
        var before = _latest;
        _latest = record.Readings.PowerKw is { } powerKw ? new(record.End, IsRunning: powerKw > 0) : null;
        var change = before?.Until == record.Start
            ? TransientCount.Into(record.Readings, before.Value.IsRunning)
            : null;
        if (change is not { } transient)
        {
            return default;
        }

        _transients = _transients.Plus(transient);
        return turbine.DamageOf(transient, windMs);
    }
}

/// <summary>Whether a turbine ran in the record that ends at a time.</summary>
internal readonly record struct RunState(DateTime Until, bool IsRunning);
