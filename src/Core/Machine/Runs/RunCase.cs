using FarmTwin.Core.Control;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Runs;

/// <summary>Steady operation in turbulence.</summary>
internal sealed record RunCase(WindCondition Wind, PowerOrder Order, int Seed)
{
    public double ShearExponent { get; init; } = WindHistory.NormalShearExponent;
}
