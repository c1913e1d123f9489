using FarmTwin.Core;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Tests.Grains;

public class StudyGrainTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    public const string Yaml = """
        name: s
        farm: {grid: {rows: 2, columns: 2}, ageYears: [14, 3]}
        horizonYears: 12
        strategies: [{kind: none}, {kind: target-life, years: 20}, {kind: dispatch, demandShare: 0.8}]
        """;

    private static readonly StudyPlan Plan = Scenarios.Plan(Yaml);
    private static readonly Lazy<string> Straight = new(() => TwoSilos.Json(Scenarios.Run(Plan)));

    [Fact]
    public async Task On_two_silos_and_through_a_restart_it_gives_the_result_of_a_straight_run()
    {
        var study = cluster.Grains.GetGrain<IStudyGrain>("restarted");
        await study.Start(Plan);
        await Until(study, status => status.Progress > 0.1);

        await cluster.Restart();

        Assert.InRange((await study.GetStatus()).Progress, 0.1, 0.99);
        await Until(study, status => status.State == StudyState.Done);
        Assert.Equal(Straight.Value, TwoSilos.Json(await study.GetResult()));
    }

    [Fact]
    public async Task A_cancelled_study_keeps_its_progress_and_resumes_to_the_same_result()
    {
        var study = cluster.Grains.GetGrain<IStudyGrain>("cancelled");
        await study.Start(Plan);
        await Until(study, status => status.Progress > 0.1);

        var cancelled = await study.Cancel();

        Assert.Equal(StudyState.Cancelled, cancelled.State);
        await Assert.ThrowsAsync<NotFoundException>(study.GetResult);
        Assert.InRange((await study.Start(Plan)).Progress, cancelled.Progress, 1);
        await Until(study, status => status.State == StudyState.Done);
        Assert.Equal(Straight.Value, TwoSilos.Json(await study.GetResult()));
    }

    [Fact]
    public async Task The_twin_answers_while_a_study_runs()
    {
        var study = cluster.Grains.GetGrain<IStudyGrain>("long");
        await study.Start(Plan with { HorizonYears = 60, Resolution = Resolution.TenMinute });

        await cluster.Import("busy", Samples.Farm(2, Samples.Healthy));

        Assert.Equal(288, (await cluster.Farm("busy").GetHealth()).Turbines[0].Records);
        Assert.Equal(StudyState.Cancelled, (await study.Cancel()).State);
    }

    private static async Task Until(IStudyGrain study, Func<StudyStatus, bool> reached)
    {
        while (await study.GetStatus() is var status && !reached(status))
        {
            Assert.Equal((StudyState.Running, null), (status.State, status.Failure));
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }
    }
}
