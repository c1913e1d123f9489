using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>How the records' directions stand to the layout's.</summary>
/// <param name="OffsetDeg">To be added to recorded directions.</param>
/// <param name="Correlation">Of the dips that the anemometers show with those that the wakes would make.</param>
internal sealed record North(double OffsetDeg, double ScatterDeg, double Correlation);

/// <summary>
/// Turns the layout's wakes round the compass until they fall where the anemometers dip. Only narrow features count,
/// since terrain and the anemometers themselves make broad ones.
/// </summary>
internal sealed class NorthSearch
{
    private const double WindMs = 8;

    /// <summary>Features broader than about this are taken out.</summary>
    private const double BroadDeg = 25;

    /// <summary>A sector's mean is half as good as it gets with this many records, as its other errors stay.</summary>
    private const double HalfWeightRecords = 30;

    /// <summary>More turbines cost time, and make the offset no surer.</summary>
    private const int MostTurbines = 40;

    // The best turn is believed if it fits this well, and this much better than any that is far from it.
    private const double LeastCorrelation = 0.5;
    private const double LeastLead = 0.1;
    private const double FarDeg = 25;

    /// <summary>Of all turbines' sectors together. Fewer would fit some turn by chance.</summary>
    private const double LeastWeight = 18;

    private static readonly double[] ScattersDeg = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15];

    private readonly FarmModel _farm;
    private readonly List<Dips> _seen;

    private NorthSearch(FarmModel farm, IReadOnlyList<SectorSums> shares)
    {
        _farm = farm;
        var placed = farm.Turbines.Index().Where(turbine => turbine.Item.Asset.Position is not null).ToList();
        _seen =
        [
            .. placed.Where((_, rank) => rank % (placed.Count / (MostTurbines + 1) + 1) == 0)
                .Select(turbine => new Dips(turbine.Index, shares[turbine.Index])),
        ];
    }

    /// <summary>Null if no turn of the wakes stands out.</summary>
    /// <param name="shares">Each turbine's wind over the farm's mean.</param>
    /// <param name="firstDeg">The recorded direction of their first sector.</param>
    public static North? Find(FarmModel farm, IReadOnlyList<SectorSums> shares, double firstDeg)
    {
        var search = new NorthSearch(farm, shares);
        if (search._seen.Sum(dips => dips.Weights.Sum()) < LeastWeight)
        {
            return null;
        }

        // A turn is the true direction of the first sector, so the search is the same however the records are turned.
        var usual = search.Wakes(farm.ScatterDeg());
        var fits = Enumerable.Range(0, 360).Select(turn => (Turn: turn, search.Fit(usual, turn).Correlation)).ToList();
        var best = fits.MaxBy(fit => fit.Correlation);
        var rival = fits.Where(fit => Math.Abs(ByDirection.Signed(fit.Turn - best.Turn)) > FarDeg)
            .Max(fit => fit.Correlation);
        if (best.Correlation < Math.Max(LeastCorrelation, rival + LeastLead))
        {
            return null;
        }

        var (scatterDeg, wakes) = ScattersDeg.Select(degrees => (degrees, Wakes: search.Wakes(degrees)))
            .MinBy(trial => search.Fit(trial.Wakes, best.Turn).SquaredError);
        var (turnDeg, correlation) = Enumerable.Range(-20, 41)
            .Select(tenths => best.Turn + tenths / 10.0)
            .Select(turn => (turn, search.Fit(wakes, turn).Correlation))
            .MaxBy(fit => fit.Correlation);
        return new(ByDirection.Signed(turnDeg - firstDeg), scatterDeg, correlation);
    }

    private WakeTable Wakes(double scatterDeg) => new(_farm with { CalibratedScatterDeg = scatterDeg }, WindMs);

    private (double Correlation, double SquaredError) Fit(WakeTable wakes, double turnDeg)
    {
        var seenSquared = 0.0;
        var modelSquared = 0.0;
        var product = 0.0;
        foreach (var seen in _seen)
        {
            var model = seen.Narrow(sector =>
            {
                var directionDeg = turnDeg + sector * SectorSums.WidthDeg;
                return wakes.Share(seen.Turbine, WindMs, directionDeg) / wakes.MeanShare(WindMs, directionDeg);
            });
            for (var sector = 0; sector < SectorSums.Count; sector++)
            {
                seenSquared += seen.Weights[sector] * seen.Values[sector] * seen.Values[sector];
                modelSquared += seen.Weights[sector] * model[sector] * model[sector];
                product += seen.Weights[sector] * seen.Values[sector] * model[sector];
            }
        }

        // Wakes that are too faint to be seen in real records may still fit them by chance.
        var isFaint = modelSquared < 1e-5 * _seen.Sum(dips => dips.Weights.Sum()) || seenSquared == 0;
        var correlation = isFaint ? 0 : product / Math.Sqrt(seenSquared * modelSquared);
        return (correlation, seenSquared - 2 * product + modelSquared);
    }

    /// <summary>The narrow features of one turbine's share of the wind, and how far each sector is trusted.</summary>
    private sealed class Dips
    {
        private readonly double[] _blurredWeights;

        public Dips(int turbine, SectorSums shares)
        {
            Turbine = turbine;
            Weights = Array.ConvertAll(shares.Records, records => records / (records + HalfWeightRecords));
            _blurredWeights = SectorSums.Blurred(Weights, BroadDeg);
            Values = Narrow(sector => shares.Above[sector] / shares.Below[sector]);
        }

        public int Turbine { get; }

        public double[] Weights { get; }

        public double[] Values { get; }

        /// <summary>Each sector's value less the broad mean around it; 0 where there are no records.</summary>
        public double[] Narrow(Func<int, double> value)
        {
            var values = Weights.Select((weight, sector) => weight > 0 ? value(sector) : 0).ToArray();
            var broad = SectorSums.Blurred([.. values.Zip(Weights, (own, weight) => own * weight)], BroadDeg);
            return [.. values.Select((own, i) => Weights[i] > 0 ? own - broad[i] / _blurredWeights[i] : 0)];
        }
    }
}
