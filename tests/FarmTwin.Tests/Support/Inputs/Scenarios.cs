using FarmTwin.Core.Planning;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Support;

/// <summary>Studies and farms from YAML, and a study run straight through with no grains.</summary>
internal static class Scenarios
{
    /// <summary>25 reference turbines, 7 by 5 diameters apart and from 1 to 17 years old.</summary>
    public const string MixedAges = "{grid: {rows: 5, columns: 5}, ageYears: [5, 13, 1, 9, 17, 3, 11, 7]}";

    public static StudyPlan Plan(string yaml) =>
        new StudyFile(Samples.TextFile(yaml, "s.yaml"), FileSet.None).Plan(twin: null);

    /// <summary>A described farm, aged in a windy climate.</summary>
    public static FarmModel Farm(string farm) => Plan($$"""
        farm: {{farm}}
        climate: {meanWindMs: 8.5}
        horizonYears: 1
        strategies: [{kind: none}]
        """).Farm;

    public static StudyResult Run(StudyPlan plan) => StudyReport.Of(plan, plan.Strategies.Select((_, strategy) =>
    {
        var periods = new List<ImmutableArray<PeriodYield>>();
        for (var current = StudyCase.Start(plan, strategy); current.Period < plan.Periods();)
        {
            (current, var yields) = current.Step(plan);
            periods.Add(yields);
        }

        return periods;
    }));
}
