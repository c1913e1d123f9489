using System.IO.Compression;

namespace FarmTwin.Tests.Cli;

/// <summary>What windIO and FLORIS files say of the wind and the wakes is followed, or named as ignored.</summary>
public sealed class PlantFileTests : IDisposable
{
    // Three times with a packed and a missing speed, as the netCDF library writes them: 6 m/s, none, and 10 m/s.
    private const string Classic = """
        H4sIAAAAAAACA3N2cWNkYGBgBmIuIAaxWUoyc1MZUAE3TE15Zl5KfHFBamoKWJwRKs8DxEwg+Xi3zJycsMScUogJID2MfyQhaoqTE3NS49MS
        k0vyi4B8NpCcfUvVQ/d1ItVQtSxAISBm4APbk5JZlJpckpmfh2EXIxa7WEHi9QfgbJBZHEj+YUTzEwtUDQ9TxB9J53aI4B9J5hdQNiPzC7ha
        JgDCO3UsKAEAAA==
        """;

    private const string Version4 = """
        H4sIAAAAAAACA+2cTWgTQRTHZz9SQ9zWViNpxI/qTSo1lih6qLZutrYYU0lEi4Jp7G5xoU0kiQoqVEQqKn4g6FkRxIuC4FGwRw8exIOI4EG8
        eLIeFEHqx87OTNqs2Wqhegj/3+OlzMvMzntv3k7LJtOLfYnextCKkBwMEsFPzv1B1o5x+6cDUxMDfYm0rD2W17kWRfUM8RKSiUTfb26mr88C
        rHeSj2pYRV8lVeLt0Ek7b2ZLxyzLjMvMtHwloXMoku8U7NI29yQjgmjkU1SiIp9TV3XX/cZWSQpTiyxJkuKJQNGox81ONlhCukmgiVqUdtrm
        Xp1lk77ig9Ok2tkGX2e1HjdtJEw0R0k2ZZWHzZG4XigUTTufK1sld2oWTJvroEiONBMJ0dppW3GiC9K+erInkyHLaJ65j4n+PUYq0z+Qymb0
        nqRBtDXUrpAAG5Dq2WO4/QO8f9kes+iFD9/8uj5hj9lmtRuzkjixM8GSeOuvksiGNpNAkCWRtqPTwWVuGmSZtPKRvOv/y+AWlsHF/DK99ujo
        /tzocavK61qjo9NaL0tmozPSGVsazo1a2ZHccLlQJC1tOyqFE19M4j8VUvMqp8MPd707dX4HXUnVuVaT44c6E47/GrDKe8zr+qCIJ1CJ7MuP
        B98G9L7dtKNKhrYy691ZlaPMZz6Hj5dOXiPEdEokX7ILeRKkLsyV4PiswZSlz1+eoC5pBlu7JlaF2ZS+t1g4ZhXLtrNqtCTW8XI8YRXpTF2d
        G/Kuf13xjk2xjk0bjpojm7s6Ozo7YtvvvH7L6pDMVYdh6lNL25qKu5EgiYzTfIVYPTL75HilImNit1NZjKIiA/+6ItnChvnC3hbm1eSPvL9x
        6jlNb8Natp2K7De526lpF63hspPNJ3yLbIiwbiJZKr35p3jjTeHQPXepusX9EfbcH7WyWTumyfF5VxtLwp1FvtUduXZZcf1LUqtCljh3aXj2
        fpfsz+wjUb4VRtjOUtM/iW87bPEIeXrkxfma1S18k32qW+RVcHFi/SeyYIhg1QULlrr76PvYO7exSx9Ist/Q1QPEXwNTnuC9dsXHrvrYBdeX
        EAAAAAAAAAAAAPwn9qUNQyK/P10XzwO8xNo8hmD18wEAAAAA1B+DcnT6gxKdhkAgEAgEAoFAIBAIBFK/Mt/PC4a6PQa16gcAAAAA6hB6fKFy
        tmZoLzMq/HsD2hlxiCNGzzWkjV4jbaR0g51r2CKzUwlmrpwrWeWZAw5znESa71mNjeeubMMiAQAAAAvOBZ0pZXIcCoVCoVAoFAqFQqFQaP2p
        3/cFWn2eFlwfrG57/78QAAAAAOoXyfNB/i+yod95qFgAAA==
        """;

    /// <summary>100 kW for each m/s.</summary>
    private const string Straight = "power_curve: {power_wind_speeds: [0, 40], power_values: [0, 4e6]}";

    private static readonly string[] Wind = ["--wind-speed", "8", "--wind-direction", "270", "--turbulence", "0.06"];
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The powers are those of FLORIS 4.6.6 on the same input.</summary>
    [Theory]
    [InlineData("gauss", "crespo_hernandez", 1, 925.3144, 396.3589, 453.7384)]
    [InlineData("gauss", "crespo_hernandez", 3, 919.6134, 487.5989, 483.4884)]
    [InlineData("jensen", "crespo_hernandez", 3, 919.6134, 600.9583, 555.2431)]
    [InlineData("gauss", "none", 1, 925.3144, 396.3589, 435.778)]
    public async Task Density_height_and_wake_parameters_give_FLORISs_powers(
        string wake, string turbulence, int points, params double[] powersKw)
    {
        var result = await Flow(
            Floris($$"""
                solver: {type: turbine_grid, turbine_grid_points: {{points}}}
                flow_field: {air_density: 1.1, reference_wind_height: 50, wind_shear: 0.17}
                wake:
                  model_strings: {velocity_model: {{wake}}, turbulence_model: {{turbulence}}}
                  wake_velocity_parameters: {gauss: {alpha: 0.5, beta: 0.09, ka: 0.3, kb: 0.01}, jensen: {we: 0.08} }
                  wake_turbulence_parameters:
                    crespo_hernandez: {initial: 0.2, constant: 0.9, ai: 0.7, downstream: -0.4}
                """),
            Wind);

        Assert.Equal(powersKw, Figures(result, "powerKw"), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.DoesNotContain("ignored", result.Errors);
    }

    [Theory]
    [InlineData("flow_field: {heterogeneous_inflow_config: {x: [0, 1]}}", "heterogeneous")]
    [InlineData("flow_field: {wind_veer: 3}", "wind_veer")]
    [InlineData("wake: {model_strings: {combination_model: fls}}", "combination_model 'fls'")]
    [InlineData("wake: {model_strings: {velocity_model: cc}}", "wake model 'cc'")]
    [InlineData("wake: {enable_yaw_added_recovery: true}", "yaw-added recovery")]
    [InlineData("solver: {turbine_grid_points: 5}", "5 × 5")]
    public async Task A_FLORIS_setting_that_is_not_followed_is_named(string setting, string naming) =>
        Assert.Contains(naming, (await Flow(Floris(setting), Wind)).Succeeded().Errors);

    [Fact]
    public async Task FLORIS_3_gives_its_power_as_a_coefficient()
    {
        var file = """
            farm:
              layout_x: [0]
              layout_y: [0]
              turbine_type:
                - {hub_height: 90, rotor_diameter: 100, generator_efficiency: 0.9, ref_density_cp_ct: 1.2,
                   power_thrust_table: {wind_speed: [4, 8, 12], power: [0.2, 0.4, 0.3], thrust: [0.8, 0.8, 0.5]}}
            """;

        // 0.5 × 1.2 × 7,853.98 m² × 0.4 × 0.9 × 512.
        Assert.Equal(868.588, Figures(await Flow(file, Wind), "powerKw")[0], 1e-3);
    }

    [Theory]
    [InlineData("analysis: {wind_deficit_model: {name: TurbOPark}}", "'TurbOPark'")]
    [InlineData("analyses: {wake_model: {name: Fuga}}", "'Fuga'")]
    [InlineData("analysis: {superposition_model: {ws_superposition: Linear}}", "ws_superposition 'Linear'")]
    [InlineData("analysis: {blockage_model: {name: Rathmann}}", "'Rathmann'")]
    [InlineData("analysis: {turbulence_model: {name: STF2017}}", "'STF2017'")]
    [InlineData("analysis: {wm_coupling: {method: VM}}", "wm_coupling")]
    public async Task A_windIO_setting_that_is_not_followed_is_named(string setting, string naming) =>
        Assert.Contains(naming, (await Flow(WindIo() + $"attributes: {{{setting}}}", Wind)).Succeeded().Errors);

    /// <summary>With a = 0.25, and a radius that grows from 50 m by 0.1 over 500 m.</summary>
    [Theory]
    [InlineData("analysis: {wind_deficit_model: {name: Jensen, wake_expansion_coefficient: {k_a: 0.1}}}")]
    [InlineData("analysis: {wind_deficit_model: {name: Jensen, wake_expansion_coefficient: {k_a: 0.04, k_b: 1}}}")]
    [InlineData("analyses: {wake_model: {name: The Jensen model, wake_expansion_coefficient: 0.1}}")]
    public async Task A_windIO_wake_grows_as_its_file_says(string setting)
    {
        var result = await Flow(WindIo("[0, 500]", "[0, 0]") + $"attributes: {{{setting}}}", Wind);

        Assert.Equal(8 * (1 - 0.5 * 0.25), Figures(result, "inflowMs")[1], 1e-4);
    }

    [Fact]
    public async Task A_power_coefficient_gives_no_more_than_the_rating()
    {
        var curve = "rated_power: 9e5, Cp_curve: {Cp_wind_speeds: [0, 40], Cp_values: [0.45, 0.45]}";

        Assert.Equal(900, Figures(await Flow(WindIo(power: curve), Wind), "powerKw")[0]);
    }

    [Theory]
    [InlineData("time: [0, 1], wind_speed: [6, 10], wind_direction: [0, 90]", 800)]
    [InlineData("time: [0, 1, 2], wind_speed: [6, .nan, 10], wind_direction: [0, 0, 90]", 800)]
    [InlineData("time: [0], wind_speed: [8], wind_direction: [0], shear: {alpha: 0.25, h_ref: 6.25}", 1600)]
    [InlineData("time: [0], wind_speed: [8], wind_direction: [0], density: {data: 0.6272, dims: []}", 640)]
    [InlineData(
        "time: [0], height: [10, 100], wind_speed: {data: [[5, 9]], dims: [time, height]}, wind_direction: [0]", 900)]
    [InlineData(
        "time: [0], wind_speed: {data: [[6], [8]], dims: [wind_turbine, time]}, wind_direction: [0]",
        700,
        "heterogeneous")]
    public async Task A_series_of_winds_is_taken_to_the_hub_and_averaged(
        string resource, double meanKw, string notice = "times")
    {
        var result = await Flow(WindIo() + Site($"{{{resource}}}"));

        Assert.Equal(meanKw, Figures(result, "powerKw")[0], 1e-6);
        Assert.Contains(notice, result.Errors);
    }

    [Theory]
    [InlineData(Classic)]
    [InlineData(Version4)]
    public async Task A_NetCDF_resource_is_read_and_a_damaged_one_stops_only_the_year(string packed)
    {
        using var bytes = new MemoryStream();
        using var stored = new MemoryStream(Convert.FromBase64String(packed));
        using var unpacking = new GZipStream(stored, CompressionMode.Decompress);
        unpacking.CopyTo(bytes);
        var file = WindIo() + Site("!include wind.nc ");

        File.WriteAllBytes(_scratch["wind.nc"], bytes.ToArray());
        Assert.Equal(800, Figures(await Flow(file), "powerKw")[0], 1e-6);

        File.WriteAllBytes(_scratch["wind.nc"], bytes.ToArray()[..100]);
        (await Flow(file)).WasRefused("NetCDF");
        Assert.Contains("NetCDF", (await Flow(file, Wind)).Succeeded().Errors);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(15)]
    public async Task An_even_rose_gives_the_same_wake_loss_in_12_sectors_as_in_360(double turnedDeg)
    {
        var (sin, cos) = double.SinCosPi(turnedDeg / 180);
        string Row(double part) => $"[{string.Join(", ", Enumerable.Range(0, 5).Select(i => 400 * i * part))}]";
        async Task<double> LossPercent(int sectors)
        {
            var directions = string.Join(", ", Enumerable.Range(0, sectors).Select(i => 360 / sectors * i));
            var rose = $"{{wind_direction: [{directions}], sector_probability: {1.0 / sectors}, weibull_a: 8, "
                + "weibull_k: 2, turbulence_intensity: 0.06}";
            var inRow = Figures(await Flow(WindIo(Row(cos), Row(sin)) + Site(rose)), "powerKw").Average();
            return 100 * (1 - inRow / Figures(await Flow(WindIo() + Site(rose)), "powerKw")[0]);
        }

        var fine = await LossPercent(360);

        Assert.InRange(fine, 1, 10);
        Assert.Equal(fine, await LossPercent(12), 0.05);
    }

    private static double[] Figures(CommandResult result, string name) =>
        [.. result.Json().GetProperty("turbines").EnumerateArray().Select(one => one.GetProperty(name).GetDouble())];

    private static string Site(string resource) => $"site: {{energy_resource: {{wind_resource: {resource}}}}}";

    private static string WindIo(string east = "[0]", string north = "[0]", string power = Straight) => $$"""
        wind_farm:
          layouts: [{coordinates: {x: {{east}}, y: {{north}} } }]
          turbines:
            hub_height: 100
            rotor_diameter: 100
            performance: { {{power}}, Ct_curve: {Ct_wind_speeds: [0, 40], Ct_values: [0.75, 0.75]} }

        """;

    /// <summary>The turbines differ in height alone, which a merge key says.</summary>
    private static string Floris(string settings) => $$"""
        farm:
          layout_x: [0, 450, 1000]
          layout_y: [0, 30, -20]
          turbine_type:
            - &first
              hub_height: 80
              rotor_diameter: 90
              power_thrust_table:
                ref_air_density: 1.2
                wind_speed: [3, 5, 7, 9, 11, 13, 25]
                power: [0, 160, 500, 1100, 1750, 2000, 2000]
                thrust_coefficient: [0.85, 0.82, 0.8, 0.76, 0.6, 0.38, 0.06]
            - {<<: *first, hub_height: 100}
            - {hub_height: 85, <<: [*first]}
        {{settings}}
        """;

    private Task<CommandResult> Flow(string plant, params string[] flags) =>
        CommandResult.Of(["flow", _scratch.Write("plant.yaml", plant), .. flags, "--json"]);
}
