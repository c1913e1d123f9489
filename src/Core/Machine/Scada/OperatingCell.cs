namespace FarmTwin.Core.Scada;

/// <summary>
/// A cell of the plane of power against speed. The grid is stored, and knows no rating: its steps are 0.5 % in speed,
/// and in power 0.6 % at 2 MW. Bin 0 of either is at or below nothing.
/// </summary>
internal readonly record struct OperatingCell(int Code)
{
    private const int Bits = 12;
    private const int Mask = (1 << Bits) - 1;
    private const double PowerBinsPerRoot = 8;
    private const double SpeedBinsPerEFold = 200;
    private const double StillRpm = 0.1;

    public int PowerBin => Code & Mask;

    public int SpeedBin => (Code >> Bits) & Mask;

    /// <summary>The generator's speed stands in where the rotor's is missing.</summary>
    public bool IsOfGenerator => Code >> (2 * Bits) != 0;

    public double PowerKw => PowerTopKw(PowerBin - 0.5);

    public double SpeedRpm => SpeedTopRpm(SpeedBin - 0.5);

    /// <summary>Null without a power or a speed.</summary>
    public static OperatingCell? Of(in Readings readings)
    {
        var rotorRpm = readings[Channel.RotorSpeed];
        if (readings.PowerKw is not { } powerKw || (rotorRpm ?? readings[Channel.GeneratorSpeed]) is not { } rpm)
        {
            return null;
        }

        static int Bin(double position) => (int)Math.Clamp(Math.Ceiling(position), 0, Mask);
        return new(Bin(PowerBinsPerRoot * Math.Sqrt(Math.Max(0, powerKw)))
            | (Bin(SpeedBinsPerEFold * Math.Log(Math.Max(StillRpm, rpm) / StillRpm)) << Bits)
            | ((rotorRpm is null ? 1 : 0) << (2 * Bits)));
    }

    /// <summary>A bin's upper edge.</summary>
    public static double PowerTopKw(double bin) => bin < 0 ? 0 : Math.Pow(bin / PowerBinsPerRoot, 2);

    public static double SpeedTopRpm(double bin) => bin < 0 ? 0 : StillRpm * Math.Exp(bin / SpeedBinsPerEFold);
}
