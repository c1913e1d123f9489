using FarmTwin.Core;
using FarmTwin.Core.Signals;

namespace FarmTwin.Tests.Core.Signals;

public class SignalDayTests
{
    private static readonly NamedSignal Oil = new("oil", "°C");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Columns_laid_over_each_other_read_as_the_latest_value_of_each_second(int seed)
    {
        var random = new Random(seed);
        var bySecond = Enumerable.Repeat(double.NaN, 1800).ToArray();
        var stored = SignalDay.Empty;
        for (var import = 0; import < 12; import++)
        {
            var step = random.GetItems([7, 60, 300, 600], 1)[0];
            var slots = Enumerable.Range(0, 1800)
                .Where(second => second % 600 % step == 0 && random.Next(3) == 0)
                .Select(start => new Slot(start, Math.Min(step, 600 - start % 600)))
                .ToArray();
            var values = Array.ConvertAll(slots, _ => random.Next(8) == 0 ? double.NaN : random.Next(100));
            foreach (var (slot, value) in slots.Zip(values))
            {
                Array.Fill(bySecond, value, slot.Start, slot.Seconds);
            }

            stored = SignalDay.Decode(new SignalDay([new(Oil, slots, values)]).Over(stored).Encode());
        }

        var means = bySecond.Chunk(600).Select(interval => interval.Where(double.IsFinite).Average());
        Assert.Equal(means, stored.Columns[0].Every(600).Select(step => step.Value), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData("mean", 350, 20, 185)]
    [InlineData("angle", 350, 20, 5)]
    [InlineData("angle", -30, 10, -10)]
    [InlineData("deviation", 1, 7, 5)]
    [InlineData("least", 3, 4, 3)]
    [InlineData("most", 3, 4, 4)]
    public void Each_kind_of_signal_is_averaged_in_its_own_way(
        string kind, double first, double second, double expected)
    {
        var signal = Oil with { Averaging = Names.Parse<Averaging>(kind, "kind") };

        Assert.Equal(expected, signal.Over([new(0, 60), new(60, 60), new(120, 60)], [first, second, double.NaN]));
    }

    [Fact]
    public void Only_the_wanted_signals_are_decoded_and_a_meters_reading_keeps_its_digits()
    {
        Slot[] slots = [new(0, 600)];
        var block = new SignalDay([new(Oil, slots, [61]), new(new("meter", "kWh"), slots, [123_456_789.125])]).Encode();

        var column = Assert.Single(SignalDay.Decode(block, signal => signal.Name == "meter").Columns);

        Assert.Equal([123_456_789.125], column.Values);
    }

    [Fact]
    public void Any_flipped_bit_or_cut_is_found()
    {
        var block = new SignalDay([new(Oil, [new(0, 600)], [61])]).Encode();

        Assert.All(Enumerable.Range(0, 8 * block.Length), bit =>
        {
            byte[] damaged = [.. block];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<InvalidDataException>(() => SignalDay.Decode(damaged));
            Assert.Throws<InvalidDataException>(() => SignalDay.Decode(block[..(bit / 8)]));
        });
    }
}
