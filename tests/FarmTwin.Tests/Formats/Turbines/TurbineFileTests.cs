using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Turbines;
using FarmTwin.Formats.Yaml;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Formats;

public class TurbineFileTests
{
    public const string Table = """
        # Pitch angle vector
        0 5 10
        # TSR vector
        4 8 12
        # Power coefficient
        0.2 0.2 0.2
        0.45 0.3 0.1
        0.3 0.1 -0.4
        #  Thrust coefficient
        0.4 0.3 0.3
        0.8 0.5 0.2
        1.1 0.4 -0.3
        """;

    [Theory]
    [InlineData("! wind\n0 8 350 0 0 0.2 0 0\n10 12 10 0 0 0.2 0 1 \n")]
    [InlineData("# wind\r\n0,8,350,0,0,0.2,0,0,0\r\n\r\n10, 12, 10, 0, 0, 2D-1, 0, 1, 0 ! a gust\r\n")]
    [InlineData("0;8;350;0;0;0,2;0;0\n10\t12,0\t10\t0\t0\t0,2\t0\t1\n")]
    public void A_wind_file_is_interpolated_and_turns_the_short_way(string text)
    {
        var wind = WindFile.Read(TextFile(text)).At(5);

        Assert.Equal((10, 0.2, 0.5), ((double)wind.SpeedMs, (double)wind.ShearExponent, (double)wind.GustMs));
        Assert.Equal(0, wind.DirectionRad / Units.RadiansPerDegree, 1e-9);
    }

    [Theory]
    [InlineData("0 8 0 0 0 0.2 0\n", "line 1: a row has 7 numbers")]
    [InlineData("5 8 0 0 0 0.2 0 0\n4 8 0 0 0 0.2 0 0\n", "line 2: the time goes back")]
    [InlineData("0 800 0 0 0 0.2 0 0\n", "line 1: the speed")]
    [InlineData("! nothing\n", "no row")]
    [InlineData("\u009dÿ\u0004\0\u0003\0\0\0abcdefghijkl", ".bts")]
    public void A_flawed_wind_file_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => WindFile.Read(TextFile(text))).Message);

    [Theory]
    [InlineData("0.45 0.3 0.1", "0.45 0.3", "line 7: the row has 2 numbers for 3 pitch angles")]
    [InlineData("0.45", "45", "line 7: a coefficient")]
    [InlineData("\n1.1 0.4 -0.3", "", "2 rows for 3 tip-speed ratios")]
    [InlineData("4 8 12", "4 12 8", "line 4: this axis")]
    [InlineData("Thrust", "Torque", "'# Thrust'")]
    public void A_flawed_rotor_table_is_refused(string sound, string flawed, string message) => Assert.Contains(
        message,
        Assert.Throws<InvalidInputException>(() => RotorTableFile.Read(TextFile(Table.Replace(sound, flawed))))
            .Message);

    [Theory]
    [InlineData("rotor-tables/Cp_Ct_Cq.IEA15MW.txt", 15_000, 242, 7.56)]
    [InlineData("rotor-tables/IEA-3.4-130-RWT_Cp_Ct_Cq.txt", 3370, 130, 11.75)]
    [InlineData("rotor-tables/NREL-2p8-127_Cp_Ct_Cq.txt", 2800, 127, 12.8)]
    public void A_users_turbine_follows_its_table_below_rated_wind_and_holds_its_rating_above(
        string table, double ratedKw, double diameterM, double rpm)
    {
        var file = ReferenceData.Open(table);
        var yaml = $"ratedPowerKw: {ratedKw}\nrotorDiameterM: {diameterM}\nratedSpeedRpm: {rpm}\n"
            + "generatorEfficiency: 1\ntiltDeg: 0\npreconeDeg: 0\nrotorTable: table.txt";
        var design =
            DesignFile.Read(TextFile(yaml, "t.yaml"), FileSet.Of([file with { Name = "table.txt" }])).ToDesign();

        // Shear and bent blades cost a few per cent of the table's best.
        var bestKw = RotorTableFile.Read(file).Power.Max(row => row.Max()) * 0.6125 * Math.PI / 4
            * diameterM * diameterM * 7 * 7 * 7 / 1000;
        Assert.InRange(SingleRun.Steady(design, 7).Average(SingleRun.PowerKw) / bestKw, 0.92, 1);
        Near.Relative(ratedKw, SingleRun.Steady(design, 18).Average(SingleRun.PowerKw), 0.002);
        Near.Relative(rpm, SingleRun.Steady(design, 18).Average(SingleRun.Rpm), 0.002);
    }

    [Theory]
    [InlineData("bladeMassKg: 17.5", "line 3: 'bladeMassKg' takes a number from")]
    [InlineData("ratedSpeedRpm: 1.27", "line 3: 'ratedSpeedRpm'")]
    [InlineData("hubHeight: 90", "Did you mean 'hubHeightM'?")]
    [InlineData("rotorTable: lost.txt", "there is no file 'lost.txt'")]
    public void A_slip_in_a_turbines_file_is_refused(string line, string message)
    {
        var file = TextFile($"ratedPowerKw: 5000\nrotorDiameterM: 126\n{line}", "t.yaml");

        Assert.Contains(
            message, Assert.Throws<InvalidInputException>(() => DesignFile.Read(file, FileSet.None)).Message);
    }

    [Fact]
    public void Turbines_of_any_size_hold_their_rating()
    {
        var random = new Random(1);
        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());
        for (var trial = 0; trial < 20; trial++)
        {
            var diameterM = Between(20, 250);
            var design = new TurbineSpec("t", Between(200, 550) * Math.PI * diameterM * diameterM / 4000, diameterM)
            {
                RatedSpeedRpm = Between(70, 95) / (diameterM / 2) * Units.RpmPerRadianPerSecond,
            }.ToDesign();

            Near.Relative(design.RatedPowerW / 1000, SingleRun.Steady(design, 20).Average(SingleRun.PowerKw), 0.01);
        }
    }
}
