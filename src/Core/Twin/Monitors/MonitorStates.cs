using System.Text.Json;
using System.Text.Json.Serialization;

namespace FarmTwin.Core.Monitors;

/// <summary>Which of a daily monitor's three types of state is meant.</summary>
internal enum MonitorPart
{
    Model,
    Day,
    Watch,
}

/// <summary>
/// One value for each daily monitor: all their models, days or watches. Null stands for the initial one.
/// </summary>
/// <remarks>A property of this type says which it holds, with <see cref="StoredAsAttribute"/>.</remarks>
internal sealed class MonitorStates(ImmutableArray<object?> values)
{
    public static MonitorStates Initial { get; } = new([]);

    public object? this[DailyMonitor monitor] => values.IsEmpty ? null : values[TurbineMonitors.Daily.IndexOf(monitor)];

    public static MonitorStates Each(Func<DailyMonitor, object?> value) =>
        new(ImmutableArray.CreateRange(TurbineMonitors.Daily, value));
}

/// <summary>
/// Stores <see cref="MonitorStates"/> as an object with a field for each monitor, of that one's own type.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StoredAsAttribute(MonitorPart part) : JsonConverterAttribute
{
    public MonitorPart Part => part;

    public override JsonConverter CreateConverter(Type typeToConvert) => new Converter(part);

    private sealed class Converter(MonitorPart part) : JsonConverter<MonitorStates>
    {
        public override MonitorStates Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
        {
            var monitors = TurbineMonitors.Daily;
            var values = new object?[monitors.Length];
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = reader.GetString();
                reader.Read();
                if (monitors.FirstOrDefault(monitor => monitor.Name == name) is { } owner)
                {
                    values[monitors.IndexOf(owner)] =
                        JsonSerializer.Deserialize(ref reader, owner.StateType(part), options);
                }
                else
                {
                    // Of a monitor that other models had. The farm folds its history again under today's.
                    JsonElement.ParseValue(ref reader);
                }
            }

            return new([.. values]);
        }

        public override void Write(Utf8JsonWriter writer, MonitorStates states, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            foreach (var monitor in TurbineMonitors.Daily)
            {
                if (states[monitor] is { } value)
                {
                    writer.WritePropertyName(monitor.Name);
                    JsonSerializer.Serialize(writer, value, monitor.StateType(part), options);
                }
            }

            writer.WriteEndObject();
        }
    }
}
