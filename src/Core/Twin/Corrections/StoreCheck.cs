namespace FarmTwin.Core.Corrections;

/// <summary>A stored value that is not as it was written.</summary>
/// <param name="Farm">Null for one of no farm, such as a study.</param>
/// <param name="Turbine">Null for one of the whole farm.</param>
/// <param name="Day">In UTC; null for what is not kept by day.</param>
/// <param name="IsRebuilt">Whether the twin can make it again, so that nothing is lost.</param>
/// <param name="Reason">What it is, and how to mend it.</param>
internal sealed record DamagedValue(
    string? Farm, string? Turbine, string What, DateOnly? Day, bool IsRebuilt, string Reason);

/// <summary>What was found by reading every stored value.</summary>
/// <param name="Values">How many were read.</param>
/// <param name="Unchecked">Those among them that an earlier release stored without a checksum.</param>
internal sealed record StoreCheck(long Values, long Unchecked, ImmutableArray<DamagedValue> Damaged)
{
    public static StoreCheck Of(params IReadOnlyCollection<StoreCheck> parts) => new(
        parts.Sum(part => part.Values), parts.Sum(part => part.Unchecked), [.. parts.SelectMany(part => part.Damaged)]);
}
