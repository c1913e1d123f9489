using FarmTwin.Core.Farms;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Gateway.Imports;

/// <summary>What an import read from each file, and what that did to each turbine.</summary>
internal sealed record ImportSummary(
    string Farm,
    bool DryRun,
    ImmutableArray<FileReport> Files,
    ImmutableArray<TurbineImport> Turbines,
    ImmutableArray<string> Notices)
{
    /// <summary>What its status logs did, by turbine.</summary>
    public ImmutableArray<LogImport> Logs { get; init; } = [];

    /// <summary>Its number in the farm's log, by which it can be undone; null for a dry run.</summary>
    public int? Import { get; init; }
}
