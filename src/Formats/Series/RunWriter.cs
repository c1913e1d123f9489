using System.Globalization;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Formats.Series;

/// <summary>Writes a run of the dynamic turbine as CSV, with OpenFAST's channel names, units and signs.</summary>
internal static class RunWriter
{
    private static readonly (string Name, Reading Value)[] Channels =
    [
        ("Time", (in s) => s.Seconds),
        ("Wind1VelX", (in s) => s.GroundWindMs.Cos),
        ("Wind1VelY", (in s) => -(double)s.GroundWindMs.Sin),
        ("RtVAvgxh", (in s) => s.RotorWindMs),
        ("NacYaw", (in s) => -s.HeadingRad / Units.RadiansPerDegree),
        ("Azimuth", (in s) => s.AzimuthRad / Units.RadiansPerDegree),
        ("RotSpeed", (in s) => s.State.DriveTrain.RotorSpeedRadS * Units.RpmPerRadianPerSecond),
        ("GenSpeed", (in s) => s.State.DriveTrain.GeneratorSpeedRadS * Units.RpmPerRadianPerSecond),
        ("GenTq", (in s) => s.State.DriveTrain.GeneratorTorqueNm / Units.Kilo),
        ("GenPwr", (in s) => s.Loads.PowerW / Units.Kilo),
        .. PerBlade("BldPitch", blade => (in s) => s.State.Pitches[blade].Position / Units.RadiansPerDegree),
        .. PerBlade("RootMyb", blade => (in s) => s.Loads.Roots[blade].FlapNm / Units.Kilo),
        .. PerBlade("RootMyc", blade => (in s) => s.Loads.Roots[blade].OutOfPlaneNm / Units.Kilo),
        ("RootMxc1", (in s) => s.Loads.Roots[0].InPlaneNm / Units.Kilo),
        ("RtFldFxh", (in s) => s.Loads.ThrustN),
        ("RtFldMxh", (in s) => s.Loads.RotorTorqueNm),
        ("TTDspFA", (in s) => s.State.ForeAft.Sway.Position),
        ("YawBrTAxp", (in s) => s.Loads.SwayMS2),
        ("TwrBsMyt", (in s) => s.Loads.ForeAftMomentNm / Units.Kilo),
        .. PerBlade("RootMxb", blade => (in s) => s.Loads.Roots[blade].EdgeNm / Units.Kilo),
        ("TTDspSS", (in s) => -(double)s.State.SideSide.Sway.Position),
        ("TwrBsMxt", (in s) => s.Loads.SideSideMomentNm / Units.Kilo),
        ("RotTorq", (in s) => s.Loads.ShaftTorqueNm / Units.Kilo),
    ];

    private static readonly (string Name, Reading Value)[] PredictiveChannels =
    [
        ("mpc-engaged", (in s) => s.Predictive!.Value.IsEngaged ? 1 : 0),
        ("wind-estimate", (in s) => s.Predictive!.Value.WindMs),
        ("health-weight", (in s) => s.Predictive!.Value.HealthWeight),
    ];

    private delegate double Reading(in TurbineSample sample);

    /// <summary>Returns the number of rows.</summary>
    /// <param name="signals">The sensors and commands to write too.</param>
    public static int Write(
        TextWriter text, IEnumerable<TurbineSample> run, PartSet signals = default, bool isPredictive = false)
    {
        (string Name, Reading Value)[] columns =
        [
            .. Channels,
            .. signals.Parts().Select(part =>
                (SampleFile.Column(part), (Reading)((in s) => s.Signals[part] / PartName.Of(part).SiPerUnit))),
            .. isPredictive ? PredictiveChannels : [],
        ];
        text.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        var rows = 0;
        var cell = new char[32];
        foreach (var sample in run)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var length = Format(columns[column].Value(sample), column, cell);
                text.Write(cell, 0, length);
                text.Write(column < columns.Length - 1 ? ',' : '\n');
            }

            rows++;
        }

        return rows;
    }

    /// <summary>Returns the number of characters written to the cell.</summary>
    private static int Format(double value, int column, Span<char> cell)
    {
        int length;
        if (column == 0)
        {
            value.Places(6).TryFormat(cell, out length, provider: CultureInfo.InvariantCulture);
        }
        else if (column < Channels.Length)
        {
            // Single precision is finer than the model and prints faster. Adding zero turns -0 into 0.
            ((float)value + 0f).TryFormat(cell, out length, provider: CultureInfo.InvariantCulture);
        }
        else
        {
            // Single precision would round a sensor's noise.
            value.TryFormat(cell, out length, "G10", CultureInfo.InvariantCulture);
        }

        return length;
    }

    private static IEnumerable<(string, Reading)> PerBlade(string name, Func<int, Reading> reading) =>
        Enumerable.Range(0, 3).Select(blade => ($"{name}{blade + 1}", reading(blade)));
}
