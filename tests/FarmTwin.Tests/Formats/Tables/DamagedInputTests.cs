using System.Globalization;
using System.Text;
using FarmTwin.Core;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;
using FarmTwin.Formats.Yaml;
using static FarmTwin.Tests.Support.Packed;

namespace FarmTwin.Tests.Formats;

/// <summary>Whatever is done to a sound file, each reader gives a result or a refusal, in bounded memory.</summary>
public class DamagedInputTests
{
    private const int Trials = 400;
    private const long MostAllocatedBytes = 200 << 20;

    private const string Long =
        "# Turbine: A\ntime;turbine;ws;power (kW)\n30/04/2023 12:10;A;8,5;1.200,5\n30/04/2023 12:20;A;9;900\n";
    private const string Wide =
        ",T1,,T2,\ntime,ws,p,ws,p\n2024-01-01T00:00:00+01:00,8,900,9,1100\n2024-01-01 00:10,8,9,9,1\n";

    private static readonly string[] Oddities =
        [.. "\",;\n#-:.e09 []{}&*!|'\0".Select(mark => $"{mark}"), "1e308", "-1", "99999999999", "NaN", "null", "9999"];

    private static readonly Dictionary<string, (Func<byte[]> Sound, Action<InputFile> Read)> Readers = new()
    {
        ["long.csv"] = (Text(Long), ReadScada),
        ["wide.csv"] = (Text(Wide), ReadScada),
        ["scada.gz"] = (() => Gzip(Long), ReadScada),
        ["scada.zip"] = (() => Zip(("a.csv", Text(Long)()), ("b.csv", Text(Wide)())), ReadScada),
        ["scada.xlsx"] = (() => Workbook(("A", [["time", "ws", "p"], ["45108", "8", "1"]])), ReadScada),
        ["scada.json"] = (Text("""[{"time": "2024-04-01T00:00Z", "windSpeedMs": 8.1, "powerKw": 930}]"""), ReadScada),
        ["scada.parquet"] = (() => ParquetOf((Samples.Start, "A", 8, 900)).GetAwaiter().GetResult(), ReadScada),
        ["layout.csv"] = (
            Text("name,lat,lon,rated power,commissioned\nA,52.4,-0.9,2050,2016-04-15\nB,52.5,-0.9,2.05,15/04/2016\n"),
            file => LayoutReader.Read(file)),
        ["floris.yaml"] = (
            Text("farm: {layout_x: [0, 630], layout_y: [0, 0], turbine_type: [nrel_5MW]}"),
            file => Plant.Read(file, FileSet.None)),
        ["windio.yaml"] = (
            Text("""
                layouts: [{coordinates: {x: [0, 650], y: [0, 0]}}]
                turbines:
                  {hub_height: 110, rotor_diameter: 130, performance: {
                    rated_power: 3350000, rated_wind_speed: 9.8, cutin_wind_speed: 4, cutout_wind_speed: 25,
                    Ct_curve: {Ct_values: [0.8, 0.1], Ct_wind_speeds: [4, 25]}}}
                """),
            file => Plant.Read(file, FileSet.None)),
        ["study.yaml"] =
            (Text(Grains.StudyGrainTests.Yaml), file => new StudyFile(file, FileSet.None).Plan(twin: null)),
        ["months.yaml"] =
            (Example("farm-months"), file => new SimulationFile(file, FileSet.None).TenMinute(twin: null)),
        ["seconds.yaml"] = (Example("farm-faults"), file => new SimulationFile(file, FileSet.None).Live(twin: null)),
        ["gearbox.yaml"] = (Example("shaheen-gearbox"), file => GearboxFile.Read(file, FileSet.None)),
        ["turbine.yaml"] = (Example("my-turbine"), file => DesignFile.Read(file, FileSet.None)),
        ["rotor.txt"] = (Text(TurbineFileTests.Table), file => RotorTableFile.Read(file)),
        ["wind.wnd"] = (Text("! wind\n0 8 350 0 0 0.2 0 0\n10 12 10 0 0 0.2 0 1\n"), file => WindFile.Read(file)),
        ["run.csv"] = (Text("Time,M\nms,kN-m\n1000,100\n1500,-250.5\n2000,300\n"), ReadRecording),
        ["run.out"] = (Text("Title\n Time  M\n (s) (kN-m)\n 1.0  100\n 1.5 -250.5\n"), ReadRecording),
        ["packed.outb"] = (() => RecordingReaderTests.Binary(1), ReadRecording),
        ["plain.outb"] = (() => RecordingReaderTests.Binary(4), ReadRecording),
        ["vibration.wav"] = (Wav, file => RecordingReader.Read(file, "1")),
        ["fault"] = (Text("pitch-actuator-1:dynamics=3.42/0.9,from=20,to=30,ramp=5"), ReadFault),
    };

    public static TheoryData<string> Kinds => [.. Readers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_damaged_file_gives_a_result_or_a_refusal(string kind)
    {
        var random = new Random(1);
        var sound = Readers[kind].Sound();
        var read = Readers[kind].Read;
        var refused = 0;
        read(InputFile.FromBytes(kind, sound));
        for (var trial = 0; trial < Trials; trial++)
        {
            var bytes = Damaged(sound, random);
            var before = GC.GetAllocatedBytesForCurrentThread();

            var failure = Record.Exception(() => read(InputFile.FromBytes(kind, bytes)));

            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(
                failure is null or InvalidInputException && allocated < MostAllocatedBytes,
                $"{allocated} bytes for {Convert.ToBase64String(bytes)}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void The_quick_ways_for_numbers_and_times_agree_with_the_general_ones()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var number = random.GetString("0123456789012345678901234567890123456789.-", random.Next(18));
            if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            {
                Assert.Equal(value, NumberStyle.Point.Parse(number));
            }

            var time = Encoding.Latin1.GetString(Damaged(Text("2024-02-28T23:50:00-01:30")(), random));
            if (WrittenTime.ParseFullIso(time) is { } quick)
            {
                Assert.Equal(WrittenTime.Parse(time, DateOrder.Dmy, NumberStyle.Point), quick);
            }
        }
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var oddity = Encoding.UTF8.GetBytes(random.GetItems(Oddities, 1)[0]);
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[random.Next(bytes.Length)..]],
                2 or 3 => [.. bytes[..at], .. oddity, .. bytes[at..]],
                < 8 => [.. bytes[..at], .. oddity, .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    private static Func<byte[]> Text(string text) => () => Encoding.UTF8.GetBytes(text);

    /// <summary>Without its comments, so that the damage falls on what is read.</summary>
    private static Func<byte[]> Example(string name) => () => Encoding.UTF8.GetBytes(string.Concat(
        File.ReadLines(Path.Combine(ReferenceData.Repository, "examples", $"{name}.yaml"))
            .Select(line => line.Split('#')[0].TrimEnd() + "\n")));

    private static byte[] Wav()
    {
        using var bytes = new MemoryStream();
        WavFile.Write(bytes, 100, [0, 1, -1, 0.5], [12, 12, 12, 12]);
        return bytes.ToArray();
    }

    private static void ReadScada(InputFile file) => Assert.All(
        Samples.Records(ScadaFiles.Read([file], new()).Tables).SelectMany(turbine => turbine.Value),
        record => Assert.True(
            DataTime.IsPlausible(record.Start) && (record.Readings.PowerKw ?? 0) is >= -1000 and <= 30_000));

    private static void ReadRecording(InputFile file) => RecordingReader.Read(file, "M");

    private static void ReadFault(InputFile file)
    {
        using var text = new StreamReader(file.Open());
        FaultSpec.Parse(text.ReadToEnd(), new(Nrel5Mw.Design));
    }
}
