using FarmTwin.Core.Assets;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Tests.Validation;

/// <summary>Life on La Haute Borne's records, against the IEA 3.4 MW turbine's loads from HAWC2.</summary>
public class RemainingLifeTests
{
    private static readonly Lazy<ImmutableArray<TurbineHealth>> FromAllTheData = new(() => LaHauteBorne.Health(null));

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.1)]
    public void With_the_table_damage_is_that_of_a_direct_sum(double shear)
    {
        var records = Array.FindAll(
            LaHauteBorne.Records["R80711"], record =>
                record.Readings is { WindMs: > 0 } own && own[Channel.WindSpeedStd] > 0);
        ScadaRecord[] unbroken =
            [.. records.Select((one, i) => new ScadaRecord(Samples.Start.AddMinutes(10 * i), one.Readings))];
        var (table, _) = LoadTableFile.Read(ReferenceData.Open(Hawc2Table.File));
        double Direct(string column) =>
            new Hawc2Table(shear).Sum(column, records) / Climates.Year
            / (20 * new Hawc2Table().Rate(column, 8.5, 0.16));

        var turbine = InMemoryFarm.Alone(
            unbroken,
            new Asset { RatedPowerKw = 2050, RotorDiameterM = 82 },
            new() { Site = new() { Shear = shear } },
            table);

        Near.Relative(Direct("blade_flap_m10"), turbine.Blade.Models[0].Damage, 0.02);
        Near.Relative(Direct("blade_edge_m10"), turbine.Blade.Models[2].Damage, 0.02);
        Near.Relative(Direct("tower_fa_m4"), turbine.Tower.Models[0].Damage, 0.02);
        Near.Relative(Direct("tower_ss_m4"), turbine.Tower.Models[1].Damage, 0.02);
        Assert.Equal(
            [LoadBasis.LoadTable, LoadBasis.Generic, LoadBasis.LoadTable],
            turbine.Blade.Models.Select(one => one.Basis));
    }

    [Fact]
    public void The_generic_intervals_hold_the_tables_lives_and_span_at_most_a_factor_of_eight() =>
        Assert.All(FromAllTheData.Value, turbine =>
        {
            var blade = Whole(turbine, turbine.Blade);
            var tower = Whole(turbine, turbine.Tower);

            Assert.Equal(FatigueModel.Edgewise, turbine.Blade.GovernedBy);
            Assert.InRange(LaHauteBorne.Hawc2Years(turbine.Id, "blade_edge_m10"), blade.P10, blade.P90);
            Assert.InRange(LaHauteBorne.Hawc2Years(turbine.Id, "tower_fa_m4"), tower.P10, tower.P90);
            Assert.All(
                turbine.Lives().Select(one => Whole(turbine, one.Life)),
                years => Assert.InRange(years.P90 / years.P10, 1, 8));
        });

    [Theory]
    [InlineData(8, false, false)]
    [InlineData(9, false, false)]
    [InlineData(10, false, false)]
    [InlineData(11, false, false)]
    [InlineData(null, true, false)]
    [InlineData(null, true, true)]
    public void Each_median_from_all_the_data_lies_in_the_interval_from_less(
        int? month, bool dropsWind, bool dropsPower)
    {
        Channel[] dropped = [Channel.WindSpeedStd, Channel.PowerStd];

        var fromLess = LaHauteBorne.Health(month, dropped[..((dropsWind ? 1 : 0) + (dropsPower ? 1 : 0))]);

        Assert.All(
            FromAllTheData.Value.Zip(fromLess).SelectMany(turbine => turbine.First.Lives().Zip(turbine.Second.Lives())),
            part => Assert.InRange(
                part.First.Life.RulYears!.P50, part.Second.Life.RulYears!.P10, part.Second.Life.RulYears.P90));
    }

    private static Percentiles Whole(TurbineHealth turbine, ComponentLife life)
    {
        var age = (turbine.Last - life.InServiceSince!.Value).TotalDays / 365.25;
        return new(age + life.RulYears!.P10, age + life.RulYears.P50, age + life.RulYears.P90);
    }
}
