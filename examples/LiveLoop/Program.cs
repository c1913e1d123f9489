// A farm that publishes its records, follows the twin's references and develops a fault. run.sh starts all of it.
using System.Net.Http.Json;
using LiveLoop;

const string Farm = "live";
const double DemandKw = 4000;
const int RecordsADay = 144;
const int DaysOfHistory = 40;

if (args is not [var twinUrl, var brokerUrl, var receiverUrl, var secretFile])
{
    Console.Error.WriteLine("Give the addresses of the twin, the broker and this receiver, and the secret's file.");
    return 2;
}

using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(10));
using var twin = new HttpClient { BaseAddress = new($"{twinUrl}/api/v1/farms/{Farm}/") };
using var receiver = new AlarmReceiver(receiverUrl, File.ReadAllText(secretFile).Trim());
using var controller = new FarmController(Farm);
await controller.Connect(new(brokerUrl));
var farm = new SimulatedFarm();

// The layout tells the twin the turbines' sizes and places.
var rows = SimulatedFarm.Turbines.Select((id, index) => $"{id},0,{600 * index},{SimulatedFarm.RatedKw},90");
using var layout = new StringContent(string.Join('\n', ["turbine,x,y,rated power (kW),rotor diameter", .. rows]));
using var parts = new MultipartFormDataContent { { layout, "layout", "layout.csv" } };
(await twin.PostAsync("scada", parts)).EnsureSuccessStatusCode();

Console.WriteLine($"The farm publishes {DaysOfHistory} days of healthy running.");
for (var day = 0; day < DaysOfHistory; day++)
{
    var records = Enumerable.Range(0, RecordsADay).SelectMany(_ => farm.Advance(_ => SimulatedFarm.RatedKw));
    await controller.Publish(records);
}

while (!(await twin.GetStringAsync("health")).Contains($"{farm.Now.AddMinutes(-10):s}Z", StringComparison.Ordinal))
{
    await Task.Delay(200, patience.Token);
}

// The demand holds until it is withdrawn.
var demand = new { demandKw = DemandKw, windSpeedMs = 10, windDirectionDeg = 250, apply = true };
(await twin.PostAsJsonAsync("dispatch", demand)).EnsureSuccessStatusCode();

Console.WriteLine($"The operator applies a demand of {DemandKw:N0} kW, and T3's oil cooler clogs.");
farm.Faulty = "T3";
var alarm = receiver.Next();
while (!alarm.IsCompleted)
{
    await RunAndShow(hours: 12);
}

var message = await alarm;
Console.WriteLine($"The receiver is told: {message.GetProperty("turbine")}'s alarm is {message.GetProperty("change")}, "
    + $"since {message.GetProperty("alarm").GetProperty("evidence")}.");
await RunAndShow(hours: 12);
return 0;

async Task RunAndShow(int hours)
{
    var records = new List<Record>();
    for (var step = 0; step < 6 * hours; step++)
    {
        await controller.AwaitReferences(farm.Now, patience.Token);
        var latest = farm.Advance(turbine => controller.ReferenceKw(turbine, farm.Now));
        await controller.Publish(latest);
        records.AddRange(latest);
    }

    var means = records.GroupBy(record => record.Turbine, (id, own) => $"{id} {own.Average(one => one.PowerKw),5:N0}");
    Console.WriteLine($"  to {farm.Now:MM-dd HH:mm}  wind {records.Average(record => record.WindSpeedMs),4:F1} m/s  "
        + $"farm {records.Sum(record => record.PowerKw) / (6 * hours),5:N0} kW  {string.Join("  ", means)}");
}
