using System.Text.Json.Serialization.Metadata;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// Keeps documents readable for Orleans clients of release 223e82b, which skip an unknown field but fail on an unknown
/// word of an enum. They get what they know under the old name, and today's value travels under another.
/// </summary>
internal static class ReleasedClients
{
    public static void KeepReading(JsonTypeInfo type)
    {
        if (type.Type == typeof(ComponentLife))
        {
            Split(type, "models", (ImmutableArray<ModelLife> all) => all.RemoveAll(one => !IsReleased(one.Model)));
            Split(type, "governedBy", (FatigueModel? model) => IsReleased(model) ? model : FatigueModel.Rainflow);
        }
        else if (type.Type == typeof(Alarm))
        {
            Split(type, "kind", (AlarmKind kind) => AsReleased(kind));
        }
        else if (type.Type == typeof(FarmEvent))
        {
            Split(type, "kind", (EventKind kind) => kind >= EventKind.Relearn ? EventKind.ComponentReplaced : kind);
            Split(type, "component", (Component? component) => component > Component.Tower ? null : component);
            Split(type, "alarm", (AlarmKind? kind) => kind is { } known ? AsReleased(known) : null);
        }
    }

    private static bool IsReleased(FatigueModel? model) =>
        model is null or FatigueModel.Rainflow or FatigueModel.Stiffness;

    private static AlarmKind AsReleased(AlarmKind kind) => kind switch
    {
        AlarmKind.Anemometer => AlarmKind.Sensor,
        > AlarmKind.Gearbox => AlarmKind.Unisolated,
        _ => kind,
    };

    /// <summary>Such a client sends only the old name. Today's value follows it, and so wins.</summary>
    private static void Split<T>(JsonTypeInfo type, string name, Func<T, T> asReleased)
    {
        var inFull = type.Properties.Single(property => property.Name == name);
        var released = type.CreateJsonPropertyInfo(typeof(T), name);
        released.Get = owner => asReleased((T)inFull.Get!(owner)!);
        released.Set = inFull.Set;
        inFull.Name = $"{name}InFull";
        type.Properties.Insert(type.Properties.IndexOf(inFull), released);
    }
}
