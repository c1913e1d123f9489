using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;

namespace FarmTwin.Core.Farms;

/// <summary>What a simulated turbine takes over from the twin that it is a copy of.</summary>
/// <param name="Damage">As its first record begins.</param>
/// <param name="Alarms">Those that were open. They stay so, since their faults are not simulated away.</param>

internal sealed record Inheritance(Wear Damage, ImmutableArray<Alarm> Alarms);
