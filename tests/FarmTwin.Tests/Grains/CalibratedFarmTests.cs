using FarmTwin.Core.Assets;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Grains;

public class CalibratedFarmTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private const int Days = 40;

    private static readonly Dictionary<string, ScadaRecord[]> Records = new KnownFarm(Days).Records();

    private static readonly DispatchRequest Request = new()
    {
        DemandKw = 1e9,
        WindSpeedMs = 8,
        WindDirectionDeg = 257,
        Turbulence = 0.1,
        Strategy = DispatchStrategy.Equal,
    };

    [Fact]
    public async Task The_calibration_follows_the_records_whatever_their_order_and_outlasts_a_restart()
    {
        await Import("whole", ..);
        var expected = await Plan("whole");

        await Import("pieces", (35 * 144)..);
        Assert.Contains("not calibrated", await Plan("pieces"));
        await Import("pieces", (20 * 144)..(35 * 144));
        Assert.NotEqual(expected, await Plan("pieces"));
        await Import("pieces", ..(20 * 144));
        Assert.Equal(expected, await Plan("pieces"));

        await cluster.Restart();
        Assert.Equal(expected, await Plan("pieces"));
        Assert.Matches("add (39|40|41)° to a recorded one", expected);
    }

    [Fact]
    public async Task A_live_feed_renews_it_with_each_new_day()
    {
        await Import("live", ..(7 * 144));
        Assert.Contains("not calibrated", await Plan("live"));

        await Import("live", (7 * 144)..(7 * 144 + 1));

        Assert.DoesNotContain("not calibrated", await Plan("live"));
    }

    private Task<ImportOutcome> Import(string farm, Range records) => cluster.Import(
        farm, Records.ToDictionary(own => own.Key, own => own.Value[records]), new Asset(), KnownFarm.Layout);

    private async Task<string> Plan(string farm)
    {
        var plan = await cluster.Farm(farm).Dispatch(Request);
        return string.Join('\n', [.. plan.Turbines.Select(turbine => $"{turbine.AvailableKw}"), .. plan.Notices]);
    }
}
