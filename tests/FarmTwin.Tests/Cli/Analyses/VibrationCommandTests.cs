using FarmTwin.Core.Experiments;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using NAudio.Wave;

namespace FarmTwin.Tests.Cli;

public class VibrationCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Fact]
    public async Task CSV_floats_and_whole_numbers_with_a_tachometer_on_the_sun_agree()
    {
        var (values, rpm) = new SimulatedGearbox(OperatingClass.I, 0, Seconds: 30).Record(seed: 1);
        using (var pcm = new WaveFileWriter(twin.Scratch["pcm.wav"], new WaveFormatExtensible(25_600, 24, 2)))
        {
            foreach (var (value, turns) in values.Zip(SimulatedGearbox.Signal(values, rpm).CarrierTurns))
            {
                var pulse = turns * 126 / 31 * 8 % 1 < 0.2 ? 1 << 22 : 0;
                var level = (int)(value * (1 << 19));
                pcm.Write([.. BitConverter.GetBytes(pulse)[..3], .. BitConverter.GetBytes(level)[..3]], 0, 6);
            }
        }

        async Task<double> Fm0(string file, params string[] flags) =>
            (await CommandResult.Of(["vibration", file, "--json", .. flags]))
            .Json().GetProperty("recordings")[0].GetProperty("fm0").GetDouble();

        var floats = await Fm0(await Simulated("a.wav", "--seconds", "30"), "--spectrum", twin.Scratch["spectrum.csv"]);

        Near.Relative(floats, await Fm0(await Simulated("a.csv", "--seconds", "30")), 0.001);
        Near.Relative(floats, await Fm0(
            twin.Scratch["pcm.wav"], "--channel", "2", "--tachometer", "1", "--pulses", "8", "--shaft", "sun"), 0.05);
        Assert.Equal("31", File.ReadLines(twin.Scratch["spectrum.csv"]).Skip(1).Select(line => line.Split(','))
            .MaxBy(cells => ReferenceData.Number(cells[3]))![0]);
    }

    [Fact]
    public async Task A_speed_in_whole_numbers_is_refused_without_its_scale()
    {
        var (values, rpm) = new SimulatedGearbox(OperatingClass.I, 0, Seconds: 20).Record(seed: 1);
        using (var pcm = new WaveFileWriter(twin.Scratch["16.wav"], new WaveFormat(25_600, 16, 2)))
        {
            foreach (var sample in values.Zip(rpm).SelectMany(frame => new[] { frame.First, frame.Second }))
            {
                pcm.WriteSample((float)(sample / 20));
            }
        }

        (await CommandResult.Of("vibration", twin.Scratch["16.wav"])).WasRefused("--speed-scale");
        (await CommandResult.Of("vibration", twin.Scratch["16.wav"], "--speed-scale", "20")).Succeeded();
    }

    [Theory]
    [InlineData("t,acc\n0,1\n1,2\n", "", "--speed, --tachometer or --rpm")]
    [InlineData("acc,rpm\n1,12\n2,12\n", "", "--rate-hz")]
    [InlineData("t,acc,rpm\n0,1,12\n1,2,12\n", "", "the carrier turns 0.2 times")]
    [InlineData("t,acc,rpm\n0,1,12\n60,2,12\n", "", "cannot hold the harmonics")]
    [InlineData("t,acc,rpm\n", "", "no samples")]
    [InlineData("t,acc,rpm\n0,1,12\n", "--teeth 31,95,31", "the ring's teeth must be between")]
    [InlineData("RIFF....WAVEfmt ", "", "bad.csv")]
    public async Task A_recording_that_cannot_be_analysed_is_refused_with_the_cause(
        string text, string flags, string cause) =>
        (await CommandResult.Of(["vibration", twin.Scratch.Write("bad.csv", text), .. flags.Split(
            ' ', StringSplitOptions.RemoveEmptyEntries)])).WasRefused(cause);

    [Fact]
    public async Task A_twin_classes_recordings_trends_the_stationary_ones_and_raises_an_alarm()
    {
        var farm = new KnownLosses(seed: 1).Records.Where(turbine => turbine.Key == "T2").ToDictionary();
        (await twin.Run("ingest", "v", twin.Scratch.Write("v.csv", Samples.Csv(farm)), "--rated-power-kw", "2000"))
            .Succeeded();
        var healthy = await Simulated("h.wav");
        var spalled = await Simulated("s.wav", "--spalled");
        Task<CommandResult> Send(string file, DateTime at) =>
            twin.Run("vibration", file, "--farm", "v", "--turbine", "T2", "--start", $"{at:s}");
        List<DateTime> When(Func<Readings, bool> holds) =>
            [.. farm["T2"].Where(record => holds(record.Readings)).Select(record => record.Start)];

        Assert.Contains("skipped", (await Send(spalled, When(now => now.PowerKw <= 0)[0])).Succeeded().Output);
        Assert.Contains("less sure", (await Send(spalled, When(now => now.PowerKw is > 200 and < 400)[0])).Output);
        (await Send(spalled, Samples.Start.AddDays(-1))).WasRefused("has no power and speed at");
        foreach (var (index, at) in When(now => now.PowerKw > 1990).Take(13).Index())
        {
            (await Send(index < 10 ? healthy : spalled, at)).Succeeded();
        }

        var brief = await Simulated("brief.wav", "--seconds", "20");
        Assert.Contains("too short", (await Send(brief, When(now => now.PowerKw > 1990)[13])).Output);
        var health = (await twin.Run("health", "v", "T2")).Succeeded().Output;
        Assert.Matches("gearbox alarm raised .* OPEN", health);
        Assert.Contains("T2", (await twin.Run("fleet", "v", "--status", "alarm")).Output);
    }

    [Fact]
    public async Task Exported_records_have_their_classes_and_import_again_unchanged()
    {
        var csv = twin.Scratch.Write("e.csv", Samples.Csv(Samples.Farm(100, Samples.Healthy)));
        (await twin.Run("ingest", "e", csv)).Succeeded();

        (await twin.Run("export", "e", "--out", twin.Scratch["out.csv"])).Succeeded();
        (await twin.Run(
            "export", "e", "T1", "--from", "2024-01-02T12:00", "--to", "2024-01-03", "--out", twin.Scratch["part.csv"]))
            .Succeeded();

        var lines = File.ReadAllLines(twin.Scratch["out.csv"]);
        Assert.Equal(File.ReadLines(csv), lines.Select(line => string.Join(',', line.Split(',')[..^4])));
        Assert.Equal(["I", "II", "III", "V", "class"], lines.Select(line => line.Split(',')[^4]).Distinct()
            .Except(["IV"]).Order(StringComparer.Ordinal));
        Assert.Equal(1 + 72, File.ReadLines(twin.Scratch["part.csv"]).Count());
        var again =
            (await twin.Run("ingest", "e", twin.Scratch["out.csv"], "--json")).Json().GetProperty("turbines")[0];
        Assert.Equal(14_400, again.GetProperty("repeated").GetInt32());
    }

    private async Task<string> Simulated(string name, params string[] flags)
    {
        (await CommandResult.Of(["simulate", "vibration", "--out", twin.Scratch[name], .. flags])).Succeeded();
        return twin.Scratch[name];
    }
}
