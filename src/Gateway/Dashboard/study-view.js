import { axis, chart, colours, plain } from "./chart.js";
import { capsSection } from "./caps-view.js";
import { box, choice, field, fill, note, notes, number, section, years } from "./dom.js";
import { numeric, table, text } from "./table.js";

const thousands = value => number(value / 1000, 1);
const energyMwh = one => one.energyMwhInterval.p50;

/** A result of an earlier release has only the life of its weakest turbine. */
const firstFailure = one => one.firstFailureYears ?? one.minRulYearsInterval;
const change = (value, first) => (first > 0 ? 100 * (value / first - 1) : null);

function front(strategies) {
  const byEnergy = strategies.toSorted((a, b) => energyMwh(a) - energyMwh(b));

  // Neighbours have their names on opposite sides.
  const dots = (name, own, mode, marker) => ({
    name,
    x: own.map(one => energyMwh(one) / 1000),
    y: own.map(one => firstFailure(one).p50),
    mode,
    marker,
    cliponaxis: false,
    text: own.map(one => plain(one.name)),
    textposition: own.map(one => (byEnergy.indexOf(one) % 2 ? "bottom center" : "top center")),
    line: { color: colours.blue, dash: "dot", width: 1 },
  });
  return chart(
    "Each strategy's energy and first failure",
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
      yaxis: axis("First failure, years"),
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
  const life = turbine => Math.min(60, turbine.rulYearsInterval.p50);
  pick.onchange = () =>
    fill(
      picture,
      chart(
        "Each turbine's gain and loss against the first strategy",
        [
          bars("life", colours.blue, "y2", (own, base) => life(own) - life(base)),
          bars("energy", colours.orange, "y", (own, base) => change(energyMwh(own), energyMwh(base))),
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

const backtestNote = ({ predictedDays, energyErrorPercent, worstTurbineErrorPercent, errorWithOutagesPercent }) =>
  note(
    `Back-test on ${number(predictedDays)} days that the twin was not calibrated on: the farm's energy is off by `,
    `${number(energyErrorPercent, 1)} % between outages, a turbine's by up to ${number(worstTurbineErrorPercent, 1)} `,
    `%, and the farm's with outages by ${number(errorWithOutagesPercent, 1)} %.`,
  );

export function studyView({ strategies, horizonYears, currency, backtest, notices }) {
  const [first] = strategies;
  const ranged = (title, interval, format) =>
    numeric(
      title,
      one => interval(one).p50,
      0,
      one => `${format(interval(one).p50)} (${format(interval(one).p10)} to ${format(interval(one).p90)})`,
    );
  return [
    section(
      `${first.turbines.length} turbines over ${horizonYears} years`,
      note(`Medians, with p10 to p90 in brackets. Money is in thousands${currency ? ` of ${currency}` : ""}.`),
      table(strategies, [
        text("Strategy", one => one.name),
        numeric("Energy, MWh", energyMwh),
        numeric("Against the first, %", one => change(energyMwh(one), energyMwh(first)), 2),
        ranged("First failure, years", firstFailure, years),
        numeric("Net present value", one => one.netPresentValueInterval.p50 / 1000),
        ranged("Gain over the first", one => one.netPresentValueGain, thousands),
        numeric("Mean gain", one => (one.netPresentValue - first.netPresentValue) / 1000, 1),
        numeric("Of it residual, mean", one => (one.residualValue == null ? null : one.residualValue / 1000)),
        text("Pareto front", one => (one.onParetoFront ? "yes" : "")),
      ]),
      backtest && backtestNote(backtest),
      notes(notices),
    ),
    box("pair", section("Energy against life", front(strategies)), strategies.length > 1 && gains(strategies)),
    strategies.map(strategy => capsSection(strategy, currency)),
  ];
}
