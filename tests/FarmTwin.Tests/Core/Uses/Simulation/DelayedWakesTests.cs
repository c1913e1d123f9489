using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wakes;

namespace FarmTwin.Tests.Core.Simulation;

public class DelayedWakesTests
{
    [Fact]
    public void A_stop_is_felt_800_metres_downwind_after_80_seconds_of_10_ms()
    {
        var solver = new FlowSolver([new(0, 0, 90, 126), new(800, 0, 90, 126)], new());
        var wakes = new DelayedWakes(solver, new(10, 0.8), directionDeg: 270, thrusts: [0.8, 0.8]);
        var waked = wakes.At(1);

        var winds = Enumerable.Range(1, 200).Select(_ =>
        {
            wakes.Advance([0, 0.8]);
            return wakes.At(1).MeanMs;
        }).ToList();

        Assert.InRange(waked.MeanMs, 6, 8.5);
        Assert.Equal(80, winds.FindIndex(windMs => windMs != waked.MeanMs));
        Assert.Equal(10, winds[^1], 0.01);
    }
}
