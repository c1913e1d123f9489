using System.Globalization;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Formats.Series;

/// <summary>Writes a run of the dynamic turbine as CSV, with OpenFAST's channel names and units.</summary>
internal static class RunWriter
{
    public static int Write(TextWriter text, IEnumerable<TurbineSample> run, RotorInflow inflow)
    {
        (string Name, Func<TurbineSample, double> Value)[] channels =
        [
            ("Time", sample => sample.Seconds),
            ("Wind1VelX", sample => inflow.AtHub(sample.Seconds)),
            ("Azimuth", sample => double.RadiansToDegrees(sample.State.DriveTrain.AzimuthRad) % 360),
            ("RotSpeed", sample => sample.State.DriveTrain.RotorSpeedRadS * Units.RpmPerRadianPerSecond),
            ("GenSpeed", sample => sample.State.DriveTrain.GeneratorSpeedRadS * Units.RpmPerRadianPerSecond),
            ("GenTq", sample => sample.State.DriveTrain.GeneratorTorqueNm / Units.Kilo),
            ("GenPwr", sample => sample.PowerW / Units.Kilo),
            ("BldPitch1", sample => double.RadiansToDegrees(sample.State.Blade1.Pitch.Position)),
            ("BldPitch2", sample => double.RadiansToDegrees(sample.State.Blade2.Pitch.Position)),
            ("BldPitch3", sample => double.RadiansToDegrees(sample.State.Blade3.Pitch.Position)),
            ("RootMyb1", sample => sample.Loads.RootMomentNm.First / Units.Kilo),
            ("RootMyb2", sample => sample.Loads.RootMomentNm.Second / Units.Kilo),
            ("RootMyb3", sample => sample.Loads.RootMomentNm.Third / Units.Kilo),
            ("RtFldFxh", sample => sample.Loads.ThrustN),
            ("TTDspFA", sample => sample.State.Tower.Position),
            ("TwrBsMyt", sample => sample.Loads.TowerBaseMomentNm / Units.Kilo),
        ];

        text.WriteLine(string.Join(',', channels.Select(channel => channel.Name)));
        var rows = 0;
        foreach (var sample in run)
        {
            text.WriteLine(string.Join(
                ',', channels.Select(channel => channel.Value(sample).ToString("G8", CultureInfo.InvariantCulture))));
            rows++;
        }

        return rows;
    }
}
