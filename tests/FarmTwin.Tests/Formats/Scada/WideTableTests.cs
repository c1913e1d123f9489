using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Formats;

public class WideTableTests
{
    private const string Row = "|2024-01-01 00:00,8,900,9,1100";

    [Theory]
    [InlineData("time,T1_WindSpeed,T1_Power,T10_WindSpeed,T10_Power", "T1", "T10")]
    [InlineData("time,R80711_Ws_avg,R80711_P_avg,R80721_Ws_avg,R80721_P_avg", "R80711", "R80721")]
    [InlineData("time,Wind_avg_A,Power_avg_A,Wind_avg_B,Power_avg_B", "A", "B")]
    [InlineData("time,Wind speed (WTG-01),Power (WTG-01),Wind speed (WTG-02),Power (WTG-02)", "WTG-01", "WTG-02")]
    [InlineData("time,Wind speed E1 [m/s],Power E1 [kW],Wind speed E2 [m/s],Power E2 [kW]", "E1", "E2")]
    [InlineData("time,Hill - Wind,Hill - Power,Old Mill - Wind,Old Mill - Power", "Hill", "Old Mill")]
    [InlineData("time,WT1.WMET.HorWdSpd,WT1.WTUR.W,WT2.WMET.HorWdSpd,WT2.WTUR.W", "WT1", "WT2")]
    [InlineData("time,wind1,power1,wind2,power2", "1", "2")]
    [InlineData(",T1,,T2,|time,Wind speed,Power,Wind speed,Power", "T1", "T2")]
    [InlineData("turbine,T1,T1,T2,T2|channel,ws,p,ws,p|time,,,,", "T1", "T2")]
    [InlineData("time,Wind speed,Power,Wind speed,Power|,T1,T1,T2,T2", "T1", "T2")]
    public void Each_turbine_gets_its_own_columns(string header, string first, string second) =>
        Assert.Equal([(first, 8, 900), (second, 9, 1100)], Read(header + Row));

    [Fact]
    public void The_masts_temperature_is_shared_and_the_farms_total_is_not()
    {
        var records = Samples.Records([Scada.Read(
            "time,Power,Wind speed,Ambient temperature,A1 wind,A1 power (MW),A1 power max,A2 wind,A2 power (kW)|"
            + "2024-01-01 00:00,2000,1,5,8,0.9,2,9,1100|2024-01-01 00:10,900,1,6,8,0.9,2,,")]);

        Assert.Equal([900, 900], records["A1"].Select(record => record.Readings.PowerKw));
        Assert.Equal(
            Samples.Readings((Channel.WindSpeed, 9), (Channel.Power, 1100), (Channel.AmbientTemperature, 5)),
            records["A2"][0].Readings);
    }

    [Fact]
    public void Flags_name_the_columns_without_their_turbine() => Assert.Equal(
        [("T1", 8, 0.9f), ("T2", 9, 1.1f)],
        Read("time,T1 v,T1 teho,T2 v,T2 teho" + Row, ScadaOptions.Parse(["power=teho", "wind-speed=v"], ["power=W"])));

    [Theory]
    [InlineData("time,Wind speed,Power,Forecast wind speed,Forecast power,Max wind speed,Max power")]
    [InlineData("time,Wind speed,Power,Wind speed 1,Power 1,Wind speed 2,Power 2")]
    public void One_turbines_other_columns_are_no_turbines(string header) =>
        Assert.Equal([("t", 8, 900)], Read($"{header}{Row},10,1200"));

    [Fact]
    public void Turbines_without_a_wind_of_their_own_are_refused() => Assert.Contains(
        "fit power equally", Scada.Refusal("time,wind,T1 power,T2 power|2024-01-01 00:00,8,900,1100"));

    [Fact]
    public void A_turbine_that_lacks_its_wind_is_not_passed_over() => Assert.Contains(
        "'T3 power'", Scada.Refusal($"time,T1 wind,T1 power,T2 wind,T2 power,T3 power{Row},700"));

    private static List<(string, double?, double?)> Read(string text, ScadaOptions? options = null) =>
    [
        .. Samples.Records([Scada.Read(text, options)])
            .Select(turbine => (turbine.Key, turbine.Value[0].Readings.WindMs, turbine.Value[0].Readings.PowerKw)),
    ];
}
