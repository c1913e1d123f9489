using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Relations;

/// <summary>
/// A relation whose parameters are known only to lie within θ (1 ± α), with an interval observer (Sánchez Sardi 2017,
/// eqs. 4.20–4.34). It is violated when no such parameters and no bounded noise explain the readings.
/// </summary>
/// <param name="noiseBound">σ, after the observer.</param>
internal sealed class IntervalRelation(
    string name, ObserverPoles poles, double noiseBound, params IEnumerable<Part> parts)
    : Relation(name, parts)
{
    /// <summary>
    /// Once it is violated the observer is held near its bound, so that it recovers soon after the fault.
    /// </summary>
    private const double MostExcess = 1.5;

    private readonly ObserverPoles _residual = poles.Fresh();
    private readonly ObserverPoles _spread = poles.Fresh();

    /// <summary>Null while it is being calibrated, when nothing violates it.</summary>
    public double? Alpha { get; set; }

    /// <summary>The least α that explains every sample so far: the solution of eq. 4.29.</summary>
    public double NeededAlpha { get; private set; }

    /// <param name="error">y − θ·φ, at the nominal parameters.</param>
    /// <param name="size">Σ |θᵢ φᵢ|, which times α is the most that other parameters can change it by.</param>
    /// <param name="applies">If not, the observer runs on and nothing is judged.</param>
    public void Observe(double error, double size, bool applies = true)
    {
        var excess = Math.Abs(_residual.Filter(error)) - noiseBound;
        var spread = _spread.Filter(size);
        if (Alpha is not { } alpha)
        {
            if (applies && excess > NeededAlpha * spread && spread > 0)
            {
                NeededAlpha = excess / spread;
            }

            return;
        }

        IsViolated = applies && excess > alpha * spread;
        if (IsViolated)
        {
            _residual.Limit(MostExcess * (alpha * spread + noiseBound));
        }
    }
}
