using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>The IEA 3.4 MW turbine's loads, summed record by record without any of the product's code.</summary>
internal sealed class Hawc2Table(double shear = 0.2)
{
    public const string File = "loads/iea34_hawc2_surrogate_del.csv";

    private readonly Dictionary<(int, int), Dictionary<string, double>> _rows = ReferenceData.Numbers(File)
        .Where(row => row["shear"] == shear)
        .ToDictionary(row => ((int)row["wind_ms"], (int)Math.Round(row["ti"] * 50)));

    /// <summary>For a turbine of another size: what turns its winds into the table's.</summary>
    public double WindScale { get; init; } = 1;

    /// <summary>The mean rate of a Rayleigh climate, up to a constant.</summary>
    public double Rate(string column, double meanMs, double referenceIntensity) => Enumerable.Range(0, 440)
        .Select(step => 3.025 + step * 0.05)
        .Sum(windMs => Rate(column, (windMs, referenceIntensity * (0.75 * windMs + 5.6)))
            * Math.PI / 2 * windMs / (meanMs * meanMs) * Math.Exp(-Math.PI / 4 * Math.Pow(windMs / meanMs, 2)) * 0.05);

    /// <summary>The sum of the rates of the records in which the turbine produced.</summary>
    public double Sum(string column, IEnumerable<ScadaRecord> records) => records
        .Where(record => record.Readings is { PowerKw: > 0, WindMs: > 0 })
        .Sum(record => Rate(column, (record.Readings.WindMs!.Value, record.Readings[Channel.WindSpeedStd] ?? 0)));

    private double Rate(string column, (double MeanMs, double StdMs) wind)
    {
        var x = Math.Clamp(wind.MeanMs * WindScale, 4, 24.99999);
        var y = Math.Clamp(wind.StdMs / wind.MeanMs * 50, 2, 19.99999);
        double Along(int row) => double.Lerp(_rows[(row, (int)y)][column], _rows[(row, (int)y + 1)][column], y % 1);

        return Math.Pow(double.Lerp(Along((int)x), Along((int)x + 1), x % 1), column.EndsWith('4') ? 4 : 10);
    }
}
