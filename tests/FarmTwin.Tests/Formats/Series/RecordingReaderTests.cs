using System.Text;
using FarmTwin.Core;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Formats;

public class RecordingReaderTests
{
    private static readonly double[] Loads = [100, -250.5, 300];

    [Theory]
    [InlineData("Time,M\n1,100\n1.5,-250.5\n2,300\n", null)]
    [InlineData("time [ms];m [kNm]\n1000;100\n1500;-250,5\n\n2000;300\n", "kNm")]
    [InlineData("Time,M\nms,kN-m\n1000,100\n1500,-250.5\nTime,M\n2000,300\n", "kN-m")]
    [InlineData("\nA 5\" title, with commas\n\nTime\tM\n(s)\t(kN-m)\n1\t1E2\n1.5\t-2.505E+02\n2\t3E2\n", "kN-m")]
    [InlineData("Title\n   Time      M  \n  (sec)  (kN-m)\n    1.0    100\n    1.5 -250.5\n    2.0    300\n", "kN-m")]
    public void Text_gives_the_same_series_however_it_is_laid_out(string text, string? unit)
    {
        var recording = RecordingReader.Read(TextFile(text), "M");

        Assert.Equal([1, 1.5, 2], recording.Seconds);
        Assert.Equal(Loads, recording.Signals["M"].Values);
        Assert.Equal(unit, recording.Signals["M"].Unit);
    }

    [Fact]
    public void Times_in_ISO_8601_give_the_start()
    {
        var recording = RecordingReader.Read(
            TextFile("timestamp,M\n2024-01-01T01:00:00+01:00,1\n2024-01-01T00:00:00.25Z,2\n"), "M");

        Assert.Equal((Start, 0.25), (recording.Start, recording.DurationSeconds));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Each_binary_layout_gives_the_same_series_and_is_refused_when_cut(short layout)
    {
        var bytes = Binary(layout);
        var recording = RecordingReader.Read(InputFile.FromBytes("run.outb", bytes), "m");

        Assert.Equal([1, 1.5, 2], recording.Seconds);
        Assert.Equal(Loads, recording.Signals["m"].Values);
        Assert.Equal("kN·m", recording.Signals["m"].Unit);
        for (var length = 2; length < bytes.Length; length++)
        {
            var cut = InputFile.FromBytes("run.outb", bytes[..length]);
            Assert.Contains(
                "cut short", Assert.Throws<InvalidInputException>(() => RecordingReader.Read(cut, "m")).Message);
        }
    }

    /// <summary>The mean is NumPy's.</summary>
    [Fact]
    public void Files_of_older_FAST_versions_are_read()
    {
        var spar = RecordingReader.Read(ReferenceData.Open("openfast/floating_spar.outb"), "RootMyc1");
        var text = RecordingReader.Read(ReferenceData.Open("openfast/text_format.out"), "GenPwr");

        Near.Relative(5919.06718, spar.Signals["RootMyc1"].Values.Average(), 1e-7);
        Assert.Equal((30, 60, 2310), (text.Seconds[0], text.DurationSeconds, text.Signals["GenPwr"].Values[0]));
    }

    [Theory]
    [InlineData("Time,M\n0,1\n0,2\n", "line 3: the time does not increase")]
    [InlineData("Time,M\n0,1\n1,NaN\n", "line 3: 'NaN' in column 'M'")]
    [InlineData("Time,M\n0,1\n1,\n2,3\n", "line 3: '' in column 'M'")]
    [InlineData("Time,M,M\n0,1,2\n", "2 columns are called 'M'")]
    public void A_flaw_is_refused_with_its_place(string text, string message) => Assert.Contains(
        message, Assert.Throws<InvalidInputException>(() => RecordingReader.Read(TextFile(text), "M")).Message);

    /// <summary>Two channels, of which the second is packed as 2 × load + 10.</summary>
    public static byte[] Binary(short layout)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var width = layout == 4 ? 7 : 10;
        writer.Write(layout);
        writer.Write(layout == 4 ? BitConverter.GetBytes((short)width) : []);
        Array.ForEach([2, 3], writer.Write);
        Array.ForEach<double>(layout == 1 ? [100, -7] : [1, 0.5], writer.Write);
        Array.ForEach<float>(layout == 3 ? [] : [1, 2, 0, 10], writer.Write);
        writer.Write(3);
        string[] texts = ["Time", "Other", "M", "(s)", "(-)", "(kN·m)"];
        writer.Write(Encoding.Latin1.GetBytes("run" + string.Concat(texts.Select(text => text.PadRight(width)))));
        Array.ForEach<int>(layout == 1 ? [93, 143, 193] : [], writer.Write);
        foreach (var load in Loads)
        {
            writer.Write(new byte[layout == 3 ? 8 : 2]);
            writer.Write(layout == 3 ? BitConverter.GetBytes(load) : BitConverter.GetBytes((short)(2 * load + 10)));
        }

        return stream.ToArray();
    }
}
