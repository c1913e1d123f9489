namespace FarmTwin.Core.Turbines;

/// <summary>One value for each of the three blades.</summary>
internal readonly record struct PerBlade<T>(T First, T Second, T Third)
{
    public PerBlade(T all)
        : this(all, all, all)
    {
    }
}
