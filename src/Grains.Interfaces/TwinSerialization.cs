using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FarmTwin.Core;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;

namespace FarmTwin.Grains.Interfaces;

/// <summary>How the engineering's values travel between silos and clients, and how they are stored.</summary>
public static class TwinSerialization
{
    internal static JsonSerializerOptions Stored { get; } = ForStorage(new());

    private static JsonSerializerOptions Sent { get; } = new(Stored)
    {
        TypeInfoResolver = Stored.TypeInfoResolver!.WithAddedModifier(ReleasedClients.KeepReading),
    };

    /// <summary>Every silo and every Orleans client of the twin needs this.</summary>
    public static IServiceCollection AddFarmTwinSerialization(this IServiceCollection services) => services
        .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("FarmTwin.Core"))
        .AddSingleton<IGeneralizedCopier, SharedValues>()
        .AddSerializer(serializer => serializer.AddJsonSerializer(
            IsCoreValue, isCopyable: null, codec => codec.Configure(options => options.SerializerOptions = Sent)));

    /// <summary>Names in camelCase, and enums as words.</summary>
    internal static JsonSerializerOptions WithNames(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }

    /// <summary>
    /// No field is required of a stored value, so that one written before a field existed still opens.
    /// </summary>
    internal static JsonSerializerOptions ForStorage(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.Never;
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
        {
            foreach (var property in type.Properties)
            {
                property.IsRequired = false;
            }
        });
        return WithNames(options);
    }

    private static bool IsCoreValue(Type type) =>
        type.Assembly == typeof(InvalidInputException).Assembly
            && !type.IsArray
            && !type.IsAssignableTo(typeof(Exception));

    /// <summary>Core's values never change, so a call within a silo needs no copy of them.</summary>
    private sealed class SharedValues : IGeneralizedCopier
    {
        public bool IsSupportedType(Type type) => IsCoreValue(type);

        [return: NotNullIfNotNull(nameof(input))]
        public object? DeepCopy(object? input, CopyContext context) => input;
    }
}
