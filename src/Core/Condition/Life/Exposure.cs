namespace FarmTwin.Core.Life;

/// <summary>The damage of some time, each record judged by the load surface unless loads were measured.</summary>
/// <param name="MeasuredYears">The part of the time that measured loads cover.</param>
internal readonly record struct Exposure(Wear Years, Wear Damage, Wear MeasuredYears)
{
    public static Exposure operator +(Exposure a, Exposure b) =>
        new(a.Years + b.Years, a.Damage + b.Damage, a.MeasuredYears + b.MeasuredYears);

    public static Exposure operator *(Exposure a, Wear share) =>
        new(a.Years * share, a.Damage * share, a.MeasuredYears * share);
}
