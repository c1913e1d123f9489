using System.Numerics;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>Evenly spaced points along one direction of a wind field.</summary>
internal readonly record struct GridAxis(double First, double Step, int Count)
{
    public double Last => First + Step * (Count - 1);

    public Bracket Locate(double value) => Bracket.OnUnitGrid((value - First) / Step, Count);
}

/// <summary>
/// A full wind field, as TurbSim makes them: a plane of points across the wind, for each step of time. It is read
/// between its points and carried past the tower at its mean speed, as OpenFAST's InflowWind does it.
/// </summary>
/// <param name="Left">Metres to the left of the tower, looking downwind.</param>
/// <param name="Up">Metres above the ground.</param>
/// <param name="Winds">Ahead, to the left and up, in m/s. The points go by time, then by height, then across.</param>
internal sealed record WindGrid(
    GridAxis Time, GridAxis Left, GridAxis Up, double MeanMs, bool IsPeriodic, Vector3[] Winds)
{
    /// <summary>How long the wind at the tower is known; for a periodic field, how long until it repeats.</summary>
    public double Seconds => IsPeriodic ? Time.Step * Time.Count : Time.Last - LeadSeconds;

    /// <summary>
    /// A field that does not repeat begins half its width downwind, so that a yawed rotor fits in it.
    /// </summary>
    private double LeadSeconds => IsPeriodic ? 0 : Left.Last / MeanMs;

    /// <summary>
    /// Refuses a rotor that reaches outside the field, and a run that outlasts one that does not repeat.
    /// </summary>
    public void ThrowIfTooSmall(string name, double hubHeightM, double radiusM, double seconds)
    {
        if (Left.Last < radiusM || Up.First > hubHeightM - radiusM || Up.Last < hubHeightM + radiusM)
        {
            throw new InvalidInputException(
                $"{name}: the field is {2 * Left.Last:0.#} m wide and reaches from {Up.First:0.#} to {Up.Last:0.#} m. "
                + $"The rotor needs {2 * radiusM:0.#} m, "
                + $"from {hubHeightM - radiusM:0.#} to {hubHeightM + radiusM:0.#} m.");
        }

        if (!IsPeriodic && seconds > Seconds)
        {
            throw new InvalidInputException(
                $"{name}: the field lasts {Math.Floor(Seconds)} s and does not repeat, but the run is {seconds} s.");
        }
    }

    public WindVector<OneLane> At(double seconds, double rightM, double heightM)
    {
        var time = Locate(seconds);
        var across = Left.Locate(-rightM);
        var up = Up.Locate(heightM);
        Vector3 Row(int step, int row)
        {
            var first = (step * Up.Count + row) * Left.Count;
            return Vector3.Lerp(Winds[first + across.Below], Winds[first + across.Above], (float)across.Fraction);
        }

        Vector3 Plane(int step) => Vector3.Lerp(Row(step, up.Below), Row(step, up.Above), (float)up.Fraction);

        var wind = Vector3.Lerp(Plane(time.Below), Plane(time.Above), (float)time.Fraction);
        return new(wind.X, -wind.Y, wind.Z);
    }

    /// <param name="azimuth">From pointing up, clockwise as seen looking downwind.</param>
    public BladeWind<OneLane> AlongBlade(double seconds, double hubHeightM, double radiusM, Phasor<OneLane> azimuth)
    {
        var mean = default(WindVector<OneLane>);
        var tipMs = 0.0;
        for (var station = 0; station < BladeStations.Count; station++)
        {
            var outM = BladeStations.Radii[station] * radiusM;
            var wind = At(seconds, outM * azimuth.Sin, hubHeightM + outM * azimuth.Cos);
            mean += wind * BladeStations.Mean[station];
            tipMs += wind.AheadMs * BladeStations.Tip[station];
        }

        return new(mean, tipMs);
    }

    private Bracket Locate(double seconds)
    {
        if (!IsPeriodic)
        {
            return Time.Locate(seconds + LeadSeconds);
        }

        var steps = seconds / Time.Step;
        var whole = Math.Floor(steps);
        var below = (int)(whole - Math.Floor(whole / Time.Count) * Time.Count);
        return new(below, (below + 1) % Time.Count, steps - whole);
    }
}
