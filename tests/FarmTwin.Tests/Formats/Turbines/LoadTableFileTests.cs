using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Tests.Formats;

public class LoadTableFileTests
{
    private const string Plain = "wind_ms,ti,tower_fa\n5,0.1,1000\n5,0.2,2000\n25,0.1,3000\n25,0.2,8000\n";

    [Theory]
    [InlineData(Plain)]
    [InlineData("Wind speed (m/s);TI (%);Tower fore-aft DEL (MN·m)\n25;20;8\n5;10;1,0\n25;10;3\n5;20;2\n")]
    [InlineData("WindSpeed,Turb,TwrBsMyt\n(m/s),(-),(N-m)\n5,10,1e6\n5,20,2e6\n\n25,10,3e6\n25,20,8e6\n25,20,8e6")]
    [InlineData("# From the maker\nU,sigma,towerFaKnm\n5,0.5,1000\n5,1,2000\n25,2.5,3000\n25,5,8000\n")]
    public void A_table_reads_the_same_however_it_is_written(string text)
    {
        var table = Read(text).Table;

        // Half way in turbulence, 1,500 and 5,500; and a quarter of the way in wind.
        Assert.Equal(2500, table.LoadsKnm(WindCondition.FromIntensity(10, 0.15), 0.2, 1, 2000)[WearModes.Tower], 1e-6);
        Assert.Equal(1000, table.LoadsKnm(WindCondition.FromIntensity(2, 0.01), 0.4, 0.5, 2000)[WearModes.Tower], 1e-6);
        Assert.Equal(new TabledLoad(LoadKind.Tower, 4), Assert.Single(table.Loads));
    }

    [Fact]
    public void A_stated_slope_counts_seeds_are_pooled_and_other_columns_are_named()
    {
        var (table, notices) = Read("ws,ti,seed,flap_m12,tower_top_fa,yaw\n"
            + "5,0.1,1,1,0,0\n5,0.1,2,2,0,0\n5,0.2,1,2,0,0\n25,0.1,1,3,0,0\n25,0.2,1,8,0,0\n");

        Assert.Equal(new TabledLoad(LoadKind.Blade, 12), Assert.Single(table.Loads));
        Assert.Equal(Math.Pow(4097 / 2.0, 1 / 12.0), table.Rows[0][^1], 1e-12);
        Assert.Contains("not used: 'tower_top_fa', 'yaw'", notices[^1]);
    }

    [Theory]
    [InlineData("wind_ms,tower_fa\n5,1\n", "needs the columns")]
    [InlineData("wind_ms,ti,tower_fa\n", "number of rows")]
    [InlineData("ws,ti,fa,shear\n5,.1,1,.2\n5,.2,1,.2\n25,.1,1,.2\n25,.2,1,.2\n16,.1,1,0.1", "also at a shear of 0.1")]
    [InlineData("wind_ms,ti,tower_fa\n5,0.1,1\n5,0.2,1\n", "winds from 7 to 15")]
    [InlineData("wind_ms,ti,tower_fa\n5,0.2,1\n25,0.1,1\n", "two or more levels")]
    [InlineData("wind_ms,ti,tower_fa_m3,tower_fa_m4\n", "Keep one of them")]
    [InlineData("wind_ms,ti,tower_fa_m40\n", "slope")]
    [InlineData(Plain + "5,0.1,1100\n", "lines 2 and 6")]
    [InlineData(Plain + "9,0.1,\n", "line 6: 'tower_fa' needs a number")]
    [InlineData(Plain + "9,0.1,-999\n", "line 6: 'tower_fa'")]
    [InlineData(Plain + "9,0,1,5\n", "more cells")]
    public void A_table_that_cannot_be_used_is_refused_with_the_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("cap_kw", 1000, 2000)]
    [InlineData("power cap (MW)", 1, 2)]
    [InlineData("derating", 50, 100)]
    [InlineData("cap", 0.5, 1)]
    public void A_derated_record_takes_the_tables_own_loads_under_that_cap(string column, double half, double full)
    {
        var rows = Plain.Split('\n')[1..^1].Select(row => $"{row},{full}\n{row[..^3]}e2,{half}\n");
        var table = Read($"wind_ms,ti,tower_fa,{column}\n{string.Concat(rows)}").Table;

        // Under the cap each load is a tenth.
        Near.Relative(1e-4, Damage(table, powerKw: 1000) / Damage(table, powerKw: 2000), 1e-3);
        Assert.Null(table.Admit(2000));
    }

    [Fact]
    public void A_shear_that_a_table_lacks_changes_its_damage_as_it_changes_the_generic_one()
    {
        var table = Read(Plain.Replace("tower_fa", "flap")).Table;
        static double Ratio(LoadTable? table) =>
            Health(table, 2000, shear: 0.4).Blade.Models[0].Damage / Health(table, 2000).Blade.Models[0].Damage;

        Near.Relative(Ratio(null), Ratio(table), 1e-4);
        Assert.InRange(Ratio(table), 1.5, 20);
    }

    [Fact]
    public void A_table_of_one_other_shear_still_gives_the_design_climate_twenty_years()
    {
        var table = Read(Plain.Replace("\n", ",0\n").Replace("tower_fa,0", "flap,shear")).Table;

        var blade = InMemoryFarm.Alone(Climates.Rayleigh(Climates.Year, 8.5, 0.16), table: table).Blade.Models[0];

        Near.Relative(0.05, blade.Damage, 0.03);
    }

    [Fact]
    public void Without_caps_a_table_plans_with_the_generic_ratio_and_gives_the_past_no_credit()
    {
        var table = Read(Plain).Table;
        static double Ratio(LoadTable? table)
        {
            var turbine = ScaledTurbine.Of(
                Samples.TwoMegawatts with { LoadTable = table?.Key }, OwnLoads.Of(table, null), new(), default)!;
            double Rate(double share) => turbine.At(new(13, 1.5), share).DamagePerYear[WearModes.Tower];
            return Rate(0.6) / Rate(1);
        }

        Near.Relative(Ratio(null), Ratio(table), 1e-9);
        Assert.InRange(Ratio(table), 0.1, 0.9);
        Assert.Equal(Damage(table, powerKw: 2000), Damage(table, powerKw: 1000));
    }

    [Fact]
    public void A_table_of_another_turbine_is_doubted_and_one_without_full_power_is_refused()
    {
        LoadTable With(string column) => Read(Plain.Replace("\n", ",1000\n").Replace("fa,1000", $"fa,{column}")).Table;

        Assert.Contains("reaches 1,000 kW", With("power_kw").Admit(2000));
        Assert.Contains("50 %", Assert.Throws<InvalidInputException>(() => With("cap_kw").Admit(2000)).Message);
    }

    private static (LoadTable Table, List<string> Notices) Read(string text) =>
        LoadTableFile.Read(Samples.TextFile(text));

    private static double Damage(LoadTable table, double powerKw) => Health(table, powerKw).Tower.Models[0].Damage;

    private static TurbineHealth Health(LoadTable? table, double powerKw, double? shear = null)
    {
        var records = Samples.Steady(
            6,
            (Channel.WindSpeed, 18),
            (Channel.WindSpeedStd, 2),
            (Channel.Power, powerKw),
            (Channel.PowerReference, powerKw));
        return InMemoryFarm.Alone(records, settings: new() { Site = new() { Shear = shear } }, table: table);
    }
}
