using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Wakes;

/// <param name="CapKw">Null for no cap; 0 stops the turbine.</param>
internal sealed record FlowTurbine(string Id, double EastM, double NorthM, TurbineCurves Type, double? CapKw = null);

internal readonly record struct TurbineFlow(string Id, double InflowMs, double Turbulence, double PowerKw, double Ct);

/// <summary>One wind of a site, and its share of the year.</summary>
internal sealed record WindCase(double WindMs, double DirectionDeg, double Turbulence, double Probability = 1)
{
    /// <summary>Null for that of the flow's options.</summary>
    public double? DensityKgM3 { get; init; }
}

/// <summary>A farm of turbines with known curves, and the steady flow through it.</summary>
internal sealed class FlowFarm(ImmutableArray<FlowTurbine> turbines, FlowOptions options)
{
    private readonly FlowSolver _solver = new(
        [.. turbines.Select(t => new WakeRotor(t.EastM, t.NorthM, t.Type.HubHeightM, t.Type.DiameterM))], options);

    private double? _aimedDeg;

    /// <summary>In the layout's order.</summary>
    public TurbineFlow[] Solve(WindCase wind)
    {
        var flows = new TurbineFlow[turbines.Length];
        if (wind.DirectionDeg != _aimedDeg)
        {
            _solver.Aim(wind.DirectionDeg);
            _aimedDeg = wind.DirectionDeg;
        }

        _solver.Solve(wind.WindMs, wind.Turbulence, (index, inflowMs, turbulence) =>
        {
            var turbine = turbines[index];
            var (powerKw, thrust) = turbine.Type.At(
                new WindCondition(inflowMs, turbulence * wind.WindMs),
                turbine.CapKw,
                wind.DensityKgM3 ?? options.AirDensityKgM3);
            flows[index] = new(turbine.Id, inflowMs, turbulence, powerKw, thrust);
            return thrust;
        });
        return flows;
    }
}
