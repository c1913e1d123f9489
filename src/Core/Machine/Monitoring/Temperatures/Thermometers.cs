using System.Collections.Concurrent;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>What a temperature is of. Those of one turbine that are equal in both are siblings.</summary>
internal sealed record Thermometer(Component Component, string Family);

/// <summary>Which of a farm's signals are temperatures: as its user has said, and else by their words.</summary>
internal sealed class Thermometers
{
    private const string NoComponent = "none";

    private readonly ConcurrentDictionary<string, Thermometer> _described = new();
    private readonly ConcurrentDictionary<NamedSignal, bool> _recognised = new();

    /// <summary>The components that have temperatures.</summary>
    public static ImmutableArray<Component> Components { get; } =
    [
        Component.Generator, Component.GeneratorBearing, Component.Gearbox, Component.MainBearing,
        Component.Transformer, Component.Converter, Component.Hydraulics, Component.Other,
    ];

    public static Thermometers ByWords => new();

    /// <summary>The one temperature that is a channel, and no named signal.</summary>
    public static string GeneratorChannel { get; } = Channel.GeneratorTemperature.Row().Name;

    /// <summary>By <see cref="KeyOf"/> a signal's name. Null stands for one that is not to be watched.</summary>
    public ImmutableDictionary<string, Component?> Stated { get; init; } = [];

    public static string KeyOf(string name) => name.ToLowerInvariant();

    /// <param name="pairs">Each as COLUMN=COMPONENT.</param>
    public static Thermometers Parse(IEnumerable<string> pairs)
    {
        var stated = ImmutableDictionary.CreateBuilder<string, Component?>();
        foreach (var pair in pairs)
        {
            // A column's name may hold an equals sign, and a component's does not.
            var split = pair.LastIndexOf('=');
            var word = pair[(split + 1)..].Trim().ToLowerInvariant();
            var component = Components.Select(one => (Component?)one).FirstOrDefault(one => one?.Kebab() == word);
            if (split < 1 || (component is null && word != NoComponent))
            {
                throw new InvalidInputException($"`signal` takes COLUMN=COMPONENT, not '{pair}'. Components: "
                    + $"{Names.List(Components.Select(Names.Kebab))}, or {NoComponent}.");
            }

            stated[KeyOf(pair[..split].Trim())] = component;
        }

        return new() { Stated = stated.ToImmutable() };
    }

    public static double Celsius(double value, string? unit) => unit switch
    {
        "K" => value - Units.ZeroCelsiusK,
        "°F" => (value - 32) * 5 / 9,
        _ => value,
    };

    public IEnumerable<string> Pairs() =>
        Stated.Select(one => $"{one.Key}={one.Value?.Kebab() ?? NoComponent}").Order(StringComparer.Ordinal);

    public Thermometers Over(Thermometers earlier) => new() { Stated = earlier.Stated.SetItems(Stated) };

    public bool IsSameAs(Thermometers other) => Pairs().SequenceEqual(other.Pairs());

    public bool Include(NamedSignal signal) =>
        _recognised.GetOrAdd(signal, static (one, self) => self.Recognise(one), this);

    /// <param name="name">Of a signal that they include, or <see cref="GeneratorChannel"/>.</param>
    public Thermometer Of(string name) => _described.GetOrAdd(name, static (one, self) => self.Describe(one), this);

    /// <summary>In words; null for a signal that they do not include.</summary>
    public string? ComponentOf(SignalExtent signal) =>
        Include(new(signal.Name, signal.Unit, signal.Averaging)) ? Of(signal.Name).Component.Kebab() : null;

    private bool Recognise(NamedSignal signal)
    {
        if (Stated.TryGetValue(KeyOf(signal.Name), out var stated))
        {
            return stated is not null;
        }

        // A unit in brackets may be a position, such as (DE), but any other is some other quantity's.
        var hasTemperatureUnit = signal.Unit is "°C" or "K" or "°F";
        var hasOtherUnit = signal.Unit is "%" or "kW" or "rpm" or "m/s" or "bar" or "hPa" or "V" or "s" or "h";
        return signal.Averaging is Averaging.Mean or Averaging.Angle
            && !hasOtherUnit
            && ComponentWords.IsOwnTemperature(signal.Name, hasTemperatureUnit);
    }

    private Thermometer Describe(string name) =>
        new(Stated.GetValueOrDefault(KeyOf(name)) ?? ComponentWords.ComponentOf(name), ComponentWords.FamilyOf(name));
}
