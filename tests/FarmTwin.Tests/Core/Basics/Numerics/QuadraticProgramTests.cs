using FarmTwin.Core.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Tests.Core.Numerics;

public class QuadraticProgramTests
{
    private static readonly MatrixBuilder<double> Matrices = Matrix<double>.Build;
    private static readonly VectorBuilder<double> Vectors = Vector<double>.Build;

    [Fact]
    public void Random_problems_meet_the_KKT_conditions_from_any_start()
    {
        var bound = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var (hessian, rows, gradient, lower, upper) = Problem(seed);
            var program = new QuadraticProgram(hessian, rows, new double[rows.RowCount]);
            var multipliers = new double[rows.RowCount];

            // The second solve starts from the answer to the opposite problem.
            foreach (var own in new[] { gradient, -gradient })
            {
                var solution = program.Solve(own, lower, upper, multipliers, 500);

                Assert.NotNull(solution);
                var residual = hessian * solution + own + rows.TransposeThisAndMultiply(Vectors.Dense(multipliers));
                Assert.InRange(residual.InfinityNorm(), 0, 1e-7);
                foreach (var (row, value) in (rows * solution).Index())
                {
                    Assert.InRange(value, lower[row] - 1e-6, upper[row] + 1e-6);
                    Assert.Equal(
                        multipliers[row] switch { > 0 => upper[row], < 0 => lower[row], _ => value }, value, 1e-6);
                }

                bound += multipliers.Count(multiplier => multiplier != 0);
            }
        }

        Assert.InRange(bound, 2000, int.MaxValue);
    }

    [Fact]
    public void With_no_limit_active_it_gives_the_closed_form()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var (hessian, rows, gradient, lower, upper) = Problem(seed);
            Array.Fill(lower, -1e6);
            Array.Fill(upper, 1e6);

            var solution = new QuadraticProgram(hessian, rows, new double[rows.RowCount])
                .Solve(gradient, lower, upper, new double[rows.RowCount], 1);

            Assert.InRange((solution! - hessian.LU().Solve(-gradient)).InfinityNorm(), 0, 1e-9);
        }
    }

    [Fact]
    public void A_warm_start_needs_one_iteration_where_a_cold_one_runs_out()
    {
        var program = new QuadraticProgram(Matrices.DenseIdentity(3), Matrices.DenseIdentity(3), new double[3]);
        double[]? Solve(double pull, double[] start, int iterations) =>
            program.Solve(Vectors.Dense([-pull, pull, 0.5]), [-1, -1, -1], [1, 1, 1], start, iterations)?.ToArray();
        var warm = new double[3];
        Solve(2, warm, 10);

        Assert.Null(Solve(3, new double[3], 1));
        Assert.Equal([1, -1, -0.5], Solve(3, warm, 1)!.Select(value => Math.Round(value, 8)));
    }

    [Fact]
    public void Rows_that_contradict_have_no_solution_unless_one_is_soft()
    {
        // The cost x² / 2 under x ≥ 2 and x ≤ 1. Soft by 1, the first costs (2 − x)² / 2, which is least at 1.
        double? Solve(double softness, double most) =>
            new QuadraticProgram(Matrices.DenseIdentity(1), Matrices.Dense(2, 1, 1), [softness, 0])
                .Solve(Vectors.Dense(1), [2, -9], [9, most], new double[2], 50)?[0];

        Assert.Null(Solve(0, 1));
        Near.Relative(1, Solve(1, 5), 1e-9);
        Near.Relative(0.5, Solve(1, 0.5), 1e-9);
    }

    /// <summary>Feasible, with more rows than unknowns, a repeated row and an equality.</summary>
    private static (Matrix<double>, Matrix<double>, Vector<double>, double[], double[]) Problem(int seed)
    {
        var random = new Random(seed);
        var normal = new Normal(random);
        var size = random.Next(2, 17);
        var root = Matrices.Random(size, size, normal);
        var rows = Matrices.Random(random.Next(3, 53), size, normal);
        rows.SetRow(1, rows.Row(0));
        var inside = rows * Vectors.Random(size, normal);
        double[] Bounds(int side) =>
            [.. inside.Select((value, row) => value + (row == 2 ? 0 : side * random.NextDouble()))];
        var hessian = root.TransposeThisAndMultiply(root) + 0.1 * Matrices.DenseIdentity(size);
        return (hessian, rows, 10 * Vectors.Random(size, normal), Bounds(-1), Bounds(1));
    }
}
