using System.Runtime.CompilerServices;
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

    /// <summary>All bits are set in the lanes that have a mode.</summary>
    private static Vector512<double> InTable { get; } =
        Vector512.LessThan(Vector512<double>.Indices, Vector512.Create((double)Count));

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

    /// <summary>In halves, the same way on every processor. The library's sum leaves its order open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        var inTable = Lanes & InTable;
        var four = inTable.GetLower() + inTable.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    public Wear AtLeast(double least) => new(Vector512.Max(Lanes, Vector512.Create(least)));

    /// <summary>The highest figure among a component's modes.</summary>
    public double WorstOf(Component component)
    {
        var worst = double.NegativeInfinity;
        foreach (var mode in WearModes.All)
        {
            worst = mode.Component == component ? Math.Max(worst, this[mode]) : worst;
        }

        return worst;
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
