using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>
/// Fits what a turbine's place does to its wind, as the factor with which its modelled power is its measured one.
/// </summary>
internal sealed class PlaceFit
{
    /// <summary>In a lighter wind only gusty records count as running, which would raise the factor.</summary>
    private const double FromMs = 4.5;

    /// <summary>No terrain goes beyond this either way. A turbine that seems to has another fault.</summary>
    private const double MostChange = 0.5;

    /// <summary>A day of normal running.</summary>
    private const int LeastRecords = 144;

    private const double CurveStepMs = 0.1;
    private const int CurvePoints = 400;

    /// <summary>The widths of the passes after its mean: the terrain, and then what is left of wakes.</summary>
    private static readonly double[] WidthsDeg = [25, 5, 5];

    private readonly TurbineLog _log;
    private readonly double[] _directionsDeg;
    private readonly double[] _curveKw;

    /// <summary>Its wind in each slot without any speed-up, in the air of its curve.</summary>
    private readonly double[] _windsMs;

    /// <param name="share">What its height and the wakes leave of a free wind from a direction.</param>
    public PlaceFit(
        PlantTurbine turbine, TurbineLog log, FreeWinds free, Func<double, double, double> share, double intensity)
    {
        _log = log;
        _directionsDeg = free.DirectionsDeg;
        double CurveKw(int point) =>
            turbine.AvailableKw(WindCondition.FromReferenceIntensity(point * CurveStepMs, intensity));
        double WindMs(double freeMs, int slot) =>
            freeMs * share(freeMs, _directionsDeg[slot]) * free.ToUsualAir(slot, turbine);

        _curveKw = [.. Enumerable.Range(0, CurvePoints).Select(CurveKw)];
        _windsMs = [.. free.SpeedsMs.Select(WindMs)];
    }

    /// <summary>Null if the turbine has hardly run.</summary>
    /// <param name="firstDeg">The first sector's true direction; null to fit one factor for all directions.</param>
    public ByDirection? SpeedUp(double? firstDeg)
    {
        var speedUp = new ByDirection(firstDeg ?? 0, [.. Enumerable.Repeat(1.0, SectorSums.Count)]);
        if (Residuals(speedUp).Records.Sum() < LeastRecords)
        {
            return null;
        }

        speedUp = Levelled(Levelled(speedUp));
        foreach (var widthDeg in firstDeg is null ? [] : WidthsDeg)
        {
            speedUp = Stepped(speedUp, Residuals(speedUp).Smoothed(widthDeg, usual: 0));
        }

        speedUp = Levelled(speedUp);
        return speedUp with { Values = [.. speedUp.Values.Select(factor => factor.Places(4))] };
    }

    /// <summary>Its energy over what it would have given had it always run freely.</summary>
    /// <param name="countsOutages">If not, their time is left out, and only short stops and curtailment count.</param>
    public double? Availability(ByDirection? speedUp, bool countsOutages)
    {
        var measuredKw = 0.0;
        var modelledKw = 0.0;
        for (var slot = 0; slot < _windsMs.Length; slot++)
        {
            if (double.IsFinite(_windsMs[slot] + _log.PowersKw[slot]) && (countsOutages || !_log.IsOut[slot]))
            {
                measuredKw += _log.PowersKw[slot];
                modelledKw += PowerKw(_windsMs[slot] * (speedUp?.At(_directionsDeg[slot]) ?? 1));
            }
        }

        return modelledKw > 0 ? Math.Clamp(measuredKw / modelledKw, 0, 1).Places(4) : null;
    }

    private static ByDirection Stepped(ByDirection speedUp, IEnumerable<double> steps)
    {
        static double Next(double own, double step) => Math.Clamp(own * (1 + step), 1 - MostChange, 1 + MostChange);
        return speedUp with { Values = [.. speedUp.Values.Zip(steps, Next)] };
    }

    private ByDirection Levelled(ByDirection speedUp) =>
        Stepped(speedUp, Enumerable.Repeat(Residuals(speedUp).Ratio ?? 0, SectorSums.Count));

    /// <summary>The power that is missing, over what a wind stronger by a share would add: Newton's step.</summary>
    private SectorSums Residuals(ByDirection speedUp)
    {
        const double Step = 0.05;
        var sums = new SectorSums(speedUp.FirstDeg);
        for (var slot = 0; slot < _windsMs.Length; slot++)
        {
            if (_log.IsNormal[slot] && _windsMs[slot] * speedUp.At(_directionsDeg[slot]) is > FromMs and var windMs)
            {
                var slopeKw = (PowerKw(windMs * (1 + Step)) - PowerKw(windMs * (1 - Step))) / (2 * Step);

                // Where the curve is flat or cuts out, the power says nothing of the wind.
                if (slopeKw > Step * PowerKw(windMs))
                {
                    sums.Add(_directionsDeg[slot], _log.PowersKw[slot] - PowerKw(windMs), slopeKw);
                }
            }
        }

        return sums;
    }

    private double PowerKw(double windMs) => Bracket.OnUnitGrid(windMs / CurveStepMs, CurvePoints).Of(_curveKw);
}
