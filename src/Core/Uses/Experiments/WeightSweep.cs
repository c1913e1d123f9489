using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Experiments;

/// <summary>One way to run the turbine. Life and damage are from the simulated flapwise root moments.</summary>
/// <param name="Controller">
/// The baseline stands for plain derating, by rotor speed, to the power of that weight.
/// </param>
/// <param name="LifeCycles">By the stiffness model.</param>
/// <param name="LifeRatio">Relative to predictive control at a weight of 0, as are the two damage ratios.</param>
/// <param name="OnParetoFront">
/// Whether no other point is at least as good in power, life and the blades' damage.
/// </param>
internal sealed record SweepPoint(
    ControllerKind Controller,
    double HealthWeight,
    double PowerKw,
    double RotorSpeedRpm,
    double PeakMomentKnm,
    double LifeCycles,
    double LifeRatio,
    double BladeDamageRatio,
    double TowerDamageRatio,
    bool OnParetoFront = false);

internal sealed record SurrogateFit(string Name, Surrogate Fitted, Surrogate Thesis);

internal sealed record SweepReport(
    string Turbine, double WindSpeedMs, int Runs, ImmutableArray<SweepPoint> Points,
    ImmutableArray<SurrogateFit> Surrogates);

/// <summary>
/// Predictive control over its health weights, beside plain derating (Sánchez Sardi 2017, tables 6.1–6.4).
/// </summary>
internal sealed record WeightSweep(
    TurbineDesign Design, ControllerKind Controller, WindCondition Wind, double Seconds, int Runs, int FirstSeed)
{
    /// <summary>Lulls keep the mean power below the cap, so the cap is corrected this often to reach it.</summary>
    private const int CapCorrections = 3;

    public SweepReport Run(IEnumerable<double> weights, Action<double> progress, CancellationToken cancel = default)
    {
        var all = weights.Append(0).Distinct().Order().ToList();
        var gauge = MeasuredWear.Of(Design);
        var loads = new List<(ControllerKind Kind, double Weight, LoadPoint Point)>();
        foreach (var (index, weight) in all.Index())
        {
            progress((double)index / all.Count);
            var predictive = Under(new(Controller, weight), new PowerOrder.Unlimited(), cancel);
            loads.Add((Controller, weight, predictive));
            loads.Add((ControllerKind.Baseline, weight, Derated(predictive.PowerKw, cancel)));
        }

        var first = loads[0].Point;
        var points = loads.ConvertAll(one => new SweepPoint(
            one.Kind,
            one.Weight,
            one.Point.PowerKw.Places(1),
            one.Point.RotorSpeedRpm.Places(3),
            one.Point.BladePeakKnm.Trimmed(),
            gauge.LifeCycles(one.Point.BladePeakKnm).Trimmed(),
            (gauge.LifeCycles(one.Point.BladePeakKnm) / gauge.LifeCycles(first.BladePeakKnm)).Trimmed(),
            Math.Pow(one.Point.BladeDelKnm / first.BladeDelKnm, MinerSum.BladeSlope).Trimmed(),
            Math.Pow(one.Point.TowerDelKnm / first.TowerDelKnm, MinerSum.TowerSlope).Trimmed()));
        var fitted = Surrogates.Of(Design);
        return new(
            Design.Name,
            Wind.MeanMs,
            Runs,
            [.. points.Select(point => point with { OnParetoFront = !points.Exists(other => Beats(other, point)) })],
            [
                new("peak moment, kN·m", fitted.MomentKnm, Surrogates.ThesisMomentKnm),
                new("life, cycles", fitted.LifeCycles, Surrogates.ThesisLifeCycles),
            ]);
    }

    /// <summary>Powers within a thousandth count as equal, since plain derating is matched no closer.</summary>
    private static bool Beats(SweepPoint a, SweepPoint b) =>
        a.PowerKw >= 0.999 * b.PowerKw && a.LifeRatio >= b.LifeRatio && a.BladeDamageRatio <= b.BladeDamageRatio
        && (a.LifeRatio > b.LifeRatio || a.BladeDamageRatio < b.BladeDamageRatio);

    private LoadPoint Derated(double powerKw, CancellationToken cancel)
    {
        var capKw = powerKw;
        var point = default(LoadPoint);
        for (var round = 0; round <= CapCorrections; round++)
        {
            point = Under(
                ControllerSetting.Baseline, new PowerOrder.Capped(capKw * Units.Kilo, DeratingMode.RotorSpeed), cancel);
            capKw += powerKw - point.PowerKw;
        }

        return point;
    }

    private LoadPoint Under(ControllerSetting controller, PowerOrder order, CancellationToken cancel)
    {
        var runs = new RunSummary[Runs];
        Parallel.For(0, Runs, new() { CancellationToken = cancel }, run =>
            runs[run] = new RunCase(Wind, order, FirstSeed + run).Run(Design, RunSetup.Of(controller), Seconds));
        return LoadPoint.Of(Design, runs);
    }
}
