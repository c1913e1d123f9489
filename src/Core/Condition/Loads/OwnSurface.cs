using System.Collections.Concurrent;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loads;

/// <summary>The load surface of a turbine that a user has described, as far as it has been computed.</summary>
/// <param name="Key">The same for equal descriptions.</param>
/// <param name="Rows">As <see cref="LoadSurfaceText"/> writes them, which is a fifth of their size in JSON.</param>
internal sealed record OwnSurface(string Key, TurbineSpec Spec, ImmutableArray<string> Rows)
{
    /// <summary>Each turbine of a type reads its own copy from the store. They share what is made of it.</summary>
    private static readonly ConcurrentDictionary<string, WeakReference<LoadSurface>> Parsed = [];

    public static SurfaceGrid Grid => SurfaceGrid.Coarse;

    /// <summary>Why it cannot be computed; null unless that has turned out.</summary>
    public string? Failure { get; init; }

    public static OwnSurface Of(TurbineSpec spec) => new(ContentKey.Of(spec), spec, []);

    public OwnSurface Uncomputed() => new(Key, Spec, []);

    public double Progress() => (double)Rows.Length / Grid.WindsMs.Length;

    public bool IsComplete() => Rows.Length == Grid.WindsMs.Length;

    public bool IsAwaited() => !IsComplete() && Failure is null;

    public LoadSurface ToSurface()
    {
        if (Parsed.TryGetValue(Key, out var known) && known.TryGetTarget(out var surface))
        {
            return surface;
        }

        surface = LoadSurfaceText.Parse(LoadSurfaceText.Header + string.Concat(Rows));
        Parsed[Key] = new(surface);
        return surface;
    }
}
