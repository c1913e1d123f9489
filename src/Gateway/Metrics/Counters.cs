using System.Diagnostics.Metrics;
using FarmTwin.Gateway.Imports;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Metrics;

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

    public void Count(ImportSummary import)
    {
        var farm = new KeyValuePair<string, object?>("farm", import.Farm);
        _taken.Add(import.Turbines.Sum(turbine => turbine.Added + turbine.Replaced + turbine.Completed), farm);
        _refused.Add(import.Files.SelectMany(file => file.Dropped).Sum(dropped => dropped.Rows), farm);
    }

    /// <summary>Without the farm's name, which could be anything.</summary>
    public void CountRefusedImport() => _refusedImports.Add(1);

    public void CountRetries(int retries) => _retries.Add(retries);
}
