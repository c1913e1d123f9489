using System.Text.Json.Serialization;
using FarmTwin.Core.Health;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Gateway.Simulations;

/// <summary>One line of a simulation's answer. The last one holds a result or an error.</summary>
internal sealed record SimulationLine
{
    /// <summary>The share that is done.</summary>
    public required double Progress { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LiveFrame? Frame { get; init; }

    /// <summary>The next piece of the CSV of the records made, if that was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Scada { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TenMinuteResult? TenMinuteResult { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SecondsResult? SecondsResult { get; init; }

    /// <summary>Beside the result: what was assumed or ignored of the farm and its climate.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<string>? Notices { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Error { get; init; }
}

/// <param name="DemandedMwh">Null without a demand.</param>
internal sealed record TenMinuteResult(
    string Farm, int Days, double? DemandedMwh, double DeliveredMwh, FarmHealth Health);

/// <param name="SecondsWithHeadroom">In which the demand was at most 90 % of the available power.</param>
/// <param name="RmsErrorPercent">Of the farm's rating, over those seconds; null without any.</param>
/// <param name="Health">Of the farm that it is kept as; null for a run without diagnosis.</param>
internal sealed record SecondsResult(
    string Farm,
    int Seconds,
    double RatedKw,
    int SecondsWithHeadroom,
    double? RmsErrorPercent,
    double WorstErrorKw,
    FarmHealth? Health);
