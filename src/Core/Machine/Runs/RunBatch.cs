using System.Runtime.Intrinsics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Runs;

/// <summary>
/// Runs many cases under the baseline controller, a vector of them at a time and on every core. No case is supervised:
/// each runs on its order, whatever the wind.
/// </summary>
internal sealed record RunBatch(TurbineDesign Design)
{
    /// <summary>Run before time 0 and thrown away, so that blades, tower and controller have settled.</summary>
    public const double UsualSettlingSeconds = 60;

    public const double Seconds = 600;

    public double SettlingSeconds { get; init; } = UsualSettlingSeconds;

    /// <summary>
    /// After how long the turbulence repeats. Over just that time its mean and deviation are the case's.
    /// </summary>
    public double PeriodSeconds { get; init; } = Seconds;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many cases advance together on this processor.</summary>
    public static int Width => Vector512.IsHardwareAccelerated ? WideLanes.Count : VectorLanes.Count;

    /// <summary>The results do not depend on the threads, on the vector's width, or on a case's neighbours.</summary>
    public RunSummary[] Run(IReadOnlyList<RunCase> cases, CancellationToken cancel = default)
    {
        var summaries = new RunSummary[cases.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancel };
        Parallel.ForEach(Enumerable.Range(0, cases.Count).Chunk(Width), options, indices =>
        {
            // A short last chunk fills its spare lanes with repeats, whose results are dropped.
            RunCase[] lanes = [.. Enumerable.Range(0, Width).Select(lane => cases[indices[lane % indices.Length]])];
            var results = Width == VectorLanes.Count ? Run<VectorLanes>(lanes) : Run<WideLanes>(lanes);
            results.AsSpan(0, indices.Length).CopyTo(summaries.AsSpan(indices[0]));
        });
        return summaries;
    }

    private RunSummary[] Run<T>(RunCase[] cases)
        where T : unmanaged, ILanes<T>
    {
        var setPoints = Array.ConvertAll(cases, one => SetPoints.For(Design, one.Order));
        OperatingPoint[] points =
            [.. cases.Zip(setPoints, (one, own) => OperatingPoint.Find(Design, own, one.Wind.MeanMs))];
        var wanted = new SetPoints<T>(
            Lanes.Of<T>(lane => setPoints[lane].ShaftPowerW),
            Lanes.Of<T>(lane => setPoints[lane].SpeedRadS),
            Lanes.Of<T>(lane => setPoints[lane].LeastPitchRad));
        var wind = new FreeWind<T>(
            Lanes.Of<T>(lane => cases[lane].Wind.MeanMs), Lanes.Of<T>(lane => cases[lane].ShearExponent));
        var field = new KaimalField<T>(
            Design.Rotor.RadiusM, PeriodSeconds, Array.ConvertAll(cases, one => (one.Wind.MeanMs, one.Seed)));

        var summaries = Advance(
            OperatingPoint.State<T>(Design, points), wanted, wind, field, Lanes.Of<T>(lane => cases[lane].Wind.StdMs));
        field.Release();
        return summaries;
    }

    private RunSummary[] Advance<T>(
        TurbineState<T> state, SetPoints<T> wanted, FreeWind<T> wind, KaimalField<T> field, T stdMs)
        where T : unmanaged, ILanes<T>
    {
        var model = new TurbineModel<T>(Design);
        var inflow = new RotorInflow<T>(Design);
        var loop = new BaselineLoop<T>(Design);
        var input = new TurbineInput<T>(Design);
        var loads = default(TurbineLoads<T>);
        var statistics = new RunStatistics<T>();
        var control = loop.Settled(wanted, state.DriveTrain.GeneratorSpeedRadS, state.Pitches[0].Position);
        var turbulence = default(Turbulence<T>);
        var steps = (int)Math.Round(Seconds / Design.StepSeconds);
        for (var step = -(int)Math.Round(SettlingSeconds / Design.StepSeconds); step < steps; step++)
        {
            var driveTrain = state.DriveTrain;
            var pitchRad = state.Pitches[0].Position;
            field.Sample(ref turbulence, step * Design.StepSeconds, stdMs);
            inflow.Sample(ref input, driveTrain.Azimuth, wind, turbulence, new(1, 0));
            control = loop.Step(control, wanted, driveTrain.GeneratorSpeedRadS);
            input.PitchCommandsRad = new(control.PitchRad);
            input.TorqueCommandNm = control.TorqueNm;
            model.Step(ref state, input, ref loads);
            if (step >= 0)
            {
                statistics.Add(wind.SpeedMs + turbulence.AtHub, driveTrain, pitchRad, loads);
            }
        }

        return statistics.Finish();
    }
}
