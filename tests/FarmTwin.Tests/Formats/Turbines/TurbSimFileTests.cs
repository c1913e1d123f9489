using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;
using static FarmTwin.Tests.Support.SingleRun;

namespace FarmTwin.Tests.Formats;

public class TurbSimFileTests
{
    private const int Steps = 40;

    [Fact]
    public void A_field_is_read_between_its_points_with_its_left_as_our_negative_right()
    {
        var grid =
            TurbSimFile.Read(Field((seconds, leftM, upM) => (10 + seconds / 10 + leftM / 100 + upM / 50, 1, -0.5)));

        var wind = grid.At(seconds: 2.25, rightM: 33, heightM: 104);

        Assert.Equal(10 + 0.225 - 0.33 + 2.08, wind.AheadMs, 0.002);
        Assert.Equal((-1, -0.5), (Math.Round(wind.RightMs, 3), Math.Round(wind.UpMs, 3)));
        Assert.Equal(20, grid.Seconds);
        Assert.Equal(wind, grid.At(22.25, 33, 104));
    }

    [Fact]
    public void A_field_that_does_not_repeat_begins_half_its_width_downwind_and_must_last()
    {
        var grid = TurbSimFile.Read(Field((seconds, _, _) => (10 + seconds / 10, 0, 0), kind: 7));

        // 70 m at 14 m/s take 5 s.
        Assert.Equal(10.5, grid.At(0, 0, 90).AheadMs, 0.002);
        Assert.Contains(
            "lasts 14 s", Assert.Throws<InvalidInputException>(() => grid.ThrowIfTooSmall("f", 90, 63, 15)).Message);
        Assert.Contains(
            "needs 150 m", Assert.Throws<InvalidInputException>(() => grid.ThrowIfTooSmall("f", 90, 75, 5)).Message);
    }

    [Fact]
    public void A_steady_sheared_field_loads_the_turbine_as_the_power_law_does()
    {
        var grid = TurbSimFile.Read(Field((_, _, upM) => (14 * Math.Pow(upM / 90, 0.2), 0, 0)));
        var steady = Steady(Nrel5Mw.Design, 14);

        var run = new TurbineRun(
            Nrel5Mw.Design, new RunWind(WindHistory.Steady(14)) { Grid = grid }, new PowerOrder.Unlimited())
            .Samples(100).ToList();

        Near.Relative(steady.Average(TowerKnm), run.Average(TowerKnm), 0.02);
        Near.Relative(steady.Max(RootKnm) - steady.Min(RootKnm), run.Max(RootKnm) - run.Min(RootKnm), 0.1);
    }

    [Fact]
    public void A_cut_or_damaged_field_is_refused_or_read_and_nothing_else()
    {
        var whole = Bytes((_, _, _) => (14, 0, 0), kind: 8);
        var random = new Random(1);

        Assert.Contains("cut short", Assert.Throws<InvalidInputException>(() => Read(whole[..^7])).Message);
        for (var trial = 0; trial < 200; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(2, 70)] = (byte)random.Next(256);
            var failure = Record.Exception(() => Assert.True(double.IsFinite(Read(damaged).At(1, 0, 90).AheadMs)));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        }
    }

    private static WindGrid Read(byte[] bytes) => TurbSimFile.Read(InputFile.FromBytes("f.bts", bytes));

    private static InputFile Field(Func<double, double, double, (double, double, double)> wind, short kind = 8) =>
        InputFile.FromBytes("f.bts", Bytes(wind, kind));

    /// <summary>
    /// 15 rows by 8 columns over 140 m, and two points on the tower, as TurbSim's user guide lays them out.
    /// </summary>
    private static byte[] Bytes(Func<double, double, double, (double, double, double)> wind, short kind)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(kind);
        Array.ForEach([15, 8, 2, Steps], writer.Write);
        Array.ForEach([10f, 20f, 0.5f, 14f, 90f, 20f, 1000f, -9000f, 2000f, 0f, 2000f, 0f], writer.Write);
        writer.Write(4);
        writer.Write("test"u8);
        for (var step = 0; step < Steps; step++)
        {
            for (var point = 0; point < 15 * 8 + 2; point++)
            {
                var (ahead, left, up) = wind(step * 0.5, point % 8 * 20 - 70, 20 + point / 8 * 10);
                Array.ForEach(
                    [1000 * ahead - 9000, 2000 * left, 2000 * up], packed => writer.Write((short)Math.Round(packed)));
            }
        }

        return stream.ToArray();
    }
}
