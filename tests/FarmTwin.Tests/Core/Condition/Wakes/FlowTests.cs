using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Core.Wakes;

public class FlowTests
{
    private static readonly TurbineCurves Generic = Plant.DefaultType;

    public static TheoryData<string, string, string, string> FlorisCases => new(
        from layout in "row3 grid5x5".Split()
        from model in "gauss jensen".Split()
        from points in "hub grid3".Split()
        from derated in ",_derated".Split(',')
        select (layout, model, points, derated));

    private static TurbineCurves Floris =>
        TurbineFile.Read(ReferenceData.Open("nrel-5mw/floris_power_ct.csv"), FileSet.None, 125.88, 90);

    [Theory]
    [MemberData(nameof(FlorisCases))]
    public void Every_inflow_is_FLORISs(string layout, string model, string points, string derated)
    {
        var places = ReferenceData.Numbers($"wakes/layout_{layout}.csv");
        var type = Floris;
        var options = new FlowOptions(
            Enum.Parse<WakeModel>(model, true), points == "grid3", points == "grid3" ? 0.12 : 0);
        var cases = ReferenceData.Numbers($"wakes/{layout}_{model}_{points}{derated}.csv").Chunk(places.Count).ToList();

        Assert.NotEmpty(cases);
        foreach (var rows in cases)
        {
            var turbines = places.Zip(rows, (place, row) => new FlowTurbine(
                "", place["x_east_m"], place["y_north_m"], type, derated == "" ? null : row["setpoint_W"] / 1000));
            var wind = new WindCase(rows[0]["ws_ms"], rows[0]["wd_deg"], rows[0]["ti_amb"]);
            foreach (var (flow, row) in new FlowFarm([.. turbines], options).Solve(wind).Zip(rows))
            {
                Assert.Equal(row["inflow_ms"], flow.InflowMs, 1e-6);
                Assert.Equal(row["power_W"] / 1000, flow.PowerKw, 1e-2);
            }
        }
    }

    [Fact]
    public void A_hundred_turbines_give_FLORISs_power_in_a_thousand_winds()
    {
        var type = Floris;
        var farm = new FlowFarm(
            [.. Enumerable.Range(0, 100).Select(
                i => new FlowTurbine("", i % 10 * 7 * 125.88, i / 10 * 5 * 125.88, type))],
            new());

        Assert.All(ReferenceData.Numbers("wakes/timing_10x10_gauss_hub_farm_power.csv"), row => Assert.Equal(
            row["farm_power_W"] / 1000,
            farm.Solve(new(row["ws_ms"], row["wd_deg"], row["ti_amb"])).Sum(flow => flow.PowerKw),
            0.01));
    }

    [Fact]
    public void Jensens_deficit_is_two_inductions_over_the_squared_growth()
    {
        var type = new TurbineCurves.Published(100, 90, 1, _ => 1, new([0, 30], [0.75, 0.75]));

        var flows = Row(type, 2, WakeModel.Jensen).Solve(new(10, 270, 0.06));

        // a = 0.25, and after 700 m the radius has grown from 50 to 85 m.
        Assert.Equal(10 * (1 - 0.5 * Math.Pow(50 / 85.001, 2)), flows[1].InflowMs, 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cap_lowers_the_thrust_only_when_it_binds(bool published)
    {
        var type = published ? Floris : Generic;
        TurbineFlow At(double windMs, double? capKw) => Row(type, 1, capKw: capKw).Solve(new(windMs, 270, 0.06))[0];

        Assert.Equal(2000, At(12, 2000).PowerKw);
        Assert.InRange(At(12, 2000).Ct / At(12, null).Ct, 0.2, 0.5);
        Assert.Equal(At(8, null), At(8, 2000));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(8)]
    public void Behind_a_stopped_turbine_the_next_runs_as_if_alone(double windMs)
    {
        var flows = Row(Generic, 2, capKw: 0).Solve(new(windMs, 270, 0.06));

        Assert.Equal(0, flows[0].PowerKw);
        Assert.Equal(Row(Generic, 1).Solve(new(windMs, 270, 0.06))[0].PowerKw, flows[1].PowerKw);
    }

    [Fact]
    public void A_derated_turbine_leaves_more_wind_and_less_turbulence_behind_it()
    {
        var full = Row(Generic, 2).Solve(new(9, 270, 0.06));
        var derated = Row(Generic, 2, capKw: 1000).Solve(new(9, 270, 0.06));

        Assert.True(derated[1].InflowMs > full[1].InflowMs && derated[1].Turbulence < full[1].Turbulence);
    }

    [Theory]
    [InlineData(WakeModel.Gauss, true)]
    [InlineData(WakeModel.Gauss, false)]
    [InlineData(WakeModel.Jensen, false)]
    [InlineData(WakeModel.Bastankhah, false)]
    public void Five_in_a_row_stay_between_nothing_and_rated_in_any_wind(WakeModel model, bool published)
    {
        var farm = Row(published ? Floris : Generic, 5, model);
        var winds = from speed in Enumerable.Range(0, 61)
                    from direction in Enumerable.Range(0, 72)
                    from turbulence in Enumerable.Range(0, 2)
                    select new WindCase(speed / 2.0, 5 * direction, 0.1 * turbulence);

        Assert.All(winds, wind => Assert.All(
            farm.Solve(wind), flow => Assert.InRange(flow.PowerKw, 0, wind.WindMs > 25 ? 0 : 5000)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Turning_the_layout_and_the_wind_together_changes_nothing(int seed)
    {
        var random = new Random(seed);
        var places = Enumerable.Range(0, 20)
            .Select(_ => (East: 4000 * random.NextDouble(), North: 4000 * random.NextDouble()))
            .ToList();
        double[] Powers(double turnDeg)
        {
            var (sin, cos) = double.SinCosPi(turnDeg / 180);
            var turned = places.Select(
                p => new FlowTurbine("", p.East * cos + p.North * sin, p.North * cos - p.East * sin, Generic));
            var flows = new FlowFarm([.. turned], new(OnGrid: true)).Solve(new(9, 200 + turnDeg, 0.08));
            return Array.ConvertAll(flows, flow => flow.PowerKw);
        }

        Assert.Equal(Powers(0), Powers(360 * random.NextDouble()), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    /// <summary>Seven diameters apart from west to east. The cap is on the first.</summary>
    private static FlowFarm Row(TurbineCurves type, int count, WakeModel model = WakeModel.Gauss, double? capKw = null)
    {
        FlowTurbine Turbine(int index) => new("", 7 * type.DiameterM * index, 0, type, index == 0 ? capKw : null);

        return new([.. Enumerable.Range(0, count).Select(Turbine)], new(model));
    }
}
