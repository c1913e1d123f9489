using FarmTwin.Core.Fatigue;

namespace FarmTwin.Tests.Core.Fatigue;

public class RainflowCounterTests
{
    public static TheoryData<string, string> Cases => new()
    {
        { "-2 1 -3 5 -1 3 -4 4 -2", "3×0.5 4×1.5 6×0.5 8×1 9×0.5" },
        { "2 -14 10 0 13 -9 11 -8 8 -9 15 -4 10 0 13 0", "10×2 13×0.5 16×1.5 17×0.5 19×0.5 20×1 22×1 29×0.5" },
        { "0 2 2 2 0", "2×1" },
        { "0 1 1 2 0", "2×1" },
        { "1 2 3 4 5", "4×0.5" },
        { "1 2", "1×0.5" },
        { "", "" },
        { "7", "" },
        { "3 3 3", "" },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_series_gives_its_cycles_wherever_it_is_cut(string series, string expected)
    {
        var loads = Array.ConvertAll(series.Split(' ', StringSplitOptions.RemoveEmptyEntries), ReferenceData.Number);
        for (var cut = 0; cut <= loads.Length; cut++)
        {
            var byRange = Count(loads[..cut], loads[cut..]).GroupBy(cycle => cycle.Range).OrderBy(range => range.Key);
            Assert.Equal(expected, string.Join(' ', byRange.Select(range => $"{range.Key}×{range.Sum(c => c.Count)}")));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_series_in_random_pieces_give_the_cycles_of_the_whole(int seed)
    {
        var random = new Random(seed);
        double[] loads = [.. Enumerable.Range(0, 2000).Select(_ => (double)random.Next(-9, 10))];

        Assert.Equal(Count(loads), Count([.. loads.Chunk(random.Next(1, 40))]));
    }

    [Fact]
    public void It_agrees_cycle_for_cycle_with_the_rainflow_package()
    {
        var expected = ReferenceData.Numbers("rainflow/ar1_10k_cycles.csv")
            .Select(row => (Math.Round(row["range"], 6), Math.Round(row["mean"], 6), row["count"]));
        var counted = Count([.. ReferenceData.Numbers("rainflow/ar1_10k_series.csv").Select(row => row["load"])])
            .Select(cycle => (Math.Round(cycle.Range, 6), Math.Round(cycle.Mean, 6), cycle.Count));

        Assert.Equal(expected.Order(), counted.Order());
    }

    [Fact]
    public void Miners_rule_sums_ranges_to_the_slope()
    {
        // 0.5·27 + 1.5·64 + 0.5·216 + 512 + 0.5·729 = 1094.
        Assert.Equal(1094, MinerSum.Of(Count([-2, 1, -3, 5, -1, 3, -4, 4, -2]), slope: 3), 1e-9);
        Assert.Equal(Math.Cbrt(109.4), MinerSum.EquivalentLoad(1094, slope: 3, seconds: 10), 1e-12);
        Assert.Equal(0, MinerSum.EquivalentLoad(0, slope: 3, seconds: 0));
    }

    /// <summary>A new counter for each piece, which gets only the residue of the one before.</summary>
    private static List<LoadCycle> Count(params double[][] pieces)
    {
        var cycles = new List<LoadCycle>();
        var counter = new RainflowCounter(cycles.Add);
        foreach (var piece in pieces)
        {
            var residue = counter.Residue;
            counter = new(cycles.Add);
            counter.Add([.. residue, .. piece]);
        }

        counter.Finish();
        return cycles;
    }
}
