using System.Numerics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Vibration;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Experiments;

/// <summary>
/// An accelerometer on the ring of the planetary stage of Renewable Energy 103 (2017), whose carrier is the 5 MW
/// turbine's rotor. Its amplitudes are assumptions, in m/s² at rated speed and torque.
/// </summary>
/// <param name="Spall">
/// The size of a spall on one planet's tooth: its first swing over the mesh's. 0 is healthy.
/// </param>
internal sealed record SimulatedGearbox(OperatingClass Class, double Spall, double Seconds = 60)
{
    public const int RateHz = 25_600;

    /// <summary>That of the command's <c>--spalled</c>.</summary>
    public const double UsualSpall = 3;

    /// <summary>The sensor's and the nacelle's noise, which does not fall with the load.</summary>
    private const double Noise = 1;

    /// <summary>How far each tooth's mesh is from the mean, as made.</summary>
    private const double ToothScatter = 0.04;

    /// <summary>How sharply a planet fades as it leaves the sensor: to 30 % half way to the next.</summary>
    private const double PathSharpness = 2.4;

    /// <summary>The casing's mode that a spall rings.</summary>
    private const double RingingHz = 180;

    private const double RingingDamping = 0.12;

    /// <summary>The sum of the amplitudes of its three harmonics.</summary>
    private const double MeshSwing = 1.75;

    private const int SpalledTooth = 7;

    private static readonly PlanetaryStage Stage = PlanetaryStage.Paper;
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    private static readonly double[] Mesh = Tabulated(share =>
        Math.Cos(Math.Tau * share)
        + 0.5 * Math.Cos(2 * Math.Tau * share + 1)
        + 0.25 * Math.Cos(3 * Math.Tau * share + 2));

    private static readonly double[] Path =
        Tabulated(share => Math.Exp(PathSharpness * (Math.Cos(Math.Tau * share) - 1)));

    /// <summary>The same gearbox in every recording.</summary>
    private static readonly double[] Teeth =
        [.. Normal.Samples(Seeded.Stream(0), 1, ToothScatter).Take(Stage.Planets * Stage.Planet)];

    public static VibrationSignal Signal(double[] values, double[] rpm) =>
        VibrationSignal.BySpeed([.. values.Select((_, i) => (double)i / RateHz)], values, i => rpm[i]);

    /// <summary>The vibration, and the carrier's speed in rpm, from a random angle on.</summary>
    public (double[] Values, double[] Rpm) Record(int seed)
    {
        var random = Seeded.Stream(~seed);
        var drive = Drive(seed);
        var values = new double[(int)(Seconds * RateHz)];
        var rpm = new double[(int)(Seconds * RateHz)];
        var turns = Stage.Planet * random.NextDouble();
        var ringing = Complex.Zero;
        var decay = Complex.Exp(new Complex(-RingingDamping, 1) * Math.Tau * RingingHz / RateHz);
        Normal.Samples(random, values, 0, Noise);
        for (var i = 0; i < values.Length; i++)
        {
            var place = Bracket.OnUnitGrid((double)i / RateHz / Design.StepSeconds, drive.Speeds.Length);
            var speed = place.Of(drive.Speeds);
            var before = turns;
            var strength = speed * place.Of(drive.Torques);
            rpm[i] = speed * Design.RatedRotorSpeedRadS * Units.RpmPerRadianPerSecond;
            turns += rpm[i] / 60 / RateHz;
            for (var planet = 0; planet < Stage.Planets; planet++)
            {
                var own = turns + (double)planet / Stage.Planets;
                var tooth = (int)(own * Stage.Ring) % Stage.Planet;
                values[i] += strength * At(Path, own) * Teeth[planet * Stage.Planet + tooth]
                    * At(Mesh, own * Stage.Ring);
            }

            var meshing = (int)(turns * Stage.Ring);
            var strikes = meshing != (int)(before * Stage.Ring) && meshing % Stage.Planet == SpalledTooth;
            ringing = ringing * decay + (strikes ? Spall * MeshSwing * strength * At(Path, turns) : 0);
            values[i] += ringing.Real;
        }

        return (values, rpm);
    }

    private static double[] Tabulated(Func<double, double> over) =>
        [.. Enumerable.Range(0, 4096).Select(i => over((i + 0.5) / 4096))];

    private static double At(double[] table, double turns) => table[(int)((turns - Math.Floor(turns)) * table.Length)];

    private static OperatingClass ClassOf(double speedShare, double powerShare) => (speedShare, powerShare) switch
    {
        ( < 0.9, _) => OperatingClass.III,
        (_, < 0.9) => OperatingClass.II,
        _ => OperatingClass.I,
    };

    /// <summary>
    /// Speed and torque as shares of rated, from the first run in a wind of its own that stays in the class.
    /// </summary>
    private (double[] Speeds, double[] Torques) Drive(int seed)
    {
        var random = Seeded.Stream(seed);
        while (true)
        {
            var windMs = Class switch
            {
                OperatingClass.I => 14 + 8 * random.NextDouble(),
                OperatingClass.II => 10 + random.NextDouble(),
                _ => 4 + 5 * random.NextDouble(),
            };
            var wind = RunWind.Of(Design, WindCondition.FromReferenceIntensity(windMs, 0.12), Seconds, random.Next());
            var samples = new TurbineRun(Design, wind, new PowerOrder.Unlimited()).Samples(Seconds).ToList();
            double[] speeds =
                [.. samples.Select(one => one.State.DriveTrain.RotorSpeedRadS / Design.RatedRotorSpeedRadS)];
            double[] powers = [.. samples.Select(one => one.Loads.PowerW / Design.RatedPowerW)];
            if (ClassOf(speeds.Average(), powers.Average()) == Class && powers.Average() > 0.01)
            {
                return (speeds, [.. powers.Zip(speeds, (power, speed) => power / speed)]);
            }
        }
    }
}
