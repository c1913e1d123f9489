using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Formats.Tables;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Formats.Series;

/// <summary>
/// Reads a recording of sensors and commands, in the columns that <c>simulate turbine --sensors</c> writes.
/// </summary>
internal static class SampleFile
{
    private const double ShortestStepSeconds = 0.002;

    /// <summary>A day at 100 Hz takes 2 GB of memory.</summary>
    private const int MostSamples = 8_640_000;

    /// <summary>An actuator's column holds its command.</summary>
    public static string Column(Part part) =>
        part < Part.PitchActuator1 ? PartName.Of(part).Name : $"{PartName.Of(part).Name}-command";

    /// <returns>The samples, and the time of the first if the file gives it.</returns>
    public static (SampleBatch Batch, DateTime? Start) Read(InputFile file, TurbineChoice turbine)
    {
        var design = turbine.ToDesign();
        var parts = new SensorSuite(design).Signals.Parts().ToList();
        var recording = RecordingReader.Read(file, parts.ConvertAll(Column));
        var lacking = parts.Select(Column).Where(name => !recording.Signals.ContainsKey(name)).ToList();
        if (lacking.Count > 0 || !recording.IsTimed)
        {
            throw new InvalidInputException($"{file.Name}: to diagnose a {turbine.Name}, it lacks the columns "
                + $"{Names.List(lacking.DefaultIfEmpty("Time"), most: 30)}. Is `type` right? "
                + "'simulate turbine --sensors' writes them.");
        }

        var seconds = recording.Seconds;
        InvalidInputException.ThrowIfOutside(seconds.Length, 2, MostSamples, $"{file.Name}: the number of rows");
        var step = Step(seconds);
        InvalidInputException.ThrowIfOutside(
            step, ShortestStepSeconds, design.StepSeconds, $"{file.Name}: the step in seconds");

        var samples = new Measurement[seconds.Length];
        foreach (var part in parts)
        {
            var signal = recording.Signals[Column(part)];
            var perUnit = SiPerUnit(part, signal, file);
            for (var index = 0; index < samples.Length; index++)
            {
                samples[index][part] = signal.Values[index] * perUnit;
            }
        }

        return (new(turbine, step, seconds, samples), recording.Start);
    }

    /// <summary>The mean step, leaving out gaps. One step will not do, as times may have few digits.</summary>
    private static double Step(double[] seconds)
    {
        var steps = seconds.Zip(seconds.Skip(1), (a, b) => b - a).Take(100_000).ToList();
        var usual = steps.Median();
        return steps.Where(step => step < 1.5 * usual).Average().Places(5);
    }

    private static double SiPerUnit(Part part, Signal signal, InputFile file)
    {
        static string Letters(string unit) => string.Concat(unit.Where(char.IsAsciiLetter)).ToUpperInvariant();
        var name = PartName.Of(part);
        var given = Unit.Find(signal.Unit ?? "");
        var own = Unit.Find(name.Unit);
        if (signal.Unit is null || Letters(signal.Unit) == Letters(name.Unit))
        {
            return name.SiPerUnit;
        }

        if (given is { IsEnergy: false } && given.Quantity == own?.Quantity)
        {
            return name.SiPerUnit * given.Factor / own.Factor;
        }

        throw new InvalidInputException($"{file.Name}: '{signal.Name}' must be in {name.Unit}, not {signal.Unit}.");
    }
}
