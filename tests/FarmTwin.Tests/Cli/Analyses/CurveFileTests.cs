namespace FarmTwin.Tests.Cli;

/// <summary>Every table here gives 900 kW and a thrust coefficient of 0.7 at 8 m/s.</summary>
public sealed class CurveFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("wind speed,power,ct|4,100,0.9|12,1700,0.5")]
    [InlineData("Rotor speed (rpm),Wind (m/s),Power (kW),Ct|7,4,100,0.9|14,12,1700,0.5")]
    [InlineData("Thrust (kN),Wind speed,Power,Thrust coefficient|50,4,100,0.9|250,12,1700,0.5")]
    [InlineData("Wind speed,Power coefficient,Sound power,Power,C_T|4,0.3,95,100,0.9|12,0.3,104,1700,0.5")]
    [InlineData("wind speed,power,thrust|[km/h],[MW],[-]|14.4,0.1,0.9|43.2,1.7,0.5")]
    [InlineData("ws;Leistung (W);ct|4,0;100000;0,9|12,0;1700000;0,5")]
    [InlineData("wind speed,power,ct|1,,|2,-6,|4,100,0.9|8,,|12,1700,0.5|30,,")]
    [InlineData("wind speed,power,ct|12,1700,0.5|4,100,0.9")]
    [InlineData("wind speed,power 1.1 (kW),power 1.225 (kW),ct|4,90,100,0.9|12,1500,1700,0.5")]
    public async Task The_right_columns_are_read_however_the_table_is_written(string table)
    {
        var first = (await Flow(table)).Json().GetProperty("turbines")[0];

        Assert.Equal(900, first.GetProperty("powerKw").GetDouble(), 1e-9);
        Assert.Equal(0.7, first.GetProperty("ct").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("wind speed,power|4,100|12,1700")]
    [InlineData("wind speed,power,thrust (kN)|4,100,50|12,1700,250")]
    public async Task Without_a_thrust_coefficient_the_generic_one_stands_in_and_that_is_said(string table)
    {
        var result = await Flow(table);

        var turbines = result.Json().GetProperty("turbines");
        Assert.Equal(900, turbines[0].GetProperty("powerKw").GetDouble(), 1e-9);
        Assert.InRange(turbines[1].GetProperty("inflowMs").GetDouble(), 4.5, 6.5);
        Assert.Contains("no thrust coefficient", result.Errors);
    }

    [Theory]
    [InlineData("wind speed,power,ct|4,100000,0.9|12,1700000,0.5", "watts")]
    [InlineData("wind speed,power,ct|4,0.1,0.9|12,1.7,0.5", "megawatts")]
    [InlineData("wind speed,power,ct|4,100,90|12,1700,50", "fraction")]
    [InlineData("wind speed,cp,ct|4,0.3,0.9|12,0.3,0.5", "wind speed and power")]
    [InlineData("wind speed,power,ct|4,many,0.9|12,1700,0.5", "line 2")]
    public async Task A_table_that_cannot_be_right_is_refused_with_its_cause(string table, string naming) =>
        (await Flow(table)).WasRefused(naming);

    private Task<CommandResult> Flow(string table) => CommandResult.Of(
        "flow", _scratch.Write("pair.csv", "name,x,y,rotor diameter\nA,0,0,88\nB,600,0,88"),
        "--turbine-file", _scratch.Write("curve.csv", table.Replace('|', '\n')),
        "--wind-speed", "8", "--wind-direction", "270", "--turbulence", "0.06", "--json");
}
