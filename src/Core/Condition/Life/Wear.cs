namespace FarmTwin.Core.Life;

/// <summary>The ways in which a turbine's structure wears out.</summary>
internal enum WearMode
{
    BladeRainflow,
    BladeStiffness,
    Tower,
}

/// <summary>One figure for each mode of wear: a damage, or a damage a year.</summary>
internal readonly record struct Wear(double BladeRainflow, double BladeStiffness, double Tower)
{
    public static ImmutableArray<WearMode> Modes { get; } = [.. Enum.GetValues<WearMode>()];

    public static Wear Ones { get; } = new(1, 1, 1);

    public double this[WearMode mode] => mode switch
    {
        WearMode.BladeRainflow => BladeRainflow,
        WearMode.BladeStiffness => BladeStiffness,
        _ => Tower,
    };

    public static Wear operator +(Wear a, Wear b) =>
        new(a.BladeRainflow + b.BladeRainflow, a.BladeStiffness + b.BladeStiffness, a.Tower + b.Tower);

    public static Wear operator *(Wear wear, double factor) =>
        new(wear.BladeRainflow * factor, wear.BladeStiffness * factor, wear.Tower * factor);

    public static Wear operator *(Wear a, Wear b) =>
        new(a.BladeRainflow * b.BladeRainflow, a.BladeStiffness * b.BladeStiffness, a.Tower * b.Tower);

    public static Wear operator /(Wear a, Wear b) =>
        new(a.BladeRainflow / b.BladeRainflow, a.BladeStiffness / b.BladeStiffness, a.Tower / b.Tower);

    public static Wear Each(Func<WearMode, double> value) =>
        new(value(WearMode.BladeRainflow), value(WearMode.BladeStiffness), value(WearMode.Tower));

    public double Sum() => BladeRainflow + BladeStiffness + Tower;
}
