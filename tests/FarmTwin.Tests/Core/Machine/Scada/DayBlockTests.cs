using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Scada;

public class DayBlockTests
{
    private static readonly ChannelSet Power = ChannelSet.Of(Channel.Power);

    [Fact]
    public void Parts_of_an_interval_merge_by_the_time_they_cover_and_a_repeat_counts_once()
    {
        var block = new DayBlock([]);

        Assert.Equal(new MergeTally { Added = 1 }, block.Merge([Part(0, 120, 1000)], Power));
        Assert.Equal(new MergeTally { Completed = 1 }, block.Merge([Part(120, 480, 2000)], Power));
        Assert.Equal(new MergeTally { Repeated = 1 }, block.Merge([Part(0, 120, 1000)], Power));
        Assert.Equal(1800, Only(block).PowerKw);
    }

    [Fact]
    public void A_later_part_wins_only_for_its_own_time()
    {
        var block = new DayBlock([Part(0, 600, 1000)]);

        Assert.Equal(new MergeTally { Replaced = 1 }, block.Merge([Part(60, 60, 2000)], Power));
        Assert.Equal(1100, Only(block).PowerKw);
    }

    [Fact]
    public void A_channel_that_the_later_source_lacks_is_kept_and_one_that_it_leaves_blank_is_not()
    {
        var stored = Samples.Readings((Channel.Power, 1), (Channel.Pitch, 2), (Channel.WindSpeed, 3));
        var block = new DayBlock([new(Samples.Start, 600, stored)]);

        block.Merge([Part(0, 600, 5)], Power.With(Channel.WindSpeed));

        Assert.Equal(Samples.Readings((Channel.Power, 5), (Channel.Pitch, 2)), Only(block));
    }

    [Fact]
    public void Directions_are_averaged_as_vectors_and_deviations_are_pooled()
    {
        static ScadaPart Half(int from, double direction, double wind) => new(
            Samples.Start.AddSeconds(from),
            300,
            Samples.Readings((Channel.WindDirection, direction), (Channel.WindSpeed, wind), (Channel.WindSpeedStd, 4)));

        var mean = Only(new DayBlock([Half(0, 350, 7), Half(300, 10, 13)]));

        Assert.Equal((0, 10, 5), (mean[Channel.WindDirection], mean.WindMs, mean[Channel.WindSpeedStd]));
        Assert.Null(mean.PowerKw);
    }

    /// <summary>The bytes are spelled out, since stores hold them: 2024-01-01 is Unix time 0x65920080.</summary>
    [Fact]
    public void The_stored_form_is_fixed()
    {
        const string Run = "8000926500000000" + "58020000" + "01000000";
        const string Column = "03" + "00000000" + "01000000" + "00007A44";

        // The checksum is zlib's.
        var bytes = Convert.FromHexString("02" + "01000000" + Run + "01" + Column + "5A8A9B12");

        Assert.Equal(bytes, PartCodec.Encode([Part(0, 600, 1000)]));
        Assert.Equal([Part(0, 600, 1000)], PartCodec.Decode(bytes));
    }

    [Fact]
    public void The_form_of_format_1_is_still_read()
    {
        var bytes = Convert.FromHexString(
            "01" + "02000000" + "00" + "8000926500000000" + "5802" + "08000000" + "00007A44" + "01" + "0000FA44");

        Assert.Equal([Part(0, 600, 1000), Part(600, 600, 2000)], Format1Parts.Decode(bytes));
    }

    [Fact]
    public void Any_parts_come_back_as_they_were_or_with_the_wanted_channels_alone()
    {
        var random = new Random(1);
        var channels = Enum.GetValues<Channel>();
        var parts = Enumerable.Range(0, 500).Where(_ => random.Next(5) > 0).Select(minute => new ScadaPart(
            Samples.Start.AddMinutes(minute),
            random.Next(3) == 0 ? 20 : 60,
            Samples.Readings([.. random.GetItems(channels, 9).Select(channel => (channel, random.NextDouble()))])))
            .ToArray();

        var block = PartCodec.Encode(parts);

        Assert.Equal(parts, PartCodec.Decode(block));
        Assert.Equal(
            parts.Select(part => (part.Readings.PowerKw, (double?)null)),
            PartCodec.Decode(block, Power).Select(part => (part.Readings.PowerKw, part.Readings.WindMs)));
    }

    private static ScadaPart Part(int from, int seconds, double powerKw) =>
        new(Samples.Start.AddSeconds(from), seconds, Samples.Readings((Channel.Power, powerKw)));

    private static Readings Only(DayBlock block) => Assert.Single(DayBlock.Records([.. block.Parts])).Readings;
}
