using System.Text.Json.Serialization.Metadata;
using FarmTwin.Core.Health;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// Keeps documents readable for Orleans clients of release 223e82b, which skip an unknown field but fail on an unknown
/// word of an enum. They get what they know under the old name, and today's value travels under another.
/// </summary>
internal static class ReleasedClients
{
    public static void KeepReading(JsonTypeInfo type)
    {
        if (type.Type != typeof(ComponentLife))
        {
            return;
        }

        Split(type, "models", life => life.Models.RemoveAll(model => !IsReleased(model.Model)));
        Split(type, "governedBy", life => IsReleased(life.GovernedBy) ? life.GovernedBy : FatigueModel.Rainflow);
    }

    private static bool IsReleased(FatigueModel? model) =>
        model is null or FatigueModel.Rainflow or FatigueModel.Stiffness;

    private static void Split<T>(JsonTypeInfo type, string name, Func<ComponentLife, T> asReleased)
    {
        type.Properties.Single(property => property.Name == name).Name = $"{name}InFull";
        var released = type.CreateJsonPropertyInfo(typeof(T), name);
        released.Get = life => asReleased((ComponentLife)life);
        type.Properties.Add(released);
    }
}
