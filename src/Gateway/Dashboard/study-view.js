import { axis, chart, colours, plain } from "./chart.js";
import { box, choice, field, fill, notes, number, section, years } from "./dom.js";
import { numeric, table, text } from "./table.js";

const millions = value => number(value / 1e6, 1);
const change = (value, first) => (first > 0 ? 100 * (value / first - 1) : null);

function front(strategies) {
  const byEnergy = strategies.toSorted((a, b) => a.energyMwh - b.energyMwh);

  // Neighbours have their names on opposite sides.
  const dots = (name, own, mode, marker) => ({
    name,
    x: own.map(one => one.energyMwh / 1000),
    y: own.map(one => one.minRulYears),
    mode,
    marker,
    cliponaxis: false,
    text: own.map(one => plain(one.name)),
    textposition: own.map(one => (byEnergy.indexOf(one) % 2 ? "bottom center" : "top center")),
    line: { color: colours.blue, dash: "dot", width: 1 },
  });
  return chart(
    "Each strategy's energy and least life",
    [
      dots(
        "on the Pareto front",
        byEnergy.filter(one => one.onParetoFront),
        "lines+markers+text",
        { size: 12, color: colours.blue },
      ),
      dots(
        "beaten",
        byEnergy.filter(one => !one.onParetoFront),
        "markers+text",
        { size: 10, color: colours.orange, symbol: "x" },
      ),
    ],
    {
      tall: true,
      showlegend: true,
      margin: { l: 10, r: 50, t: 10, b: 10 },
      xaxis: axis("Energy, GWh"),
      yaxis: axis("Least life, years"),
    },
  );
}

function gains([first, ...others]) {
  const [pick, picture] = [
    choice(
      "compared",
      others.map((one, index) => [index, one.name]),
    ),
    box(""),
  ];
  const bars = (name, color, yaxis, gain) => ({
    type: "bar",
    name,
    yaxis,
    marker: { color },
    x: first.turbines.map(one => plain(one.id)),
    y: others[pick.value].turbines.map((one, index) => gain(one, first.turbines[index])),
  });
  pick.onchange = () =>
    fill(
      picture,
      chart(
        "Each turbine's gain and loss against the first strategy",
        [
          bars("life", colours.blue, "y2", (own, base) => Math.min(60, own.rulYears) - Math.min(60, base.rulYears)),
          bars("energy", colours.orange, "y", (own, base) => change(own.energyMwh, base.energyMwh)),
        ],
        {
          tall: true,
          showlegend: false,
          xaxis: axis("Turbine", { type: "category" }),
          yaxis: axis("Energy, %", { domain: [0, 0.46] }),
          yaxis2: axis("Life (up to 60), years", { domain: [0.54, 1] }),
        },
      ),
    );
  pick.onchange();
  return section(`Each turbine against '${first.name}'`, field("Strategy", pick), picture);
}

export function studyView({ strategies, horizonYears, notices }) {
  const [first] = strategies;
  const within = (central, { p10, p90 }, format) => `${format(central)} (${format(p10)} to ${format(p90)})`;
  const gain = one => one.netPresentValue - first.netPresentValue;
  return [
    section(
      `${first.turbines.length} turbines over ${horizonYears} years; in brackets, p10 to p90`,
      table(strategies, [
        text("Strategy", one => one.name),
        numeric("Energy, GWh", one => one.energyMwh / 1000, 1),
        numeric("Against the first, %", one => change(one.energyMwh, first.energyMwh), 1),
        numeric(
          "Least life, years",
          one => one.minRulYears,
          0,
          one => within(one.minRulYears, one.minRulYearsInterval, years),
        ),
        numeric("Net present value, millions", one => one.netPresentValue / 1e6, 1),
        numeric("Against the first, millions", gain, 0, one => within(gain(one), one.netPresentValueGain, millions)),
        text("Pareto front", one => (one.onParetoFront ? "yes" : "")),
      ]),
      notes(notices),
    ),
    box("pair", section("Energy against life", front(strategies)), strategies.length > 1 && gains(strategies)),
  ];
}
