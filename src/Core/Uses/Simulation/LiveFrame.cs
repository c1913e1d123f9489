using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Simulation;

/// <summary>One turbine in one second of a simulation.</summary>
internal readonly record struct TurbineFrame(string Id, double InflowMs, double ReferenceKw, double PowerKw)
{
    public ScadaPart ToPart(DateTime start)
    {
        var readings = default(Readings);
        readings.Set(Channel.WindSpeed, InflowMs);
        readings.Set(Channel.Power, PowerKw);
        readings.Set(Channel.PowerReference, ReferenceKw);
        return new(start, 1, readings);
    }
}

/// <summary>A farm's means over the second that ends at <paramref name="Seconds"/>.</summary>
/// <param name="AvailableKw">In the mean wind, with steady wakes and no turbine held back.</param>
internal sealed record LiveFrame(
    int Seconds, double DemandKw, double PowerKw, double AvailableKw, ImmutableArray<TurbineFrame> Turbines)
{
    /// <summary>Gusts and lulls take about a tenth.</summary>
    private const double HeadroomShare = 0.9;

    public bool HasHeadroom() => DemandKw <= HeadroomShare * AvailableKw;
}

internal sealed record LiveFaults(string Turbine, DiagnosisState State);

/// <param name="Faults">Of the turbines whose diagnosis changed in it.</param>
internal sealed record LiveSecond(LiveFrame Frame, ImmutableArray<LiveFaults> Faults);
