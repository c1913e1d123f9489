namespace FarmTwin.Core.Dispatch;

public enum DispatchStrategy
{
    /// <summary>The least cost in life, within ramp limits and minimum loads. It spares capped turbines.</summary>
    Health,

    /// <summary>The same share of its available power from each turbine.</summary>
    Proportional,

    /// <summary>The same power from each, as far as its wind allows.</summary>
    Equal,
}

/// <summary>A power demand to share among a farm's turbines in a given wind.</summary>
public sealed record DispatchRequest
{
    public required double DemandKw { get; init; }

    /// <summary>The undisturbed ten-minute mean at hub height.</summary>
    public required double WindSpeedMs { get; init; }

    /// <summary>Where the wind comes from, clockwise from north.</summary>
    public required double WindDirectionDeg { get; init; }

    /// <summary>
    /// The intensity as a fraction. By default what the farm's records show, or else its design class's.
    /// </summary>
    public double? Turbulence { get; init; }

    public DispatchStrategy Strategy { get; init; } = DispatchStrategy.Health;

    /// <summary>Turbines to leave out of this dispatch, beside those that the twin has as stopped.</summary>
    public ImmutableArray<string> Stopped { get; init; } = [];

    /// <summary>How far health dispatch may move a turbine from its applied reference; null for any distance.</summary>
    public double? RampKw { get; init; }

    /// <summary>Whether each turbine keeps its reference.</summary>
    public bool Apply { get; init; }

    /// <summary>
    /// A request is applied once under its id, so that no ramp is taken twice. A retry gets the dispatch in force.
    /// </summary>
    public string? RequestId { get; init; }

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(RequestId?.Length ?? 1, 1, 200, "The length of the request's id");
        InvalidInputException.ThrowIfOutside(DemandKw, 0, 1e9, "The demand in kW (`demandKw`)");
        AskedWind.Validate(WindSpeedMs, Turbulence);
        InvalidInputException.ThrowIfOutside(WindDirectionDeg, -360, 360, "The wind direction (`windDirectionDeg`)");
        InvalidInputException.ThrowIfOutside(RampKw ?? 0, 0, 1e9, "The ramp limit in kW (`rampKw`)");
    }
}
