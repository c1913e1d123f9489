using FarmTwin.Core;
using FarmTwin.Core.Monitoring.Temperatures;

namespace FarmTwin.Tests.Core.Monitoring;

public class ThermometerTests
{
    [Theory]
    [InlineData("generator", "Gen_Phase2_Temp_Avg|Gen_SlipRing_Temp_Avg|Dst_avg|Statortemperatur U|wtc_Gen1U1Tm_mean")]
    [InlineData("generator", "Température bobinage générateur|Temperatura do gerador|发电机定子温度|WGEN_SttTmp")]
    [InlineData("generator-bearing", "Gen_Bear2_Temp_Avg|Db1t_avg|Generatorlager A Temp.|wtc_GenBeRTm_mean|发电机轴承温度")]
    [InlineData("gearbox", "Gear oil temperature|Gost_avg|Gb2t_avg|Getriebeöltemperatur|Temp. aceite multiplicadora")]
    [InlineData("gearbox", "HSS bearing temp|wtc_GeOilTmp_mean|齿轮箱油温|T_Gearbox|GBX_Brg_Tmp|wtc_HSGenTmp_mean")]
    [InlineData("main-bearing", "Rotor bearing temp|Rbt_avg|MainBearingTemp|Hauptlagertemperatur|wtc_MainBTmp_mean")]
    [InlineData("transformer", "HVTrafo_Phase1_Temp_Avg|Transformer cell temperature|Temperatura trasformatore")]
    [InlineData("converter", "Grd_RtrInvPhase1_Temp_Avg|Cont_VCP_WtrTemp_Avg|Ambient temperature (converter)")]
    [InlineData("converter", "Generator side IGBT temp|Umrichtertemperatur|Température convertisseur")]
    [InlineData("hydraulics", "Hyd_Oil_Temp_Avg|Temperatura aceite hidráulico|Pitch hydraulic oil temp")]
    [InlineData("other", "Nac_Temp_Avg|Yt_avg|Temp. top box|Temperature motor axis 1|Yaw gear temperature")]
    [InlineData(null, "Outdoor temp 2|Nacelle ambient temperature|Gear oil pressure|Gen_RPM|Start attempts|Rm_avg")]
    [InlineData(null, "Gear oil temperature setpoint|Generator temp alarm|Tempo de produção|Außentemperatur")]
    [InlineData(null, "Air temperature|Met mast temperature|Temperatura esterna|Buitentemperatuur|Utetemperatur")]
    [InlineData("other", "Temperature of heat transfer fluid|Nacelle air temperature")]
    [InlineData("generator-bearing", "GENBRGTEMP")]
    public void A_name_tells_a_temperature_and_its_component(string? component, string names) => Assert.All(
        names.Split('|'),
        name => Assert.Equal(component, Thermometers.ByWords.ComponentOf(new(name, null, default, default))));

    [Theory]
    [InlineData("Gear oil", "°C", "gearbox")]
    [InlineData("Gear oil", "bar", null)]
    [InlineData("Generator temp control valve", "%", null)]
    public void A_unit_can_tell_too(string name, string unit, string? component) =>
        Assert.Equal(component, Thermometers.ByWords.ComponentOf(new(name, unit, default, default)));

    [Theory]
    [InlineData("generator-temperature", "Gen_Phase3_Temp_Avg", true)]
    [InlineData("generator-temperature", "Stator winding V temperature", true)]
    [InlineData("Gen_Bear_Temp_Avg", "Gen_Bear2_Temp_Avg", true)]
    [InlineData("Generator bearing front temperature", "Generator bearing rear temperature", true)]
    [InlineData("Gb1t_avg", "Gb2t_avg", true)]
    [InlineData("Gb1t_avg", "Gost_avg", false)]
    [InlineData("generator-temperature", "Gen_SlipRing_Temp_Avg", false)]
    [InlineData("Nac_Temp_Avg", "Spin_Temp_Avg", false)]
    public void Siblings_differ_only_by_their_number_or_place(string one, string other, bool areSiblings) =>
        Assert.Equal(areSiblings, Thermometers.ByWords.Of(one) == Thermometers.ByWords.Of(other));

    [Fact]
    public void What_the_user_says_overrules_the_words()
    {
        var stated = Thermometers.Parse(["AI=07=Main-Bearing", "gear oil temp=none"]);

        Assert.Equal("main-bearing", stated.ComponentOf(new("ai=07", "bar", default, default)));
        Assert.Null(stated.ComponentOf(new("Gear oil temp", null, default, default)));
        Assert.Contains("hydraulics", Assert.Throws<InvalidInputException>(() => Thermometers.Parse(["a=b"])).Message);
    }
}
