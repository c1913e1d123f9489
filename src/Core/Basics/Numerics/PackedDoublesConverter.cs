using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FarmTwin.Core.Numerics;

/// <summary>Stores numbers as their bytes in Base64, which is exact, and half as long as their digits.</summary>
internal sealed class PackedDoublesConverter : JsonConverter<ImmutableArray<double>>
{
    public override ImmutableArray<double> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
        [.. MemoryMarshal.Cast<byte, double>(reader.GetBytesFromBase64())];

    public override void Write(Utf8JsonWriter writer, ImmutableArray<double> values, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(MemoryMarshal.AsBytes(values.AsSpan()));
}
