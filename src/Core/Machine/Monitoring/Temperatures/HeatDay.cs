using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>A turbine's temperatures of one day, and the load that made them: all means by the same weights.</summary>
/// <param name="Load">As a share of its rating.</param>
/// <param name="RootLoad">Of the load's square root, which follows the speed and so the friction.</param>
/// <param name="SquaredLoad">Of its square, which follows the losses in copper.</param>
/// <param name="MeansC">By signal.</param>
/// <param name="Flaws">Of the signals that have one, and so no mean.</param>
/// <param name="LeapsK">Of the signals that rose faster than a part usually does.</param>
internal sealed record HeatDay(
    double Load,
    double RootLoad,
    double SquaredLoad,
    double? AmbientC,
    IReadOnlyDictionary<string, double> MeansC,
    IReadOnlyDictionary<string, SensorFlaw> Flaws,
    IReadOnlyDictionary<string, double> LeapsK)
{
    public const int LeastHours = 3;

    /// <summary>For a turbine without a rating. It only scales the load.</summary>
    private const double UsualRatingKw = 2000;

    private const double NotableLeapK = 15;

    /// <summary>Null for a day without temperatures, or with too little work.</summary>
    public static HeatDay? Of(ScadaRecord[] records, IEnumerable<SignalColumn> temperatures, double? ratedKw)
    {
        var slots = Array.ConvertAll(records, one => new Slot(one.Slot * ScadaRecord.Seconds, ScadaRecord.Seconds));
        SignalColumn ColumnOf(Channel channel) => new(
            new(channel.Row().Name, null), slots, Array.ConvertAll(records, r => r.Readings[channel] ?? double.NaN));

        var generator = ColumnOf(Channel.GeneratorTemperature);
        List<SignalColumn> columns = generator.HasValues() ? [generator, .. temperatures] : [.. temperatures];
        if (columns is [] || new WorkWeights(records, ratedKw ?? UsualRatingKw) is not
            { Records: >= LeastHours * ScadaRecord.PerHour } work)
        {
            return null;
        }

        var total = work.Total();
        var weights = new Dictionary<Slot[], double[]> { [slots] = work.Of(slots) };
        var ambientC = IsStuck(records, Channel.AmbientTemperature)
            ? null
            : MeanOf(ColumnOf(Channel.AmbientTemperature).Values, weights[slots]);
        var means = new Dictionary<string, double>();
        var flaws = new Dictionary<string, SensorFlaw>();
        var leaps = new Dictionary<string, double>();
        foreach (var column in columns)
        {
            if (!weights.TryGetValue(column.Slots, out var own))
            {
                weights[column.Slots] = own = work.Of(column.Slots);
            }

            // A channel holds a slow row's value in each of its records, which is neither a leap nor a frozen sensor.
            var name = column.Signal.Name;
            var (meanC, flaw, leapK) = column == generator && Array.Exists(records, IsSlow)
                ? new(MeanOf(column.Values, own), FlawOfSlowGenerator(records), 0)
                : SensorDay.Of(column, own, total, ambientC);
            if (flaw is not null)
            {
                flaws[name] = flaw.Value;
            }
            else if (meanC is not null)
            {
                means[name] = meanC.Value.Places(2);
            }

            if (leapK >= NotableLeapK)
            {
                leaps[name] = leapK.Places(0);
            }
        }

        double Load(double exponent) => work.MeanLoad(exponent).Places(5);
        return new(Load(1), Load(0.5), Load(2), ambientC?.Places(2), means, flaws, leaps);
    }

    /// <summary>At the load that its wind would have given, had it not lost this share of its power.</summary>
    public HeatDay BeforeLoss(double share) => share == 0 ? this : this with
    {
        Load = Load / (1 - share),
        RootLoad = RootLoad / Math.Sqrt(1 - share),
        SquaredLoad = SquaredLoad / Math.Pow(1 - share, 2),
    };

    private static bool IsSlow(ScadaRecord record) => record.Readings[Channel.RowSeconds] is not null;

    private static SensorFlaw? FlawOfSlowGenerator(ScadaRecord[] records) =>
        IsStuck(records, Channel.GeneratorTemperature) ? SensorFlaw.Frozen : null;

    /// <summary>Whether it has one value all day, in rows that are fine enough to show another.</summary>
    private static bool IsStuck(ScadaRecord[] records, Channel channel)
    {
        var values = records.Where(record => !record.Readings.IsCoarse)
            .Select(record => record.Readings[channel])
            .OfType<double>()
            .ToList();
        return values.Count >= ScadaRecord.PerDay / 2 && values.TrueForAll(value => value == values[0]);
    }

    private static double? MeanOf(double[] values, double[] weights)
    {
        var sum = 0.0;
        var covered = 0.0;
        for (var row = 0; row < values.Length; row++)
        {
            sum += double.IsNaN(values[row]) ? 0 : weights[row] * values[row];
            covered += double.IsNaN(values[row]) ? 0 : weights[row];
        }

        return covered > 0 ? sum / covered : null;
    }
}
