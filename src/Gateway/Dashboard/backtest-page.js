import { get, route } from "./api.js";
import { axis, chart, colours, plain } from "./chart.js";
import { box, choice, el, field, figures, fill, note, notes, number, percent, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { region } from "./region.js";
import { numeric, table, text } from "./table.js";

const signed = (value, unit) => (value == null ? "–" : `${value > 0 ? "+" : ""}${number(value, 1)}${unit}`);

const columns = [
  text("Turbine", turbine => turbine.id),
  numeric("Measured, MWh", turbine => turbine.measuredMwh, 1),
  numeric("Modelled, MWh", turbine => turbine.modelledMwh, 1),
  numeric("Error, %", turbine => turbine.errorPercent, 1),
  numeric("Outages, hours", turbine => turbine.outageHours),
  numeric("Error with outages, %", turbine => turbine.errorWithOutagesPercent, 1),
  numeric("Availability, %", turbine => percent(turbine.availability), 1),
  numeric("Speed-up, %", turbine => (turbine.speedUp == null ? null : percent(turbine.speedUp - 1)), 1),
  numeric("Vane offset, °", turbine => turbine.vaneOffsetDeg, 1),
];

function energies(turbines) {
  const bars = (name, color, key) => ({
    type: "bar",
    name,
    marker: { color },
    x: turbines.map(turbine => plain(turbine.id)),
    y: turbines.map(turbine => turbine[key]),
  });
  return chart(
    "Each turbine's measured and modelled energy",
    [bars("measured", colours.blue, "measuredMwh"), bars("modelled", colours.orange, "modelledMwh")],
    { tall: true, xaxis: axis("Turbine", { type: "category" }), yaxis: axis("Energy, MWh") },
  );
}

/** A sector with too few records is a gap in the line. */
function byDirection({ id, directions }) {
  const sectors = Array.from({ length: 36 }, (_, index) => 10 * index + 5);
  const curve = (name, color, key, yaxis) => ({
    name,
    yaxis,
    x: sectors,
    y: sectors.map(degrees => directions.find(one => one.directionDeg === degrees)?.[key] ?? null),
    mode: "lines+markers",
    line: { color },
    showlegend: yaxis === "y",
  });
  return chart(
    `The measured and modelled power of ${id} by direction`,
    [
      curve("measured", colours.blue, "measuredKw", "y"),
      curve("modelled", colours.orange, "modelledKw", "y"),
      curve("measured", colours.blue, "measuredShare", "y2"),
      curve("modelled", colours.orange, "modelledShare", "y2"),
    ],
    {
      tall: true,
      xaxis: axis("Wind from, °", { range: [0, 360], dtick: 45, anchor: "y2" }),
      yaxis: axis("Power, kW", { domain: [0.54, 1] }),
      yaxis2: axis("Over the farm's mean", { domain: [0, 0.46] }),
    },
  );
}

function directionSection(turbines, chosen) {
  const shown = turbines.filter(turbine => turbine.directions.length > 0);
  if (shown.length === 0) {
    return section("By direction", note("No sector has enough records with a wind direction."));
  }

  const pick = choice(
    "turbine",
    shown.map(turbine => turbine.id),
  );
  const picture = box("");
  pick.value = shown.some(turbine => turbine.id === chosen.id) ? chosen.id : shown[0].id;
  pick.onchange = () => {
    chosen.id = pick.value;
    fill(picture, byDirection(shown[pick.selectedIndex]));
  };
  pick.onchange();
  return section("By direction, running in 6 to 9 m/s", field("Turbine", pick), picture);
}

function backtestView(report, chosen) {
  return [
    section(
      `Calibrated on ${number(report.calibrationDays)} days, predicting ${number(report.predictedDays)} others`,
      figures(
        ["Energy error between outages", signed(report.energyErrorPercent, " %")],
        ["With outages", signed(report.errorWithOutagesPercent, " %")],
        ["Wake pattern, RMS error", number(report.wakePatternRms, 3)],
        ["With no wakes", number(report.noWakePatternRms, 3)],
        ["North offset", signed(report.northOffsetDeg, "°")],
        ["Direction scatter", `${number(report.directionScatterDeg)}°`],
      ),
      table(report.turbines, columns),
      notes(report.notices),
    ),
    box("pair", section("By turbine", energies(report.turbines)), directionSection(report.turbines, chosen)),
  ];
}

/** It reads the farm's whole history, so live records do not load it again. */
export function backtestPage(farm) {
  const split = el("input", { type: "date", name: "split" });
  const chosen = {};
  const result = region(async () => {
    const query = split.value ? { split: split.value } : {};
    return backtestView(await get(route(["farms", farm, "backtest"], query)), chosen);
  });
  split.onchange = result.refresh;
  return [
    farmFrame(farm),
    section(null, box("row", field("First day to predict. Without one, every other week is predicted.", split))),
    result,
  ];
}
