using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>A fault that grows evenly from nothing at its onset to its full size, a share, and stays.</summary>
internal sealed record GrowingFault(DateTime Onset, TimeSpan Growth, double Size)
{
    public double SizeAt(DateTime time)
    {
        if (time < Onset)
        {
            return 0;
        }

        return time >= Onset + Growth ? Size : Size * ((time - Onset) / Growth);
    }
}

/// <summary>A turbine with the faults that it will have.</summary>
internal sealed record SimulatedTurbine(ScaledTurbine Turbine)
{
    /// <summary>Its sound power in a wind, in the air of the standard temperature.</summary>
    public Func<WindCondition, double> PowerKw { get; init; } = Turbine.PowerKw;

    /// <summary>More heat from the same load.</summary>
    public GrowingFault? GeneratorAgeing { get; init; }

    /// <summary>Less power from the same wind.</summary>
    public GrowingFault? GearboxLoss { get; init; }

    /// <summary>Its records when it stands alone and runs freely.</summary>
    public IEnumerable<ScadaRecord> Records(IEnumerable<Weather> weather, int seed)
    {
        var logger = new ScadaLogger(this, seed);
        foreach (var moment in weather)
        {
            yield return logger.Next(moment);
        }
    }
}
