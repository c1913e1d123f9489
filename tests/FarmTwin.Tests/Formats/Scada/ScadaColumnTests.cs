using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Tests.Formats;

public class ScadaColumnTests
{
    [Theory]
    [InlineData("wind-speed", "Wind Speed (m/s)", "WINDSPEED", "ws_avg", "windSpeedMs", "Amb_WindSpeed_Avg", "wind")]
    [InlineData("wind-speed-std", "Wind speed, Standard deviation (m/s)", "Ws_std", "WindSpeed_StdDev")]
    [InlineData("power", "Power (kW)", "LV ActivePower (kW)", "P_avg", "Grd_Prod_Pwr_Avg", "power_kw", "10min power")]
    [InlineData("power-reference", "Turbine Power setpoint (kW)", "PowerRef", "power_limit")]
    [InlineData("rotor-speed", "Rotor speed (RPM)", "Rs_avg", "rotor_rpm")]
    [InlineData("generator-speed", "Generator RPM (RPM)", "Gen_RPM_Avg", "GenSpeed")]
    [InlineData("pitch", "Blade angle (pitch position) A (°)", "BldPitch1", "blade angle", "pitchDeg")]
    [InlineData("pitch3", "Blade angle (pitch position) C (°)", "BldPitch3", "Pitch C")]
    [InlineData(
        "ambient-temperature", "Nacelle ambient temperature (°C)", "Ot_avg", "ambientTemperatureC", "Outdoor temp")]
    [InlineData("generator-temperature", "Stator temperature 1 (°C)", "Gen_Phase1_Temp_Avg", "generator-temperature")]
    [InlineData("power", "WTUR_W", "WTUR.W.mag", "wtc_ActPower_mean", "Patv", "Wirkleistung [kW]", "Puissance active")]
    [InlineData("power", "Leistung Ø [kW]", "Potencia activa (kW)", "Energy (kWh)")]
    [InlineData("power-reference", "WTUR_DmdW", "Leistung Sollwert")]
    [InlineData("wind-speed", "WMET_HorWdSpd", "WNAC_WdSpd_avg", "wtc_AcWindSp_mean", "Windgeschwindigkeit", "Wind Ø")]
    [InlineData("wind-speed", "Vitesse du vent (m/s)", "Velocidad del viento")]
    [InlineData("wind-direction", "WMET_HorWdDir", "Windrichtung")]
    [InlineData("rotor-speed", "WROT_RotSpd", "Rtr_RPM_Avg", "Rotordrehzahl [1/min]")]
    [InlineData("generator-speed", "WGEN_Spd", "wtc_GenRpm_mean")]
    [InlineData("pitch", "WROT_BlPthAngVal", "Pab1", "wtc_PitcPosA_mean")]
    [InlineData("ambient-temperature", "WMET_EnvTmp", "WNAC_ExTmp", "wtc_AmbieTmp_mean", "Außentemperatur")]
    [InlineData("generator-temperature", "WGEN_SttTmp", "WGEN_GnTmpSta")]
    public void A_channel_is_recognised_by_its_words(string channel, params string[] names) => Assert.All(
        names, name => Assert.NotNull(Spec(channel).Misfit(ColumnName.Parse(name))));

    [Theory]
    [InlineData("power", "Reactive power", "Power (kvar)", "Theoretical_Power_Curve (KWh)", "P_max", "Power factor")]
    [InlineData("power", "Power, Minimum (kW)", "Potential power (kW)", "Power setpoint", "Power std", "Power (%)")]
    [InlineData("wind-speed", "Density adjusted wind speed", "Wind direction", "Wind gust speed")]
    [InlineData("generator-temperature", "Generator bearing temperature", "Gen_SlipRing_Temp_Avg")]
    [InlineData("ambient-temperature", "Nacelle temperature", "Ambient temperature (converter) (°C)")]
    [InlineData(
        "power", "WTUR_VAr", "WTUR_W_max", "WTUR_DmdW", "Blindleistung", "Puissance réactive", "Energy", "Prtv")]
    [InlineData("power", "Grd_Prod_PsblePwr_Avg", "Verfügbare Leistung", "Leistung max. [kW]", "Energy Import (kWh)")]
    [InlineData("wind-direction", "WMET_HorWdDirRel")]
    public void A_lookalike_is_not(string channel, params string[] names) => Assert.All(
        names, name => Assert.Null(Spec(channel).Misfit(ColumnName.Parse(name))));

    [Fact]
    public void A_full_Greenbyte_export_is_mapped_without_flags()
    {
        var names = File.ReadAllLines(ReferenceData.PathOf("kelmarsh/greenbyte_column_names.csv"))[0].Split(',')[1..];
        var file = Scada.Read("# Turbine: Kelmarsh 1|# Time zone: Europe/London|#|"
            + $"# Date and time,{string.Join(',', names.Select(name => $"\"{name.Replace(';', ',')}\""))}|"
            + $"2021-07-01 12:00:00,{string.Join(',', names.Select(_ => 5))}");

        var columns = file.Report.Columns.ToDictionary(column => column.Channel, column => column.Column);

        Assert.Equal((11, "Kelmarsh 1"), (file.Records()[0].Start.Hour, file.Report.Turbines[0]));
        Assert.Equal(18, columns.Count);
        Assert.Equal("Nacelle position (°)", columns["nacelle-direction"]);
        Assert.Equal("Power, Standard deviation (kW)", columns["power-std"]);
        Assert.Equal(("Wind speed (m/s)", "Power (kW)"), (columns["wind-speed"], columns["power"]));
        Assert.Equal("Stator temperature 1 (°C)", columns["generator-temperature"]);
    }

    [Theory]
    [InlineData("Power (W)", "1234500", null)]
    [InlineData("power_MW", "1.2345", null)]
    [InlineData("Power K W", "1234.5", null)]
    [InlineData("Power [Wh]", "205750", null)]
    [InlineData("Power", "205.75", "power=kWh")]
    [InlineData("Power (kW)", "1234500", "power=W")]
    public void Every_unit_of_power_gives_the_same_record(string name, string value, string? unit) => Assert.Equal(
        1234.5,
        Scada.Read($"time,ws,{name}|2023-07-01,8.0,{value}", ScadaOptions.Parse(unit: unit is null ? [] : [unit]))
            .Records()[0].Readings.PowerKw);

    [Fact]
    public void Energy_is_per_row_however_long_a_row_is() => Assert.Equal(
        1200,
        Scada.Read("time,ws,Power (kWh)|2023-07-01 00:00,8,100|2023-07-01 00:05,8,100").Records()[0].Readings.PowerKw);

    [Fact]
    public void Units_may_stand_in_a_row_of_their_own()
    {
        var readings = Scada.Read("time,ws,p,ambient temp|,km/h,MW,°F|2023-07-01,36,1.5,50").Records()[0].Readings;

        Assert.Equal((10, 1500, 10), (readings.WindMs, readings.PowerKw, readings.AmbientC));
    }

    [Fact]
    public void Watts_taken_for_kilowatts_are_refused_with_the_unit_to_try() =>
        Assert.Contains("`unit` power=W", Scada.Refusal("time,ws,p|2023-07-01,8,900000"));

    [Theory]
    [InlineData(1e-3, 2000, "power=MW")]
    [InlineData(14, 2000, "power=W")]
    [InlineData(1 / 6.0, 2000, "power=kWh")]
    [InlineData(-0.4, 2000, "negative")]
    [InlineData(1, 2000, null)]
    [InlineData(1, 300, null)]
    [InlineData(1, 0.01, null)]
    public void Power_far_from_the_rating_suggests_its_unit_and_curtailment_does_not(
        double factor, double capKw, string? suggestion)
    {
        var records = Samples.Farm(20, Samples.Healthy)["T1"]
            .Changed(Channel.Power, readings => factor * Math.Min(capKw, readings.PowerKw!.Value), Samples.Start);

        var complaint = PowerUnitCheck.Complaint([.. records.Select(record => record.ToPart())], 2000);

        Assert.True(suggestion is null ? complaint is null : complaint!.Contains(suggestion), complaint);
    }

    [Theory]
    [InlineData(3600 / 1852.0)]
    [InlineData(3600 / 1609.344)]
    public void Knots_or_miles_an_hour_taken_for_metres_a_second_are_refused(double perMs)
    {
        var records = Samples.Farm(20, Samples.Healthy)["T1"]
            .Changed(Channel.WindSpeed, readings => perMs * readings.WindMs, Samples.Start);

        Assert.Contains("wind-speed=knots", PowerUnitCheck.Complaint([.. records.Select(one => one.ToPart())], 2000));
    }

    [Fact]
    public void Missing_values_are_counted_and_the_rest_of_their_rows_is_kept()
    {
        string[] winds = ["8", "NaN", "", "-999", "-99.99"];
        var rows = winds.Select((wind, row) => $"2023-07-01 00:{row}0,{wind},100,{(row == 0 ? 205 : 60)}");

        var file = Scada.Read("time,ws,p,stator temp|" + string.Join('|', rows));

        Assert.Equal([8, null, null, null, null], file.Records().Select(record => record.Readings.WindMs));
        Assert.All(file.Records(), record => Assert.Equal(100, record.Readings.PowerKw));
        Assert.Equal(
            [(0, 0), (2, 2), (0, 0), (0, 1)], file.Report.Columns.Select(c => (c.BlankValues, c.ImpossibleValues)));
    }

    [Theory]
    [InlineData("time,ws,Power A,Power B", null, "fit power equally")]
    [InlineData("time,ws,p,p", null, "fit power equally")]
    [InlineData("time,ws,a,b", null, "no column was recognised as power")]
    [InlineData("time,ws,p,b", "power=Leistung", "no column 'Leistung'")]
    public void A_column_that_cannot_be_settled_is_refused_with_the_real_ones(string header, string? map, string cause)
    {
        var message = Scada.Refusal($"{header}|2023-07-01,8,1,2", ScadaOptions.Parse(map: map is null ? [] : [map]));

        Assert.Contains(cause, message);
        Assert.Contains("The columns are: 'time', 'ws'", message);
    }

    [Fact]
    public void The_user_may_name_any_column_and_leave_one_out()
    {
        var options = ScadaOptions.Parse(map: ["time=Zeit", "wind-speed=v", "power=leistung", "pitch=none"]);

        var record = Scada.Read("Zeit,v,Leistung,pitch|2023-07-01,8,700,3", options).Records()[0];

        Assert.Equal(Samples.Readings((Channel.WindSpeed, 8), (Channel.Power, 700)), record.Readings);
    }

    [Theory]
    [InlineData("# Turbine: Block|time,ws,p,WTG|2023-07-01,8,1,Column", "Flag", "Column")]
    [InlineData("# Turbine: Block|time,ws,p|2023-07-01,8,1", "Flag", "Flag")]
    [InlineData("# Turbine: Block|time,ws,p|2023-07-01,8,1", null, "Block")]
    [InlineData("time,ws,p|2023-07-01,8,1", null, "t")]
    public void The_turbine_is_named_by_column_flag_block_or_file(string text, string? flag, string id) =>
        Assert.Equal(id, Scada.Read(text, ScadaOptions.Parse(turbine: flag)).Batches[0].Turbine);

    private static ChannelSpec Spec(string channel) =>
        ChannelSpec.Of(FarmTwin.Core.Names.Parse<Channel>(channel, "channel"));
}
