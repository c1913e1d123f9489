using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;
using MathNet.Numerics.Distributions;
using static FarmTwin.Core.Sensing.Part;

namespace FarmTwin.Tests.Core.Diagnosis;

public class RelationTests
{
    /// <summary>The rows of the thesis's table 4.4 for its faults f3, f5 and f9.</summary>
    private static readonly Relation[] Rows =
    [
        new("r1", GeneratorSpeed, Power, Converter),
        new("r2", Converter),
        new("r9", GeneratorSpeed, Converter),
        new("r10", GeneratorSpeed),
        new("r11", Converter),
        new("r12", GeneratorSpeed, Converter),
    ];

    /// <summary>
    /// As the thesis finds from its table 4.8: columns miss f3 and f9, and rows cannot single out f5.
    /// </summary>
    [Theory]
    [InlineData("r1", "power", "", "generator-speed power converter")]
    [InlineData("r1 r9 r10", "", "generator-speed", "generator-speed")]
    [InlineData("r1 r9 r10 r12", "generator-speed", "generator-speed", "generator-speed")]
    [InlineData("r2 r9", "", "converter", "converter")]
    [InlineData("r2 r10", "", "generator-speed converter", "generator-speed converter")]
    [InlineData("", "", "", "")]
    public void Columns_need_an_exact_match_and_rows_only_a_common_cause(
        string violated, string byColumns, string certain, string possible)
    {
        static string Names(PartSet parts) => string.Join(' ', parts.Names());
        bool IsViolated(Relation relation) => violated.Split(' ').Contains(relation.Name);

        var byRows = Signatures.ByRows([.. Rows.Where(IsViolated).Select(relation => relation.Row)]);

        Assert.Equal(
            (byColumns, certain, possible),
            (Names(Signatures.ByColumns(Rows, IsViolated)), Names(byRows.Certain), Names(byRows.Possible)));
    }

    [Fact]
    public void An_interval_observer_holds_every_plant_in_its_set_and_refuses_one_outside()
    {
        // y = 0.8 y⁻ + 0.2 u, with both parameters within 5 % and a noise within 0.01.
        static bool IsEverViolated(Random random, double a, double b)
        {
            var poles = new ObserverPoles(1, 0.6);
            var bound = poles.WorstCase(0.01 / ObserverPoles.NoiseBound, 1, -0.8);
            var relation = new IntervalRelation("r", poles, bound, Converter) { Alpha = 0.05 };
            var y = 0.0;
            var last = 0.0;
            var ever = false;
            for (var step = 0; step < 500; step++)
            {
                var u = Math.Sign(Math.Sin(step / 20.0)) + random.NextDouble();
                y = a * y + b * u;
                var reading = y + 0.01 * (2 * random.Next(2) - 1);
                relation.Observe(reading - 0.8 * last - 0.2 * u, 0.8 * (Math.Abs(last) + 0.01) + 0.2 * Math.Abs(u));
                last = reading;
                ever = ever || relation.IsViolated;
            }

            return ever;
        }

        var random = new Random(1);
        double Corner() => 1 + 0.05 * Math.Clamp(4 * random.NextDouble() - 2, -1, 1);
        Assert.All(Enumerable.Range(0, 200), _ => Assert.False(IsEverViolated(random, 0.8 * Corner(), 0.2 * Corner())));
        Assert.True(IsEverViolated(random, 0.8 * 1.08, 0.2 * 1.08));
    }

    [Fact]
    public void Calibration_finds_the_least_uncertainty_that_explains_the_samples()
    {
        var relation = new IntervalRelation("r", ObserverPoles.Static, noiseBound: 1, Power);

        // (3 − 1) / 100, and (6 − 1) / 500.
        relation.Observe(3, 100);
        relation.Observe(-6, 500);
        relation.Observe(50, 1, applies: false);

        Assert.Equal(0.02, relation.NeededAlpha);
    }

    [Theory]
    [InlineData(8, 2)]
    [InlineData(-1, 80)]
    [InlineData(0.25, 1500)]
    public void A_shift_is_found_in_a_time_that_fits_its_size_and_forgotten_after_it(double shift, int mostSamples)
    {
        var random = new Random(1);
        var relation = new ShiftRelation("r", Power);
        int ViolatedIn(int samples, double mean) => Enumerable.Range(0, samples).Count(_ =>
        {
            relation.Observe(Normal.Sample(random, mean, 1));
            return relation.IsViolated;
        });

        Assert.Equal(0, ViolatedIn(200_000, 0));
        Assert.InRange(ViolatedIn(3000, shift), 3000 - mostSamples, 3000);
        Assert.InRange(ViolatedIn(5000, 0), 1, 4 * mostSamples);
    }

    [Fact]
    public void A_coarse_sensor_may_repeat_itself_and_a_frozen_one_may_not()
    {
        var random = new Random(1);
        var relation = new FrozenReading(Power);
        var signals = default(Measurement);
        var early = 0;
        var late = 0;
        for (var sample = 0; sample < 200_030; sample++)
        {
            signals[Power] = sample < 200_000 ? Math.Round(Normal.Sample(random, 0, 2)) : 99;
            relation.Observe(signals);
            early += sample is > 300 and < 200_000 && relation.IsViolated ? 1 : 0;
            late += sample >= 200_000 && relation.IsViolated ? 1 : 0;
        }

        Assert.Equal(0, early);
        Assert.InRange(late, 10, 28);
    }
}
