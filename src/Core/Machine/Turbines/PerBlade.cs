using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Turbines;

/// <summary>One value for each of the three blades.</summary>
[InlineArray(TurbineDesign.BladeCount)]
internal struct PerBlade<T>
    where T : unmanaged
{
    private T _first;

    public PerBlade(T all) => this[0] = this[1] = this[2] = all;
}
