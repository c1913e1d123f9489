using System.Diagnostics.Metrics;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Studies;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Studies;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Metrics;

/// <summary>
/// The twin's state as metrics, by farm and study. It is read for each scrape, and on a timer where there is a
/// collector.
/// </summary>
internal sealed partial class Gauges(
    IMeterFactory meters, HealthCache cache, IGrainFactory grains, IConfiguration settings, ILogger<Gauges> logger)
    : BackgroundService
{
    private static readonly TimeSpan ReadEvery = TimeSpan.FromSeconds(30);

    /// <summary>A scrape that would wait longer gets the reading before.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private Task _reading = Task.CompletedTask;
    private (FarmHealth Health, double? ErrorKw)[] _farms = [];
    private StudyStatus[] _studies = [];

    public Task Refresh() => Task.WhenAny(_reading = _reading.IsCompleted ? Read() : _reading, Task.Delay(Patience));

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        var meter = meters.Create(Telemetry.MeterName);
        meter.CreateObservableGauge("farmtwin.lag", Lags, "s", "The time since the end of a farm's latest record.");
        meter.CreateObservableGauge("farmtwin.alarms", Alarms, "{alarm}", "Open alarms.");
        meter.CreateObservableGauge("farmtwin.dispatch.error.kw", Errors, null, "Applied power less the demand.");
        meter.CreateObservableGauge("farmtwin.study.progress", Progress, null, "Of running studies, from 0 to 1.");
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (Telemetry.SendsMetrics(settings))
        {
            await Refresh();
            await Task.Delay(ReadEvery, stoppingToken);
        }
    }

    private static Measurement<double> Of(FarmHealth farm, double value, params KeyValuePair<string, object?>[] more) =>
        new(value, [new("farm", farm.Farm), .. more]);

    private IEnumerable<Measurement<double>> Lags() =>
        from farm in _farms
        where !farm.Health.Turbines.IsEmpty
        let end = farm.Health.Turbines.Max(turbine => turbine.Last) + ScadaRecord.Duration
        select Of(farm.Health, (TimeProvider.System.GetUtcNow().UtcDateTime - end).TotalSeconds);

    private IEnumerable<Measurement<double>> Alarms() =>
        from farm in _farms
        let open = farm.Health.Turbines.SelectMany(turbine => turbine.Alarms).Where(alarm => alarm.ClearedAt is null)
        from kind in Enum.GetValues<AlarmKind>()
        select Of(
            farm.Health, open.Count(alarm => alarm.Kind == kind), KeyValuePair.Create("kind", (object?)kind.Kebab()));

    private IEnumerable<Measurement<double>> Errors() =>
        from farm in _farms
        where farm.ErrorKw is not null
        select Of(farm.Health, farm.ErrorKw!.Value);

    private IEnumerable<Measurement<double>> Progress() =>
        from study in _studies
        where study.State == StudyState.Running
        select new Measurement<double>(study.Progress, KeyValuePair.Create("study", (object?)study.Id));

    private async Task Read()
    {
        try
        {
            _studies = await StudyRoutes.All(grains);
            _farms = await Task.WhenAll((await cache.OfFleet()).Select(async health =>
            {
                // A farm that cannot be read has no turbines here, and must not cost the others their metrics.
                var applied = health.Turbines.IsEmpty
                    ? null
                    : await grains.GetGrain<IFarmGrain>(health.Farm).GetAppliedDispatch();
                return (health, applied?.DeliveredKw - applied?.DemandKw);
            }));
        }
        catch (Exception failure)
        {
            _farms = [];
            _studies = [];
            LogUnread(failure);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The twin cannot be read for its metrics.")]
    private partial void LogUnread(Exception failure);
}
