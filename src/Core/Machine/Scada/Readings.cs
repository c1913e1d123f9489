using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Scada;

/// <summary>
/// One value or none for each channel. Values are kept in single precision, which is finer than any SCADA sensor and
/// makes a value the same whether it arrived in W, kW or MW.
/// </summary>
internal struct Readings : IEquatable<Readings>
{
    public const double WorkingWindMs = 5;

    private Values _values;

    public ChannelSet Present { get; private set; }

    public readonly double? WindMs => this[Channel.WindSpeed];

    public readonly double? PowerKw => this[Channel.Power];

    public readonly double? PitchDeg => this[Channel.Pitch];

    public readonly double? AmbientC => this[Channel.AmbientTemperature];

    public readonly double? GeneratorC => this[Channel.GeneratorTemperature];

    /// <summary>The length of the row that they come from, and ten minutes for a faster one.</summary>
    public readonly double RowSeconds => this[Channel.RowSeconds] ?? ScadaRecord.Seconds;

    /// <summary>Over more than an hour the wind varies too much for its mean to say what the turbine did.</summary>
    public readonly bool IsCoarse => this[Channel.RowSeconds] > TimeSpan.SecondsPerHour;

    /// <summary>Well above any turbine's cut-in, so that standing still is not for want of wind.</summary>
    public readonly bool HasWorkingWind => WindMs >= WorkingWindMs;

    /// <summary>The reference if the power is held at it. One far below the power is some flag, and no limit.</summary>
    public readonly double? BindingReferenceKw =>
        PowerKw / this[Channel.PowerReference] is > 0.95 and < 1.15 ? this[Channel.PowerReference] : null;

    public readonly double? this[Channel channel] => Present.Contains(channel) ? _values[(int)channel] : null;

    public void Set(Channel channel, double value)
    {
        _values[(int)channel] = (float)value;
        Present = Present.With(channel);
    }

    /// <summary>These readings, with the older ones' values for the channels that their source did not have.</summary>
    public readonly Readings Over(in Readings older, ChannelSet sourceChannels)
    {
        var merged = this;
        foreach (var channel in ChannelSet.AllChannels)
        {
            if (!sourceChannels.Contains(channel) && older[channel] is { } value)
            {
                merged.Set(channel, value);
            }
        }

        return merged;
    }

    public void Remove(Channel channel)
    {
        _values[(int)channel] = 0;
        Present = Present.Without(channel);
    }

    public readonly bool Equals(Readings other) =>
        Present == other.Present && ((ReadOnlySpan<float>)_values).SequenceEqual(other._values);

    public override readonly bool Equals(object? obj) => obj is Readings other && Equals(other);

    public override readonly int GetHashCode() => HashCode.Combine(Present, WindMs, PowerKw);

    [InlineArray(ChannelTable.Count)]
    private struct Values
    {
        private float _first;
    }
}
