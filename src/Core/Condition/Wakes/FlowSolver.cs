using System.Numerics;
using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Wakes;

/// <summary>A rotor's place, in metres.</summary>
internal readonly record struct WakeRotor(double EastM, double NorthM, double HubHeightM, double DiameterM);

/// <summary>
/// A turbine's thrust coefficient in the wind that reaches it. It is asked once, after all those upwind.
/// </summary>
/// <param name="turbulence">The deviation of that wind, over the free wind's speed.</param>
internal delegate double ThrustResponse(int turbine, double inflowMs, double turbulence);

/// <summary>
/// The steady flow through a farm, turbine by turbine from upwind to downwind. Deficits add in quadrature, and wakes
/// add turbulence after Crespo and Hernández. An instance keeps its work arrays, so it serves one thread.
/// </summary>
internal sealed partial class FlowSolver
{
    private const double MostThrust = 0.9999;

    /// <summary>A point counts as inside a wake, for its added turbulence, from this deficit on.</summary>
    private const double WakedFromMs = 0.05;

    // Added turbulence reaches this many diameters downwind, and to each side.
    private const double ReachDiameters = 15;
    private const double SideDiameters = 2;

    private readonly ImmutableArray<WakeRotor> _rotors;
    private readonly WakeShape _shape;
    private readonly AddedTurbulence _added;
    private readonly bool _isScattered;
    private readonly double _widestTurn;
    private readonly int[] _order;

    // From upwind to downwind, and padded so that a vector can be read at any turbine.
    private readonly double[] _downwindM;
    private readonly double[] _acrossM;
    private readonly double[] _turbulence;
    private readonly double[] _wakedShares;
    private readonly double[] _thrusts;
    private readonly double[] _gains;
    private readonly RotorPoints[] _points;

    /// <summary>Whose wake sets each turbine's turbulence, and what that would be without it.</summary>
    private readonly (int Source, double Without)[] _stirred;
    private readonly double[,] _shear;

    /// <summary>For each turbine, those that its added turbulence can reach, and what is left of it there.</summary>
    private readonly List<(int Rank, double Decay)>[] _reach;

    public FlowSolver(ImmutableArray<WakeRotor> rotors, FlowOptions options)
    {
        double[] Padded() => new double[rotors.Length + Vector<double>.Count];

        double[] offsets = options.OnGrid ? [-0.25, 0, 0.25] : [0];
        _rotors = rotors;
        _shape = options.Shape();
        _added = options.AddedTurbulence;
        _isScattered = options.ScatterDeg > 0;
        _order = new int[rotors.Length];
        _downwindM = Padded();
        _acrossM = Padded();
        _turbulence = Padded();
        _wakedShares = Padded();
        _thrusts = Padded();
        _gains = Padded();
        _stirred = new (int, double)[rotors.Length];
        _reach = [.. rotors.Select(_ => new List<(int, double)>())];
        _points =
        [
            .. from across in offsets
               from up in offsets
               from turn in Turns(options.ScatterDeg)
               let weight = turn.Weight / (offsets.Length * offsets.Length)
               select new RotorPoints(across, up, turn.Tangent, weight, Padded(), Padded(), Padded(), Padded()),
        ];
        _widestTurn = _points.Max(points => points.Turn);
        _shear = new double[_points.Length, rotors.Length];
        foreach (var (p, points) in _points.Index())
        {
            foreach (var (turbine, rotor) in rotors.Index())
            {
                var heightM = rotor.HubHeightM + points.Up * rotor.DiameterM;
                var windHeightM = options.WindHeightM ?? rotors[0].HubHeightM;
                _shear[p, turbine] = Math.Pow(heightM / windHeightM, options.ShearExponent);
            }
        }
    }

    /// <summary>
    /// How far downwind of the first rotor of the layout a rotor stands, in a wind from this direction.
    /// </summary>
    public double DownwindM(int turbine, double directionDeg) => Along(turbine, double.SinCosPi(directionDeg / 180));

    /// <summary>Sets where the wind comes from, for any number of solutions.</summary>
    public void Aim(double directionDeg)
    {
        var (sin, cos) = double.SinCosPi(directionDeg / 180);
        for (var turbine = 0; turbine < _order.Length; turbine++)
        {
            _order[turbine] = turbine;
            _downwindM[turbine] = Along(turbine, (sin, cos));
        }

        Array.Sort(_downwindM, _order, 0, _order.Length);
        for (var rank = 0; rank < _order.Length; rank++)
        {
            var rotor = _rotors[_order[rank]];
            _acrossM[rank] = Along(_order[rank], (cos, -sin));
            for (var p = 0; p < _points.Length; p++)
            {
                _points[p].AcrossM[rank] = _acrossM[rank] + _points[p].Across * rotor.DiameterM;
                _points[p].HeightM[rank] = rotor.HubHeightM + _points[p].Up * rotor.DiameterM;
                _points[p].FreeShare[rank] = _shear[p, _order[rank]];
            }
        }

        for (var rank = 0; rank < _order.Length; rank++)
        {
            FindReach(rank);
        }
    }

    public void Solve(double windMs, double turbulence, ThrustResponse respond)
    {
        Array.Fill(_turbulence, turbulence);
        Array.Fill(_stirred, (-1, turbulence));
        Array.ForEach(_points, points => Array.Clear(points.SquaredDeficit));

        var ambientFactor = _added.Factor * Math.Pow(turbulence, _added.AmbientExponent);
        for (var rank = 0; rank < _order.Length; rank++)
        {
            _thrusts[rank] = respond(_order[rank], windMs * InflowShare(rank), _turbulence[rank]);
            if (_thrusts[rank] > 0)
            {
                var wake = WakeOf(rank, _thrusts[rank], turbulence);
                Spread(wake, rank, _rotors[_order[rank]], windMs);
                AddTurbulence(wake, rank, turbulence, ambientFactor);
            }
        }
    }

    /// <summary>Directions that stand for a normal scatter, so close that no wake falls between them.</summary>
    private static IEnumerable<(double Tangent, double Weight)> Turns(double scatterDeg)
    {
        // Even steps with the bell curve's weights. They keep its variance to within a tenth.
        var (count, deviations) = scatterDeg switch
        {
            0 => (1, 0),
            <= 2.5 => (3, 1.85),
            <= 4.5 => (5, 1.15),
            <= 8 => (7, 0.85),
            _ => (15, 0.4),
        };
        var deviates = Enumerable.Range(-count / 2, count).Select(step => step * deviations).ToList();
        var sum = deviates.Sum(Bell);
        return deviates.Select(deviate => (double.TanPi(deviate * scatterDeg / 180), Bell(deviate) / sum));

        static double Bell(double deviate) => Math.Exp(-deviate * deviate / 2);
    }

    private double Along(int turbine, (double Sin, double Cos) from) =>
        (_rotors[0].EastM - _rotors[turbine].EastM) * from.Sin
        + (_rotors[0].NorthM - _rotors[turbine].NorthM) * from.Cos;

    private Wake WakeOf(int rank, double thrust, double ambient) => new(
        _shape,
        _rotors[_order[rank]].DiameterM,
        Math.Min(thrust, MostThrust),
        _shape.GrowsWithLocalTurbulence ? _turbulence[rank] : ambient);

    private void FindReach(int source)
    {
        var diameterM = _rotors[_order[source]].DiameterM;
        var fromM = _downwindM[source];
        var acrossM = _acrossM[source];
        _reach[source].Clear();
        var lastM = fromM + ReachDiameters * diameterM;
        for (var rank = source + 1; rank < _order.Length && _downwindM[rank] <= lastM; rank++)
        {
            var distanceM = _downwindM[rank] - fromM;
            if (Math.Abs(_acrossM[rank] - acrossM) < SideDiameters * diameterM + _widestTurn * distanceM)
            {
                _reach[source].Add((rank, Math.Pow(distanceM / diameterM, _added.DistanceExponent)));
            }
        }
    }

    /// <summary>The cube root of the mean cube over a rotor's points, as a share of the free wind.</summary>
    private double InflowShare(int rank)
    {
        var share = 0.0;
        var cubes = 0.0;
        foreach (var points in _points)
        {
            share = Math.Max(0, points.FreeShare[rank] - Math.Sqrt(points.SquaredDeficit[rank]));
            cubes += points.Weight * share * share * share;
        }

        return _points.Length == 1 ? share : Math.Cbrt(cubes);
    }

    private void Spread(in Wake wake, int source, in WakeRotor rotor, double windMs)
    {
        var downwind = Vector.Create(_downwindM[source]);
        var acrossM = _acrossM[source];
        for (var rank = source + 1; rank < _order.Length; rank += Vector<double>.Count)
        {
            var distance = new Vector<double>(_downwindM, rank) - downwind;
            var waked = Vector<double>.Zero;
            foreach (var points in _points)
            {
                var (sideways, offAxis) = points.From(rank, distance, acrossM, rotor.HubHeightM);
                var deficit = wake.Deficit(distance, offAxis);
                if (deficit != Vector<double>.Zero)
                {
                    deficit *= new Vector<double>(points.FreeShare, rank);
                    (new Vector<double>(points.SquaredDeficit, rank) + deficit * deficit)
                        .CopyTo(points.SquaredDeficit, rank);
                    waked += WakedShare(deficit * windMs, sideways, rotor.DiameterM, points.Weight);
                }
            }

            waked.CopyTo(_wakedShares, rank);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> WakedShare(Vector<double> deficitMs, Vector<double> sideways, double diameterM, double share)
    {
        // Without scatter the hub alone decides whether a rotor is too far to the side, as in FLORIS.
        var widestM = Vector.Create(_isScattered ? SideDiameters * diameterM : double.PositiveInfinity);
        var inWake = Vector.GreaterThan(deficitMs, Vector.Create(WakedFromMs))
            & Vector.LessThan(Vector.Abs(sideways), widestM);
        return Vector.ConditionalSelect(inWake, Vector.Create(share), Vector<double>.Zero);
    }

    private void AddTurbulence(in Wake wake, int source, double ambient, double ambientFactor)
    {
        var strength = ambientFactor * Math.Pow(wake.Induction, _added.InductionExponent);
        foreach (var (rank, decay) in _reach[source])
        {
            if (_wakedShares[rank] > 0)
            {
                var stirred = Stirred(rank, strength * decay, ambient);
                var (strongest, without) = _stirred[rank];
                _stirred[rank] = stirred > _turbulence[rank]
                    ? (source, _turbulence[rank])
                    : (strongest, Math.Max(without, stirred));
                _turbulence[rank] = Math.Max(_turbulence[rank], stirred);
            }
        }
    }

    /// <summary>A wake that comes and goes adds its variance for the time that it is there.</summary>
    private double Stirred(int rank, double inWake, double ambient)
    {
        var added = inWake * (_isScattered ? Math.Sqrt(_wakedShares[rank]) : _wakedShares[rank]);
        return Math.Sqrt(ambient * ambient + added * added);
    }

    /// <summary>One point of the rotor's grid, in diameters from the hub, in one direction, on every turbine.</summary>
    /// <param name="Turn">The tangent of that direction's angle to the mean one.</param>
    /// <param name="Weight">Its share of the rotor and of the time.</param>
    private sealed record RotorPoints(
        double Across,
        double Up,
        double Turn,
        double Weight,
        double[] AcrossM,
        double[] HeightM,
        double[] FreeShare,
        double[] SquaredDeficit)
    {
        /// <summary>Where the turbines from a rank on lie, from the axis of a wake.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Vector<double> SidewaysM, Vector<double> OffAxisM2) From(
            int rank, Vector<double> downwindM, double acrossM, double heightM)
        {
            var sideways = new Vector<double>(AcrossM, rank) - Vector.Create(acrossM) + downwindM * Turn;
            var upwards = new Vector<double>(HeightM, rank) - Vector.Create(heightM);
            return (sideways, sideways * sideways + upwards * upwards);
        }
    }
}
