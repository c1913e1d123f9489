using System.Runtime.Intrinsics;
using System.Text.Json;
using System.Text.Json.Serialization;
using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Life;

/// <summary>One figure for each row of <see cref="WearModes"/>: a damage, a damage a year, or a share.</summary>
/// <param name="Lanes">In the table's order. The lanes beyond the table mean nothing.</param>
[JsonConverter(typeof(ByModeId))]
internal readonly record struct Wear(Vector512<double> Lanes)
{
    private const int MostModes = 8;

    public static int Count { get; } = WearModes.All.Length <= MostModes
        ? WearModes.All.Length
        : throw new InvalidOperationException($"{nameof(Wear)} has lanes for {MostModes} modes.");

    public static Wear Ones => new(Vector512<double>.One);

    public double this[WearMode mode] => Lanes[mode.Index];

    public static Wear operator +(Wear a, Wear b) => new(a.Lanes + b.Lanes);

    public static Wear operator -(Wear a, Wear b) => new(a.Lanes - b.Lanes);

    public static Wear operator *(Wear wear, double factor) => new(wear.Lanes * factor);

    public static Wear operator *(Wear a, Wear b) => new(a.Lanes * b.Lanes);

    public static Wear operator /(Wear a, Wear b) => new(a.Lanes / b.Lanes);

    public static Wear Each(Func<WearMode, double> value)
    {
        var wear = default(Wear);
        foreach (var mode in WearModes.All)
        {
            wear = wear.With(mode, value(mode));
        }

        return wear;
    }

    public Wear With(WearMode mode, double value) => new(Lanes.WithElement(mode.Index, value));

    /// <summary>In the table's order, so that the result does not depend on the processor.</summary>
    public double Sum()
    {
        var sum = 0.0;
        for (var lane = 0; lane < Count; lane++)
        {
            sum += Lanes[lane];
        }

        return sum;
    }

    public double Least()
    {
        var least = double.PositiveInfinity;
        for (var lane = 0; lane < Count; lane++)
        {
            least = Math.Min(least, Lanes[lane]);
        }

        return least;
    }

    /// <summary>The highest figure among a component's modes.</summary>
    public double WorstOf(Component component)
    {
        var wear = this;
        return WearModes.Of(component).Max(mode => wear[mode]);
    }

    /// <summary>An object with a field for each mode. A mode that it lacks reads as 0.</summary>
    private sealed class ByModeId : JsonConverter<Wear>
    {
        public override Wear Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var figures = JsonSerializer.Deserialize<Dictionary<string, double>>(ref reader, options) ?? [];
            return Each(mode => figures.GetValueOrDefault(mode.Id));
        }

        public override void Write(Utf8JsonWriter writer, Wear value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            foreach (var mode in WearModes.All)
            {
                writer.WritePropertyName(mode.Id);
                JsonSerializer.Serialize(writer, value[mode], options);
            }

            writer.WriteEndObject();
        }
    }
}
