using FarmTwin.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// Eq. 6.2 of Sánchez Sardi 2017 at one node of the schedule, with the states eliminated. The unknowns are the rates of
/// the pitch command and then of the torque command, as shares of their limits, each held over a block of steps.
/// </summary>
/// <remarks>
/// It predicts the change from the present point, driven by the nonlinear model's rates there. So a step from one node
/// to the next causes no bump, and no offset is left.
/// </remarks>
internal sealed class Horizon
{
    public const int Steps = 200;

    /// <summary>The speed's limits are held at every tenth step.</summary>
    public const int SpeedChecks = 20;

    // What costs as much as an error of 1 % in speed: 2 % in power, a sway of 2.5 cm/s, a fifteenth of the pitch's
    // full rate, and a fifth of the torque's. They trade the tower's load against the pitch drives' work.
    private const double PowerWeight = 0.5;
    private const double SwayWeight = 0.4;
    private const double PitchRateWeight = 0.15;
    private const double TorqueRateWeight = 0.05;

    /// <summary>A gust can put the speed's limits out of reach, so they are soft, but dearer than all else.</summary>
    private const double SpeedSoftness = 0.01;

    private const int Outputs = 3;

    /// <summary>The gradient for each of the errors in speed, power and sway rate, and for each of the rates.</summary>
    private readonly Matrix<double> _perError;

    private readonly Matrix<double> _perRate;
    private readonly Matrix<double> _speedsPerRate;

    public Horizon(ControlModel model, ControlLimits limits, Vector<double> node)
    {
        var linear = model.Linearised(node);
        var period = model.PeriodSeconds;
        var weights = Vector<double>.Build.Dense([1, PowerWeight, SwayWeight]) / Math.Sqrt(Steps);

        // Each output's change after k steps, if something of unit size is added to an entry at every step.
        var sums = new Matrix<double>[Steps + 1];
        var response = Output(limits, node);
        sums[0] = response * 0;
        for (var k = 1; k <= Steps; k++)
        {
            sums[k] = sums[k - 1] + response;
            response = response * linear.Transition;
        }

        // A command that moves at a step's start acts from the next state on.
        double Moved(int output, int k, int move)
        {
            var isPitch = move < Blocks;
            var entry = isPitch ? PitchCommand : TorqueCommand;
            var limit = isPitch ? limits.PitchRateRadS : limits.TorqueRateNmS;
            var from = BlockEdges[move % Blocks];
            var to = BlockEdges[move % Blocks + 1];
            return (sums[Math.Max(0, k - from)][output, entry] - sums[Math.Max(0, k - to)][output, entry])
                * limit * period;
        }

        Matrix<double> Weighted(int columns, Func<int, int, int, double> change) => Matrix<double>.Build.Dense(
            Steps * Outputs, columns, (row, column) =>
                weights[row % Outputs] * change(row % Outputs, row / Outputs + 1, column));
        Matrix<double> Checked(int columns, Func<int, int, int, double> change) => Matrix<double>.Build.Dense(
            SpeedChecks, columns, (check, column) => change(0, (check + 1) * Steps / SpeedChecks, column));
        double Drifted(int output, int k, int entry) => sums[k][output, entry];

        var moved = Weighted(2 * Blocks, Moved);
        _perError = moved.TransposeThisAndMultiply(Weighted(Outputs, (output, _, error) => output == error ? 1 : 0));
        _perRate = moved.TransposeThisAndMultiply(Weighted(Size, Drifted)) * linear.PerRate;
        _speedsPerRate = Checked(Size, Drifted) * linear.PerRate;
        Program = new(
            moved.TransposeThisAndMultiply(moved) + Effort(),
            Matrix<double>.Build.DenseIdentity(2 * Blocks).Stack(Travel(period)).Stack(Checked(2 * Blocks, Moved)),
            [.. Enumerable.Repeat(0.0, 4 * Blocks), .. Enumerable.Repeat(SpeedSoftness, SpeedChecks)]);
    }

    /// <summary>The step at which each block begins, and the horizon's end.</summary>
    public static ImmutableArray<int> BlockEdges { get; } = [0, 2, 6, 12, 20, 35, 60, 110, Steps];

    public static int Blocks => BlockEdges.Length - 1;

    /// <summary>
    /// Its rows are each rate; each command's travel by each block's end, in seconds at full rate; and the change that
    /// the commands make to the speed at each check, as a share of rated.
    /// </summary>
    public QuadraticProgram Program { get; }

    /// <param name="errors">Of speed and power, as shares of rated, and the sway rate.</param>
    public Vector<double> Gradient(Vector<double> errors, Vector<double> rates) =>
        _perError.Times(errors) + _perRate.Times(rates);

    /// <summary>The speed's change by each check if the commands stay, as a share of rated.</summary>
    public Vector<double> SpeedDrift(Vector<double> rates) => _speedsPerRate.Times(rates);

    /// <summary>Eq. 3.106.</summary>
    private static Matrix<double> Output(ControlLimits limits, Vector<double> node)
    {
        var output = Matrix<double>.Build.Dense(Outputs, Size);
        output[0, Speed] = 1 / limits.RatedSpeedRadS;
        output[1, Speed] = Math.Clamp(node[Torque], 0, limits.MostTorqueNm) / limits.RatedShaftPowerW;
        output[1, Torque] = node[Speed] / limits.RatedShaftPowerW;
        output[2, SwayRate] = 1;
        return output;
    }

    private static Matrix<double> Effort() => Matrix<double>.Build.DenseDiagonal(2 * Blocks, 2 * Blocks, move =>
        Math.Pow(move < Blocks ? PitchRateWeight : TorqueRateWeight, 2) * Length(move) / Steps);

    private static Matrix<double> Travel(double period) => Matrix<double>.Build.Dense(
        2 * Blocks, 2 * Blocks,
        (end, move) => end / Blocks == move / Blocks && move <= end ? Length(move) * period : 0);

    private static int Length(int move) => BlockEdges[move % Blocks + 1] - BlockEdges[move % Blocks];
}
