using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Calibrating;

/// <summary>Each turbine's power beside the farm's mean, sector by sector, as measured and as modelled.</summary>
internal sealed class WakePattern(int turbines)
{
    // In these winds wakes are deep, and no turbine is near its cut-in or its rating.
    private const double FromMs = 6;
    private const double ToMs = 9;

    private const int Sectors = 36;
    private const int LeastRecords = 10;

    /// <summary>With fewer of the farm's turbines running, its wakes are not those that are modelled.</summary>
    private const double LeastRunningShare = 0.8;

    private readonly Sums[,] _sums = new Sums[turbines, Sectors];

    /// <param name="running">The turbines that ran normally.</param>
    /// <param name="recorded">How many have a record at this time.</param>
    public void Add(
        double freeMs,
        double directionDeg,
        List<(int Turbine, double MeasuredKw, double ModelledKw)> running,
        int recorded)
    {
        if (freeMs is < FromMs or > ToMs || running.Count < Math.Max(1, LeastRunningShare * recorded))
        {
            return;
        }

        var sector = (int)(directionDeg / 360 * Sectors) % Sectors;
        var measuredMeanKw = running.Average(one => one.MeasuredKw);
        var modelledMeanKw = running.Average(one => one.ModelledKw);
        foreach (var (turbine, measuredKw, modelledKw) in running)
        {
            ref var sums = ref _sums[turbine, sector];
            sums.Records++;
            sums.MeasuredKw += measuredKw;
            sums.ModelledKw += modelledKw;
            sums.FarmMeasuredKw += measuredMeanKw;
            sums.FarmModelledKw += modelledMeanKw;
        }
    }

    public ImmutableArray<SectorBacktest> Of(int index, ModelTurbine turbine) =>
    [
        .. from sector in Enumerable.Range(0, Sectors)
           let sums = _sums[index, sector]
           let directionDeg = (sector + 0.5) * 360 / Sectors
           where sums is { Records: >= LeastRecords, FarmModelledKw: > 0 }
           select new SectorBacktest(
               directionDeg,
               ((double)sums.Records / ScadaRecord.PerHour).Places(2),
               (sums.MeasuredKw / sums.Records).Places(1),
               (sums.ModelledKw / sums.Records).Places(1),
               (sums.MeasuredKw / sums.FarmMeasuredKw).Places(4),
               (sums.ModelledKw / sums.FarmModelledKw).Places(4),
               (turbine.SpeedUp?.At(directionDeg) ?? 1).Places(4)),
    ];

    /// <summary>A model's error over all turbines' sectors, less each turbine's mean; null if nothing varies.</summary>
    public static double? Rms(IEnumerable<TurbineBacktest> turbines, Func<SectorBacktest, double> modelledShare)
    {
        var varied = turbines.Where(turbine => turbine.Directions.DistinctBy(one => one.MeasuredShare).Count() > 1);
        var squares =
            from turbine in varied
            let errors = turbine.Directions.Select(sector => modelledShare(sector) - sector.MeasuredShare).ToList()
            let mean = errors.Average()
            from error in errors
            select (double?)Math.Pow(error - mean, 2);
        return squares.Average() is { } variance ? Math.Sqrt(variance).Places(4) : null;
    }

    private record struct Sums(
        int Records, double MeasuredKw, double ModelledKw, double FarmMeasuredKw, double FarmModelledKw);
}
