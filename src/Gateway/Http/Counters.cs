using System.Diagnostics.Metrics;
using FarmTwin.Core.Farms;
using FarmTwin.Formats.Scada;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Http;

/// <summary>Counts what has gone through this gateway.</summary>
internal sealed class Counters
{
    private readonly Counter<long> _taken;
    private readonly Counter<long> _refused;
    private readonly Counter<long> _refusedImports;
    private readonly Counter<long> _retries;
    private readonly Counter<long> _messages;
    private readonly Counter<long> _alarmSendings;

    public Counters(IMeterFactory meters)
    {
        var meter = meters.Create(Telemetry.MeterName);
        _taken = meter.CreateCounter<long>("farmtwin.records.taken", "{record}", "Records that were new or changed.");
        _refused = meter.CreateCounter<long>("farmtwin.records.refused", "{row}", "Rows that imports have dropped.");
        _refusedImports = meter.CreateCounter<long>("farmtwin.imports.refused", "{import}", "Imports refused whole.");
        _retries = meter.CreateCounter<long>("farmtwin.retries", "{call}", "Grain calls that were sent again.");
        _messages = meter.CreateCounter<long>("farmtwin.mqtt.messages", "{message}", "Messages of records.");
        _alarmSendings = meter.CreateCounter<long>("farmtwin.alarms.sent", "{attempt}", "Attempts to send an alarm.");
    }

    public void CountImport(string farm, IEnumerable<TurbineImport> turbines, IEnumerable<FileReport> files)
    {
        var tag = new KeyValuePair<string, object?>("farm", farm);
        _taken.Add(turbines.Sum(turbine => turbine.Added + turbine.Replaced + turbine.Completed), tag);
        _refused.Add(files.SelectMany(file => file.Dropped).Sum(dropped => dropped.Rows), tag);
    }

    /// <summary>Without the farm's name, which could be anything.</summary>
    public void CountRefusedImport() => _refusedImports.Add(1);

    public void CountRetries(int retries) => _retries.Add(retries);

    public void CountMessages(int count, bool isTaken) => _messages.Add(count, Outcome(isTaken ? "taken" : "refused"));

    public void CountAlarmSending(bool isDelivered) =>
        _alarmSendings.Add(1, Outcome(isDelivered ? "delivered" : "failed"));

    private static KeyValuePair<string, object?> Outcome(string outcome) => new("outcome", outcome);
}
