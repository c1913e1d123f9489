using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Sensing;

/// <summary>
/// All that a controller or a detector may know at one sample: each sensor's reading, and for each actuator the command
/// that it has had since the sample before.
/// </summary>
internal struct Measurement
{
    public const int Count = (int)Part.DriveTrain;

    private Values _values;

    public double this[Part part]
    {
        readonly get => _values[(int)part];
        set => _values[(int)part] = value;
    }

    [InlineArray(Count)]
    private struct Values
    {
        private double _first;
    }
}
