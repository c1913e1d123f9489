namespace LiveLoop;

/// <summary>One turbine's means over ten minutes, as the twin takes them.</summary>
internal sealed record Record(
    DateTime Time,
    string Turbine,
    double WindSpeedMs,
    double WindDirectionDeg,
    double PowerKw,
    double PowerReferenceKw,
    double AmbientTemperature,
    double GearboxOilTemperature);

/// <summary>Four turbines of 2 MW in a wandering wind, with a model that owes nothing to the twin's.</summary>
internal sealed class SimulatedFarm
{
    public const double RatedKw = 2000;

    private const double CutInMs = 3;
    private const double RatedWindMs = 12;
    private const double MeanWindMs = 12;

    private readonly Random _random = new(1);
    private readonly Dictionary<string, double> _oilRisesK = Turbines.ToDictionary(id => id, _ => 25.0);
    private double _windMs = MeanWindMs;

    public static string[] Turbines { get; } = ["T1", "T2", "T3", "T4"];

    /// <summary>The start of its next ten minutes.</summary>
    public DateTime Now { get; private set; } = new(2025, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>The turbine whose oil cooler is clogged, if any.</summary>
    public string? Faulty { get; set; }

    /// <param name="referenceKw">The most that a turbine may give now.</param>
    public Record[] Advance(Func<string, double> referenceKw)
    {
        _windMs = Math.Max(0, _windMs + 0.03 * (MeanWindMs - _windMs) + Noise(0.45));
        var ambientC = 8 - 4 * Math.Cos(2 * Math.PI * Now.TimeOfDay.TotalDays) + Noise(0.2);
        var records = Array.ConvertAll(Turbines, id => Log(id, referenceKw(id), ambientC));
        Now = Now.AddMinutes(10);
        return records;
    }

    private static double AvailableKw(double windMs) =>
        windMs < CutInMs ? 0 : RatedKw * Math.Min(1, Math.Pow(windMs / RatedWindMs, 3));

    private Record Log(string id, double referenceKw, double ambientC)
    {
        var windMs = _windMs * (1 + Noise(0.02));
        var powerKw = Math.Min(referenceKw, AvailableKw(windMs));
        var settledRiseK = (20 + 25 * powerKw / RatedKw) * (id == Faulty ? 1.6 : 1);
        _oilRisesK[id] += 0.15 * (settledRiseK - _oilRisesK[id]);
        var oilC = ambientC + _oilRisesK[id] + Noise(0.3);
        return new(Now, id, windMs, 250 + Noise(5), powerKw, referenceKw, ambientC, oilC);
    }

    private double Noise(double deviation) => deviation * Math.Sqrt(12) * (_random.NextDouble() - 0.5);
}
