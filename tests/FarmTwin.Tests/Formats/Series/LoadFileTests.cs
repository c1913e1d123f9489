using FarmTwin.Core;
using FarmTwin.Core.Life;
using FarmTwin.Formats.Series;

namespace FarmTwin.Tests.Formats;

public class LoadFileTests
{
    private const string Header = "Time,RootMyb1,RootMxb1,TwrBsMxt,RotTorq\n0,1,2,3,4\n";

    [Fact]
    public void A_channel_that_nobody_named_is_left_out_if_it_cannot_be_read()
    {
        var (batches, notices) = Read(Header + "0.1,5,6,7,\n", _ => null);

        Assert.Equal([LoadKind.Blade, LoadKind.Edgewise, LoadKind.SideSide], batches.Select(batch => batch.Kind));
        Assert.EndsWith("RotTorq is left out.", Assert.Single(notices));
    }

    [Fact]
    public void A_named_one_is_refused_for_it() => Assert.Contains("'RotTorq'", Assert.Throws<InvalidInputException>(
        () => Read(Header + "0.1,5,6,7,\n", kind => kind == LoadKind.Torque ? "RotTorq" : null)).Message);

    [Fact]
    public void No_blade_channel_means_no_load_of_the_blade()
    {
        var (batches, _) = Read(Header + "0.1,5,6,7,8\n", kind => kind == LoadKind.Blade ? "none" : null);

        Assert.Equal([LoadKind.SideSide, LoadKind.Torque], batches.Select(batch => batch.Kind));
    }

    private static (List<LoadBatch> Batches, List<string> Notices) Read(string text, Func<LoadKind, string?> named) =>
        new LoadFile(Samples.Start, null, named, null).Read(Samples.TextFile(text));
}
