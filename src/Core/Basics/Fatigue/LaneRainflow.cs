using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Fatigue;

/// <summary>Miner's sum of one load in each lane. Loads are counted in blocks, lane by lane.</summary>
internal sealed class LaneRainflow<T>
    where T : unmanaged, ILanes<T>
{
    private const int Block = 256;

    private readonly T[] _loads = new T[Block];
    private readonly MinerSum[] _sums;
    private readonly RainflowCounter[] _counters;
    private int _count;

    public LaneRainflow(double slope)
    {
        _sums = [.. Enumerable.Range(0, T.Count).Select(_ => new MinerSum(slope))];
        _counters = Array.ConvertAll(_sums, sum => new RainflowCounter(sum.Add));
    }

    public void Add(T load)
    {
        _loads[_count++] = load;
        if (_count == Block)
        {
            Flush();
        }
    }

    public double[] Finish()
    {
        Flush();
        Array.ForEach(_counters, counter => counter.Finish());
        return Array.ConvertAll(_sums, sum => sum.Sum);
    }

    private void Flush()
    {
        var own = (stackalloc double[Block])[.._count];
        for (var lane = 0; lane < T.Count; lane++)
        {
            for (var i = 0; i < own.Length; i++)
            {
                own[i] = Lanes.Each(ref _loads[i])[lane];
            }

            _counters[lane].Add(own);
        }

        _count = 0;
    }
}
