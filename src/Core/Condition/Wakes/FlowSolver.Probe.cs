using System.Numerics;

namespace FarmTwin.Core.Wakes;

/// <summary>How the wind at one turbine would differ from that of the last solution.</summary>
/// <param name="turbulence">The change of its deviation, over the free wind's speed.</param>
internal delegate void FlowChange(int turbine, double inflowMs, double turbulence);

/// <summary>What one turbine's thrust does to those behind it, at a small part of the cost of a solution.</summary>
internal sealed partial class FlowSolver
{
    private const double LeastChangeMs = 0.002;

    /// <summary>
    /// Tells of each turbine whose wind would change, had one had another thrust in the last solution. All other wakes
    /// stay as they were.
    /// </summary>
    public void Probe(int turbine, double thrust, double windMs, double ambient, FlowChange tell)
    {
        var source = Array.IndexOf(_order, turbine);
        var wake = WakeOf(source, Math.Max(thrust, 1e-6), ambient);
        FindGains(WakeOf(source, Math.Max(_thrusts[source], 1e-6), ambient), wake, source, windMs);

        var strength = _added.Factor * Math.Pow(ambient, _added.AmbientExponent)
            * Math.Pow(wake.Induction, _added.InductionExponent);
        foreach (var (rank, decay) in _reach[source])
        {
            var byOthers = _stirred[rank].Source == source ? _stirred[rank].Without : _turbulence[rank];
            var turbulence = Math.Max(byOthers, Stirred(rank, strength * decay, ambient));
            tell(_order[rank], windMs * _gains[rank], turbulence - _turbulence[rank]);
            _gains[rank] = 0;
        }

        for (var rank = source + 1; rank < _order.Length; rank++)
        {
            if (Math.Abs(windMs * _gains[rank]) > LeastChangeMs)
            {
                tell(_order[rank], windMs * _gains[rank], turbulence: 0);
            }
        }
    }

    /// <summary>The share of the free wind that each turbine gains if one wake takes the place of another.</summary>
    private void FindGains(in Wake before, in Wake after, int source, double windMs)
    {
        var rotor = _rotors[_order[source]];
        for (var rank = source + 1; rank < _order.Length; rank += Vector<double>.Count)
        {
            var distance = new Vector<double>(_downwindM, rank) - Vector.Create(_downwindM[source]);
            var gain = Vector<double>.Zero;
            var waked = Vector<double>.Zero;
            foreach (var points in _points)
            {
                var (sideways, offAxis) = points.From(rank, distance, _acrossM[source], rotor.HubHeightM);
                var free = new Vector<double>(points.FreeShare, rank);
                var old = before.Deficit(distance, offAxis) * free;
                var deficit = after.Deficit(distance, offAxis) * free;
                if (deficit != old)
                {
                    var squared = new Vector<double>(points.SquaredDeficit, rank);
                    var changed = Vector.Max(Vector<double>.Zero, squared - old * old + deficit * deficit);
                    gain += (Vector.SquareRoot(squared) - Vector.SquareRoot(changed)) * points.Weight;
                    waked += WakedShare(deficit * windMs, sideways, rotor.DiameterM, points.Weight);
                }
            }

            gain.CopyTo(_gains, rank);
            waked.CopyTo(_wakedShares, rank);
        }
    }
}
