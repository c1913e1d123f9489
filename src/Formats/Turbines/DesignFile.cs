using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Turbines;

/// <summary>Reads a user's turbine for the dynamic model from YAML.</summary>
internal static class DesignFile
{
    public static TurbineSpec Read(InputFile file, FileSet files)
    {
        var root = YamlFile.Read(file, files).Allowing(
            "name", "ratedPowerKw", "rotorDiameterM", "rotorTable", "hubHeightM", "cutInWindMs", "ratedWindMs",
            "cutOutWindMs", "ratedSpeedRpm", "minimumSpeedRpm", "tiltDeg", "preconeDeg", "gearRatio",
            "gearboxEfficiency", "generatorEfficiency", "rotorInertiaKgM2", "bladeMassKg", "flapFrequencyHz",
            "edgeFrequencyHz", "towerFrequencyHz", "towerModalMassKg", "pitchRateDegS");
        var known = new TurbineSpec(
            root["name"]?.Text() ?? file.Stem,
            root.Required("ratedPowerKw").Number(10, 30_000),
            root.Required("rotorDiameterM").Number(10, 400));
        new Asset { RatedPowerKw = known.RatedPowerKw, RotorDiameterM = known.RotorDiameterM }.Validate(file.Name);

        var rpmPerTipMs = Units.RpmPerRadianPerSecond / (known.RotorDiameterM / 2);
        var spec = known with
        {
            RotorTable = root["rotorTable"] is { } path ? RotorTableFile.Read(path.Named(path.Text(), files)) : null,
            HubHeightM = root["hubHeightM"]?.Number(0.52 * known.RotorDiameterM, 400),
            CutInWindMs = root["cutInWindMs"]?.Number(1, 6),
            RatedWindMs = root["ratedWindMs"]?.Number(7, 18),
            CutOutWindMs = root["cutOutWindMs"]?.Number(15, 40),
            RatedSpeedRpm = root["ratedSpeedRpm"]?.Number((40 * rpmPerTipMs).Places(1), (130 * rpmPerTipMs).Places(1)),
            TiltDeg = root["tiltDeg"]?.Number(0, 12),
            PreconeDeg = root["preconeDeg"]?.Number(0, 10),
            GearRatio = root["gearRatio"]?.Number(1, 300),
            GearboxEfficiency = root["gearboxEfficiency"]?.Number(0.5, 1),
            GeneratorEfficiency = root["generatorEfficiency"]?.Number(0.5, 1),
            PitchRateDegS = root["pitchRateDegS"]?.Number(0.5, 50),
        };
        return WithStructure(spec, root);
    }

    /// <summary>A figure far from the scaled reference's is a slip of its unit, and would not run stably.</summary>
    private static TurbineSpec WithStructure(TurbineSpec spec, YamlValue root)
    {
        var usual = spec.Untuned();
        double? Near(string key, double scaled) => root[key]?.Number((scaled / 4).Trimmed(), (scaled * 4).Trimmed());
        var ratedRpm = spec.SpeedRadS * Units.RpmPerRadianPerSecond;
        var full = spec with
        {
            MinimumSpeedRpm = root["minimumSpeedRpm"]?.Number((0.1 * ratedRpm).Places(1), (0.85 * ratedRpm).Places(1)),
            RotorInertiaKgM2 = Near("rotorInertiaKgM2", usual.DriveTrain.RotorInertiaKgM2),
            BladeMassKg = Near("bladeMassKg", usual.Blade.MassKg),
            FlapFrequencyHz = Near("flapFrequencyHz", usual.Blade.FlapFrequencyHz),
            EdgeFrequencyHz = Near("edgeFrequencyHz", usual.Blade.EdgeFrequencyHz),
            TowerFrequencyHz = Near("towerFrequencyHz", usual.Tower.FrequencyRadS / Math.Tau),
            TowerModalMassKg = Near("towerModalMassKg", usual.Tower.ModalMassKg),
        };
        var design = full.Untuned();
        return design.Tower.ModalMassKg > 2 * TurbineDesign.BladeCount * design.Blade.MassKg
            ? full
            : throw new InvalidInputException(
                $"{root.File.Name}: 'towerModalMassKg' includes rotor and nacelle, and must be twice the blades'.");
    }
}
