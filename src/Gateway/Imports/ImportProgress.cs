using System.Collections.Concurrent;

namespace FarmTwin.Gateway.Imports;

/// <param name="Progress">From 0 to 1; null if this gateway is not importing into the farm.</param>
internal sealed record ImportStatus(double? Progress);

/// <summary>
/// How far this gateway's imports are. Reading the files counts for one half, and folding for the other.
/// </summary>
internal sealed class ImportProgress
{
    private readonly ConcurrentDictionary<string, double> _farms = [];

    public ImportStatus Of(string farm) => new(_farms.TryGetValue(farm, out var share) ? Math.Round(share, 3) : null);

    public void Read(string farm, double share) => _farms[farm] = share / 2;

    public void Folded(string farm, double share) => _farms[farm] = (1 + Math.Max(0, share)) / 2;

    public void End(string farm) => _farms.TryRemove(farm, out _);
}
