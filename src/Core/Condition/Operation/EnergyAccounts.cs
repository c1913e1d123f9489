using System.Text.Json.Serialization;

namespace FarmTwin.Core.Operation;

/// <summary>A turbine's accounts, one after another. A new curve starts a new one, and leaves the past alone.</summary>
internal sealed record EnergyAccounts
{
    public ImmutableArray<EnergyAccount> All { get; init; } = [new(Since: null)];

    [JsonIgnore]
    public EnergyAccount Current => All[^1];

    public EnergyAccounts With(EnergyAccount current) => new() { All = All.SetItem(All.Length - 1, current) };

    public EnergyAccounts Restarted(DateTime at) => new() { All = All.Add(new(at)) };
}
