using MathNet.Numerics.Random;

namespace FarmTwin.Core.Numerics;

/// <summary>The one source of randomness. Neighbouring seeds give unrelated streams, on every platform.</summary>
internal static class Seeded
{
    public static Random Stream(int seed) => new Xoshiro256StarStar(seed, threadSafe: false);
}
