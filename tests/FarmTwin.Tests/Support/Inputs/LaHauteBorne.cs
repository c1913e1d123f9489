using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>ENGIE's four turbines in the autumn of 2017.</summary>
internal static class LaHauteBorne
{
    public const string AssetTable = "layouts/la-haute-borne_asset_table.csv";

    private static readonly Lazy<Dictionary<string, ScadaRecord[]>> Read =
        new(() => Samples.Records(Files.SelectMany(path => ScadaReader.Read(ReferenceData.Open(path), new()))));

    public static string[] Files => ReferenceData.Paths("la-haute-borne", "*.csv.gz");

    public static Dictionary<string, ScadaRecord[]> Records => Read.Value;

    /// <summary>The farm's health from a month of its records, or from all, less some channels.</summary>
    public static ImmutableArray<TurbineHealth> Health(int? month, params Channel[] dropped)
    {
        var records = Records.ToDictionary(
            turbine => turbine.Key,
            turbine => Samples.Keeping(
                turbine.Value.Where(record => record.Start.Month == (month ?? record.Start.Month)),
                ChannelSet.AllChannels.Except([.. dropped, Channel.GeneratorTemperature]).ToList()));
        var layout = LayoutReader.Read(ReferenceData.Open(AssetTable));
        return InMemoryFarm.Fold(records, FarmDefinition.Empty.With(records.Keys.ToHashSet(), layout, new())).Health()
            .Turbines;
    }

    /// <summary>The life that the HAWC2 table gives a turbine's records, scaled to its 2,050 kW and 82 m.</summary>
    public static double Hawc2Years(string turbine, string column)
    {
        var table = new Hawc2Table { WindScale = Math.Cbrt(3370 / Math.Pow(130, 2) / (2050 / Math.Pow(82, 2))) };
        var records = Array.FindAll(Records[turbine], record => record.Readings.WindMs is not null);
        return 20 * table.Rate(column, 8.5, 0.16) / (table.Sum(column, records) / records.Length);
    }
}
