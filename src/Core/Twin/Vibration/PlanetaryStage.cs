namespace FarmTwin.Core.Vibration;

/// <summary>A planetary stage with a fixed ring and evenly spaced planets, by its teeth.</summary>
internal sealed record PlanetaryStage(int Sun, int Planet, int Ring, int Planets)
{
    /// <summary>The test bed of Renewable Energy 103 (2017).</summary>
    public static PlanetaryStage Paper { get; } = new(31, 31, 95, 3);

    public double SunTurnsPerCarrierTurn() => 1 + (double)Ring / Sun;

    public PlanetaryStage Checked()
    {
        InvalidInputException.ThrowIfOutside(Planets, 1, 12, "The number of planets");
        InvalidInputException.ThrowIfOutside(Sun, 8, 500, "The sun's teeth");
        InvalidInputException.ThrowIfOutside(Planet, 8, 500, "A planet's teeth");

        // Shifted profiles move the ring a few teeth off the sun's and two planets'.
        InvalidInputException.ThrowIfOutside(
            Ring, Sun + 2 * Planet - 6, Sun + 2 * Planet + 6, "With that sun and planet, the ring's teeth");
        return this;
    }

    public override string ToString() => $"{Sun}/{Planets}×{Planet}/{Ring}";
}
