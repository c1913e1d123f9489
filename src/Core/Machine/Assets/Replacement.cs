using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Assets;

/// <summary>A new component in one turbine.</summary>
internal sealed record Replacement(Component Component, DateTime At);
