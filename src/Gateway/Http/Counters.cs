using System.Diagnostics.Metrics;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Http;

/// <summary>Counts what has gone through this gateway.</summary>
internal sealed class Counters
{
    private readonly Counter<long> _taken;
    private readonly Counter<long> _refused;
    private readonly Counter<long> _refusedImports;
    private readonly Counter<long> _retries;

    public Counters(IMeterFactory meters)
    {
        var meter = meters.Create(Telemetry.MeterName);
        _taken = meter.CreateCounter<long>("farmtwin.records.taken", "{record}", "Records that were new or changed.");
        _refused = meter.CreateCounter<long>("farmtwin.records.refused", "{row}", "Rows that imports have dropped.");
        _refusedImports = meter.CreateCounter<long>("farmtwin.imports.refused", "{import}", "Imports refused whole.");
        _retries = meter.CreateCounter<long>("farmtwin.retries", "{call}", "Grain calls that were sent again.");
    }

    public void CountImport(string farm, int recordsTaken, int rowsDropped)
    {
        var tag = new KeyValuePair<string, object?>("farm", farm);
        _taken.Add(recordsTaken, tag);
        _refused.Add(rowsDropped, tag);
    }

    /// <summary>Without the farm's name, which could be anything.</summary>
    public void CountRefusedImport() => _refusedImports.Add(1);

    public void CountRetries(int retries) => _retries.Add(retries);
}
