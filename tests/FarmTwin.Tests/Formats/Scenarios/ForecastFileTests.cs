using FarmTwin.Core;
using FarmTwin.Core.Scheduling;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Scenarios;

namespace FarmTwin.Tests.Formats;

public class ForecastFileTests
{
    [Theory]
    [InlineData("time,wind speed,wind direction,turbulence,price,limit-kw|2024-01-01T00:00Z,10,270,0.1,-5.5,2000")]
    [InlineData("Date;Wind (km/h);Wind dir;TI (%);Price (ct/kWh);Limit (MW)|01.01.2024 01:00;36;270;10;-0,55;2")]
    public void Units_and_zones_are_converted(string text)
    {
        var step = Assert.Single(Read(text).Steps);

        Assert.Equal((Samples.Start, 270), (step.Time, step.WindDirectionDeg));
        Assert.Equal((0.1, 2000), (step.Turbulence, step.LimitKw));
        Assert.Equal(10, step.WindSpeedMs, 1e-9);
        Assert.Equal(-5.5, step.Price!.Value, 1e-9);
    }

    [Theory]
    [InlineData("time,wind speed|2024-01-01T00:00Z,8", "needs the columns")]
    [InlineData("time,ws,wd|2024-01-01T00:00Z,,270", "no wind speed")]
    [InlineData("time,ws,wd,limit (kWh)|2024-01-01T00:00Z,8,270,9", "no unit of a limit-kw")]
    [InlineData("time,ws,wind speed,wd|2024-01-01T00:00Z,8,9,270", "two columns")]
    [InlineData("time,ws,wd|2024-01-01T00:00Z,8,0|2024-01-01T01:00Z,8,0|2024-01-01T03:00Z,8,0", "even steps")]
    public void A_forecast_that_cannot_be_used_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Read(text).Validate(turbines: 1)).Message);

    private static ScheduleRequest Read(string text) => ForecastFile.Read(
        Samples.TextFile(text.Replace('|', '\n')), ScadaOptions.Parse(timezone: "Europe/Paris", dateOrder: "dmy"));
}
