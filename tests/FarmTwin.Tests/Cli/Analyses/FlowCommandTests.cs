namespace FarmTwin.Tests.Cli;

public sealed class FlowCommandTests : IDisposable
{
    private static readonly string[] Wind = ["--wind-speed", "8", "--wind-direction", "270", "--turbulence", "0.06"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task IEA_Task_37s_system_gives_its_published_annual_energy()
    {
        var system = ReferenceData.Paths("layouts/windio/wind_energy_system", "*.yaml")[0];

        var report = (await CommandResult.Of("flow", system, "--json")).Json();

        Near.Relative(366_941.57116, report.GetProperty("annualEnergyMwh").GetDouble(), 1e-6);
    }

    /// <summary>The first turbine stands in the free wind, and so has what FLORIS gives it on 3 × 3 points.</summary>
    [Theory]
    [InlineData("inputs/gch.yaml", 3)]
    [InlineData("inputs_floating/gch_fixed.yaml", 1)]
    public async Task FLORIS_files_are_read_with_their_turbines(string name, int count)
    {
        var file = ReferenceData.PathOf($"layouts/floris/examples/{name}");

        var turbines = (await CommandResult.Of(["flow", file, .. Wind, "--json"])).Json().GetProperty("turbines");

        Assert.Equal(count, turbines.GetArrayLength());
        Assert.Equal(1753.954459, turbines[0].GetProperty("powerKw").GetDouble(), 1e-5);
    }

    [Fact]
    public async Task A_Weibull_resource_is_integrated_over_its_speeds()
    {
        var file = _scratch.Write("system.yaml", """
            site:
              energy_resource:
                wind_resource:
                  wind_direction: [0, 180]
                  sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}
                  weibull_a: {data: [10, 10], dims: [wind_direction]}
                  weibull_k: {data: 2, dims: []}
                  turbulence_intensity: {data: 0.1, dims: []}
            wind_farm:
              layouts: [{coordinates: {x: [0], y: [0]}}]
              turbines:
                hub_height: 90
                rotor_diameter: 80
                performance:
                  power_curve: {power_values: [2e6, 2e6], power_wind_speeds: [10, 40]}
                  Ct_curve: {Ct_values: [0.5, 0.5], Ct_wind_speeds: [0, 40]}
            """);

        var report = (await CommandResult.Of("flow", file, "--json")).Json();

        // 2 MW for the 1/e of the year in which the wind is above its scale.
        Near.Relative(2 * 8760 / Math.E, report.GetProperty("annualEnergyMwh").GetDouble(), 1e-5);
    }

    [Theory]
    [InlineData("id,x,y\nA,0,0\nB,0,0", "A=1", "one place")]
    [InlineData("id,x,y\nA,0,0", "A=-1", "--cap")]
    [InlineData("id,x,y\nA,0,0", "A=NaN", "--cap")]
    [InlineData("id,x,y\nA,0,0", "B=1", "one of: A")]
    public async Task Nonsense_is_refused(string layout, string cap, string naming) =>
        (await CommandResult.Of(["flow", _scratch.Write("l.csv", layout), .. Wind, "--cap", cap])).WasRefused(naming);
}
