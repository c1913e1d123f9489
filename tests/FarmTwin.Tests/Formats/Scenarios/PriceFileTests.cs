using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Core.Value;
using FarmTwin.Formats.Scenarios;

namespace FarmTwin.Tests.Formats;

public class PriceFileTests
{
    private static readonly DateTime First = new(2022, 3, 20, 0, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData("time,price|2022-03-20T00:00Z,41.5|2022-03-20T01:00Z,-3|2022-03-20T02:00Z,7", null)]
    [InlineData("when,value|2022-03-20T03:00+01:00,7|2022-03-20T01:00+01:00,41.5|2022-03-20T02:00+01:00,-3", null)]
    [InlineData("Zeit;Preis (€/MWh)|20.03.2022 00:00;41,5|20.03.2022 01:00;-3|20.03.2022 02:00;7", "EUR")]
    [InlineData("time,price (p/kWh) GBP|2022-03-20 00:00,4.15|2022-03-20 01:00,-0.3|2022-03-20 02:00,0.7", "GBP")]
    [InlineData(
        "HourDK,HourUTC,PriceArea,SpotPriceDKK|2022-03-20 01:00,2022-03-20 00:00,DK1,41.5|"
        + "2022-03-20 02:00,2022-03-20 01:00,DK1,-3|2022-03-20 03:00,2022-03-20 02:00,DK1,7",
        "DKK")]
    [InlineData(
        "MTU (UTC),Day-ahead Price [EUR/MWh],Currency|20.03.2022 00:00 - 20.03.2022 01:00,41.5,EUR|"
        + "20.03.2022 01:00 - 20.03.2022 02:00,-3,EUR|20.03.2022 02:00 - 20.03.2022 03:00,7,EUR",
        "EUR")]
    public void Prices_are_read_as_exchanges_write_them(string text, string? currency)
    {
        var file = Read(text);

        Assert.Equal((First, 60, currency), (file.Series.First, file.Series.StepMinutes, file.Currency));
        Assert.Equal([41.5, -3, 7], file.Series.Prices);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-9999")]
    public void A_gap_keeps_the_last_price_and_is_named(string gap)
    {
        var file = Read(
            $"time,price|2022-03-20T00:00Z,5|2022-03-20T01:00Z,6|2022-03-20T02:00Z,{gap}|2022-03-20T03:00Z,8");

        Assert.Equal([5, 6, 6, 8], file.Series.Prices);
        Assert.Contains("1 of the 4 steps", file.Notices[^1]);
    }

    [Theory]
    [InlineData("date,hour,price|2022-03-20,1,5|2022-03-20,2,6|2022-03-21,1,5|2022-03-21,2,7", "column of its own")]
    [InlineData("time,price DE,price FR|2022-03-20,1,5|2022-03-21,1,5", "just one")]
    [InlineData("time,price|2022-03-20,5|2022-03-21,dear", "line 3")]
    [InlineData("time,price|2022-03-20,|2022-03-21,", "holds no price")]
    [InlineData("time,price|01/02/2022,5|01/03/2022,6", "day from month")]
    [InlineData("time,price|1990-01-01T00:00Z,5|1990-01-01T00:01Z,5|2090-01-01T00:00Z,5", "number of steps")]
    public void Prices_that_cannot_be_told_are_refused(string text, string naming) =>
        Assert.Contains(naming, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData(365, "2031-03-21", 1)]
    [InlineData(365, "1999-03-19", 364)]
    [InlineData(731, "2027-03-21", 366)]
    [InlineData(7, "2022-04-04", 1)]
    public void Outside_its_time_a_series_repeats_by_years_or_else_by_its_days(int days, string date, double price)
    {
        var series = new PriceSeries(First, 24 * 60, [.. Enumerable.Range(0, days).Select(day => (double)day)]);

        Assert.Equal(price, series.At(DateTime.Parse(date, CultureInfo.InvariantCulture)));
    }

    private static PriceFile Read(string text) => PriceFile.Read(Samples.TextFile(text.Replace('|', '\n')));
}
