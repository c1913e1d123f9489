using System.Text.Json.Serialization;

namespace FarmTwin.Core.Wakes;

/// <summary>The flow through a farm in one wind, or its means over a site's year.</summary>
internal sealed record FlowReport(
    WakeModel Wake,
    double PowerKw,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? AnnualEnergyMwh,
    ImmutableArray<TurbineFlow> Turbines)
{
    /// <summary>The year of energy assessments, which has no leap day.</summary>
    private const double HoursAYear = 8760;

    public static FlowReport Of(
        ImmutableArray<FlowTurbine> turbines, FlowOptions options, params IEnumerable<WindCase> winds)
    {
        var farm = new FlowFarm(turbines, options);
        var sums = turbines.Select(turbine => new TurbineFlow(turbine.Id, 0, 0, 0, 0)).ToArray();
        foreach (var wind in winds)
        {
            InvalidInputException.ThrowIfOutside(wind.WindMs, 0, 200, "The wind speed in m/s (`windSpeedMs`)");
            InvalidInputException.ThrowIfOutside(
                wind.DirectionDeg, -360, 720, "The wind direction (`windDirectionDeg`)");
            InvalidInputException.ThrowIfOutside(wind.Turbulence, 0, 1, "The turbulence as a fraction (`turbulence`)");
            sums =
            [
                .. sums.Zip(farm.Solve(wind), (sum, flow) => new TurbineFlow(
                    sum.Id,
                    sum.InflowMs + wind.Probability * flow.InflowMs,
                    sum.Turbulence + wind.Probability * flow.Turbulence,
                    sum.PowerKw + wind.Probability * flow.PowerKw,
                    sum.Ct + wind.Probability * flow.Ct)),
            ];
        }

        return new(options.Model, sums.Sum(sum => sum.PowerKw), null, [.. sums]);
    }

    public static FlowReport OfYear(ImmutableArray<FlowTurbine> turbines, FlowOptions options, List<WindCase> resource)
    {
        InvalidInputException.ThrowIfOutside(
            Math.Round(resource.Sum(wind => wind.Probability), 3), 0.9, 1.01, "The sum of the site's probabilities");
        var means = Of(turbines, options, resource);
        return means with { AnnualEnergyMwh = means.PowerKw * HoursAYear / 1000 };
    }
}
