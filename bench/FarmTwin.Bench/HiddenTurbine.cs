using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Bench;

/// <summary>
/// A turbine that is not the twin's reference, at a site whose shear the twin does not see. Its true wear comes from
/// runs of its own dynamic model, as a share of what the same model gathers in 20 years of class IIA.
/// </summary>
internal sealed class HiddenTurbine
{
    private const int Seeds = 8;

    private static readonly double[] Winds = [3, 5, 7, 8, 9, 10, 11, 12, 13, 15, 17, 19, 22, 25];
    private static readonly double[] Intensities = [0.04, 0.1, 0.16, 0.22, 0.3];

    private readonly LoadPoint[][] _site;
    private readonly double _referencePeakPerPeak;
    private readonly Wear _designDamage;

    public HiddenTurbine(Random random)
    {
        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());
        var diameterM = Between(80, 140);
        var plain = new TurbineSpec("hidden", Between(280, 450) * Math.PI * diameterM * diameterM / 4000, diameterM)
        {
            HubHeightM = diameterM * Between(0.7, 1.1),
            RatedSpeedRpm = Between(72, 85) / (diameterM / 2) * Units.RpmPerRadianPerSecond,
        };
        var usual = plain.Untuned();
        Spec = plain with
        {
            BladeMassKg = usual.Blade.MassKg * Between(0.8, 1.2),
            FlapFrequencyHz = usual.Blade.FlapFrequencyHz * Between(0.9, 1.1),
            TowerFrequencyHz = usual.Tower.FrequencyRadS / Math.Tau * Between(0.9, 1.1),
        };

        var design = Spec.ToDesign();
        var shear = Between(0.1, 0.3);
        _site = Array.ConvertAll(Intensities, intensity => Points(design, intensity, shear, random.Next(1 << 30)));
        var basis = Points(design, 0.16, WindHistory.NormalShearExponent, random.Next(1 << 30));
        var referencePeakKnm = LoadSurface.Reference.Rows.SelectMany(row => row.Nodes)
            .Where(node => node.ReferenceIntensity == 0.14)
            .Max(node => node.Unlimited.BladePeakKnm);
        _referencePeakPerPeak = referencePeakKnm / basis.Max(point => point.BladePeakKnm);
        _designDamage = new RayleighClimate(8.5).Bins().Where(bin => Nrel5Mw.Design.OperatesIn(bin.WindMs))
            .Aggregate(default(Wear), (sum, bin) => sum + Rates(Along(basis, bin.WindMs)) * (20 * bin.Probability));
    }

    public TurbineSpec Spec { get; }

    public (double PowerKw, Wear DamagePerYear) At(WindCondition wind)
    {
        var level = Bracket.Find(Intensities, wind.ReferenceIntensity);
        var point = LoadPoint.Lerp(
            Along(_site[level.Below], wind.MeanMs), Along(_site[level.Above], wind.MeanMs), level.Fraction);
        return Nrel5Mw.Design.OperatesIn(wind.MeanMs) ? (point.PowerKw, Rates(point) / _designDamage) : default;
    }

    private static LoadPoint Along(LoadPoint[] points, double windMs)
    {
        var place = Bracket.Find(Winds, windMs);
        return LoadPoint.Lerp(points[place.Below], points[place.Above], place.Fraction);
    }

    private static LoadPoint[] Points(TurbineDesign design, double intensity, double shear, int firstSeed)
    {
        var cases = Winds.SelectMany(_ => Enumerable.Range(0, Seeds), (windMs, seed) => new RunCase(
            WindCondition.FromReferenceIntensity(windMs, intensity),
            new PowerOrder.Unlimited(),
            firstSeed + Seeds * (int)windMs + seed)
        {
            ShearExponent = shear,
        });
        return [.. new RunBatch(design).Run([.. cases]).Chunk(Seeds).Select(runs => LoadPoint.Of(design, runs))];
    }

    private Wear Rates(LoadPoint point)
    {
        var scaled = point with { BladePeakKnm = point.BladePeakKnm * _referencePeakPerPeak };
        return Wear.Each(mode => mode.Rate(scaled));
    }
}
