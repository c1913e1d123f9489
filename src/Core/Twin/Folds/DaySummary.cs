using FarmTwin.Core.Assets;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Folds;

/// <summary>What a turbine tells its farm about one day.</summary>
/// <param name="Thermal">The model sensor as the day began.</param>
/// <param name="Disturbed">
/// Whether storm, stops or curtailment took much of the day; null if there was too little wind.
/// </param>
internal sealed record DaySummary(
    ThermalFeatures? Thermal,
    DayYield? Yield,
    Crossing? Crossing,
    bool? Disturbed,
    ImmutableArray<Replacement> Replacements,
    DayWinds? Winds = null);
