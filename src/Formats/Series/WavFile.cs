using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using NAudio.Wave;

namespace FarmTwin.Formats.Series;

/// <summary>A recording as WAV. Its channels are called 1, 2 and so on; whole numbers run from −1 to 1.</summary>
internal static class WavFile
{
    public static bool Begins(ReadOnlySpan<byte> start) => start.StartsWith("RIFF"u8) && start.EndsWith("WAVE"u8);

    public static Recording Read(Stream stream, IReadOnlyCollection<string> wanted)
    {
        try
        {
            using var reader = new WaveFileReader(stream);
            return Read(reader, wanted);
        }
        catch (Exception flaw) when (flaw is FormatException or ArgumentException or DivideByZeroException)
        {
            throw new InvalidInputException(
                $"this WAV file cannot be read. Save it as PCM or floats. ({flaw.Message})");
        }
    }

    /// <summary>As floats, which keep each channel's own unit.</summary>
    public static void Write(Stream stream, int rateHz, params double[][] channels)
    {
        using var writer = new WaveFileWriter(stream, WaveFormat.CreateIeeeFloatWaveFormat(rateHz, channels.Length));
        for (var frame = 0; frame < channels[0].Length; frame++)
        {
            Array.ForEach(channels, channel => writer.WriteSample((float)channel[frame]));
        }
    }

    private static Recording Read(WaveFileReader reader, IReadOnlyCollection<string> wanted)
    {
        var format = reader.WaveFormat.AsStandardWaveFormat();
        InvalidInputException.ThrowIfOutside(format.SampleRate, 1, 1e7, "its sampling rate");
        InvalidInputException.ThrowIfOutside(format.Channels, 1, 64, "the number of its channels");
        InvalidInputException.ThrowIfOutside(
            reader.Length / format.BlockAlign, 2, Recording.MostSamples, "the number of its samples");
        ImmutableArray<string> names = [.. Enumerable.Range(1, format.Channels).Select(number => $"{number}")];
        var kept = names.Index().Where(name => wanted.Contains(name.Item))
            .Select(name => (name.Index, Name: name.Item, Values: new List<double>()))
            .ToList();
        var samples = new RawSourceWaveStream(reader, format).ToSampleProvider();
        var block = new float[4096 * format.Channels];
        while (kept.Count > 0 && samples.Read(block) is var count and > 0)
        {
            foreach (var (channel, name, values) in kept)
            {
                for (var i = channel; i < count - count % format.Channels; i += format.Channels)
                {
                    values.Add(float.IsFinite(block[i]) ? block[i] : throw new InvalidInputException(
                        $"channel {name} holds a value that is no number."));
                }
            }
        }

        return new(
            [.. Enumerable.Range(0, kept.FirstOrDefault().Values?.Count ?? 0)
                .Select(frame => (double)frame / format.SampleRate)],
            kept.ToDictionary(channel => channel.Name, channel => new Signal(channel.Name, null, [.. channel.Values])),
            names);
    }
}
