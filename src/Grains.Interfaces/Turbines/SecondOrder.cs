using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wind;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A turbine's order for one second.</summary>
[GenerateSerializer, Immutable, Alias("second-order")]
internal sealed record SecondOrder(
    [property: Id(0)] double WindMs,
    [property: Id(1)] double WindStdMs,
    [property: Id(2)] double ReferenceKw)
{
    public static SecondOrder Pack(LiveOrder order) => new(order.Wind.MeanMs, order.Wind.StdMs, order.ReferenceKw);

    public LiveOrder Unpack() => new(new WindCondition(WindMs, WindStdMs), ReferenceKw);
}

[GenerateSerializer, Immutable, Alias("second-reading")]
internal sealed record SecondReading(
    [property: Id(0)] double PowerKw,
    [property: Id(1)] double Thrust,
    [property: Id(2)] DiagnosisState? Faults);
