using FarmTwin.Core.Fatigue;

namespace FarmTwin.Tests.Core.Fatigue;

public class StiffnessModelTests
{
    [Theory]
    [InlineData(8249.47, 2.1087e9)]
    [InlineData(6894.5, 3.0860e9)]
    [InlineData(5494.52, 4.9927e9)]
    [InlineData(7008.58, 2.9804e9)]
    [InlineData(6033.30, 4.0950e9)]
    [InlineData(4960.04, 6.2008e9)]
    public void It_gives_the_lives_of_the_thesis_tables_6_3_and_6_4(double momentKnm, double cycles)
    {
        Near.Relative(cycles, StiffnessModel.Blade.CyclesToEndOfLife(momentKnm * 1000 / 0.79368), 0.005);
        Near.Relative(cycles, 1 / StiffnessLife.UsedPerRevolution(momentKnm), 0.005);
    }

    [Theory]
    [InlineData(40e6, 2.0892e6)]
    [InlineData(100e6, 3.0715e5)]
    public void It_gives_the_reference_lives_with_the_parameters_of_chapter_5(double stressPa, double cycles) =>
        Near.Relative(cycles, new StiffnessModel(4e-4, 0.8).CyclesToEndOfLife(stressPa), 0.005);

    [Fact]
    public void Adding_shares_of_life_comes_within_3_percent_of_integrating_a_mixed_load()
    {
        double[] momentsKnm = [3000, 6000, 11_000];
        const double Block = 1e5;
        var loss = 0.0;
        var used = 0.0;
        for (var step = 0; loss < 0.2; step++)
        {
            var momentKnm = momentsKnm[step % 3];
            loss += Block * StiffnessModel.Blade.LossPerCycle(momentKnm * 1000 / StiffnessModel.SectionModulusM3, loss);
            used += Block * StiffnessLife.UsedPerRevolution(momentKnm);
        }

        Assert.Equal(1, used, 0.03);
    }
}
