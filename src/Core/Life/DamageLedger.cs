using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Life;

/// <summary>The damage observed on the component that is installed now.</summary>
/// <param name="ReplacedAt">Null for the original one.</param>
internal readonly record struct Service(DateTime? ReplacedAt, Exposure Observed);

/// <summary>A turbine's observed damage: in all, which gives its rate, and on its present blades and tower.</summary>
internal readonly record struct DamageLedger(Exposure Total, Service Blade, Service Tower)
{
    public DamageLedger Observe(ReadOnlySpan<ScadaRecord> records, ScaledTurbine turbine)
    {
        var exposure = default(Exposure);
        foreach (var record in records)
        {
            exposure += Exposure.Of(record.Readings, turbine);
        }

        return new(
            Total + exposure,
            Blade with { Observed = Blade.Observed + exposure },
            Tower with { Observed = Tower.Observed + exposure });
    }

    public DamageLedger After(Replacement replacement) => replacement.Component switch
    {
        Component.Blade => this with { Blade = new(replacement.At, default) },
        Component.Tower => this with { Tower = new(replacement.At, default) },
        _ => this,
    };

    public Service Of(WearMode mode) => mode == WearMode.Tower ? Tower : Blade;
}
