// An alarm in the words of someone who has to act on it.
import { address } from "./address.js";
import { box, day, el, number, sentence, shifted, words } from "./dom.js";

const coolingChecks = {
  generator: "its cooling fans and filters, and then the windings' insulation",
  "generator-bearing": "the bearing's grease, the coupling's alignment, and its vibration",
  gearbox: "the oil's level, the filter, the cooler and its pump, and the oil for particles",
  "main-bearing": "the grease for metal, its supply, and the bearing's vibration",
  transformer: "its fans, the airflow, and the cable connections",
  converter: "the coolant, its pump and the cabinet's filters",
  hydraulics: "the oil's level, the pump's running time, and the valves for leaks",
};

const hot = alarm => ({
  title:
    `The ${alarm.component && alarm.component !== "other" ? words(alarm.component) : (alarm.signal ?? "generator")} ` +
    `runs ${alarm.excessK > 0 ? `${number(alarm.excessK)} K too` : "too"} hot`,
  check: `Rule out the sensor. Then check ${coolingChecks[alarm.component] ?? "the part's cooling"}.`,
  chart: { signal: alarm.signal ?? "generator-temperature" },
});

const kinds = {
  temperature: hot,
  "generator-thermal": alarm => hot({ ...alarm, component: "generator" }),
  "power-curve": () => ({
    title: "It gives less power than it should",
    check: "Check the pitch angles, the yaw alignment, the blades for ice and damage, and any limit in the controller.",
    chart: { signal: "power", against: "wind-speed" },
    loss: "underperformanceMwh",
  }),
  anemometer: ({ windErrorPercent: error }) => ({
    title: `Its anemometer reads ${number(Math.abs(error), 1)} % too ${error > 0 ? "high" : "low"}`,
    check: "Check the anemometer, its heating and its settings.",
    chart: { signal: "wind-speed" },
    cost: "No energy. Its losses and its wear go by a corrected wind.",
  }),
  stop: () => ({
    title: "It stands while its neighbours run",
    check: "Read its status log, and reset it or send a crew.",
    chart: { signal: "power" },
    loss: "stopsMwh",
  }),
  sensor: alarm => ({
    title: "A sensor has failed",
    check: "Check the sensor and its wiring.",
    chart: alarm.signal && { signal: alarm.signal },
    cost: "No energy, but what it measures goes unwatched.",
  }),
  actuator: () => ({ title: "An actuator is faulty", check: "Check the drive that the evidence names." }),
  "drive-train": () => ({ title: "The drive train has lost efficiency", check: "Check its lubrication and bearings." }),
  unisolated: () => ({ title: "A sensor or an actuator is faulty", check: "Check the parts that the evidence names." }),
  gearbox: () => ({
    title: "The gearbox vibrates unlike before",
    check: "Inspect the teeth, and the oil for particles.",
  }),
};

export const finding = alarm =>
  kinds[alarm.kind]?.(alarm) ?? { title: `A ${alarm.kind} alarm`, check: "See the evidence." };

/** The explorer on an alarm's signal, from some weeks before it began; null for an alarm that has none. */
export function chartLink(farm, id, alarm) {
  const { chart } = finding(alarm);
  const daysBefore = chart?.against ? 0 : alarm.kind === "stop" ? 3 : 60;
  const time = {
    from: day(shifted(alarm.onsetAt, -daysBefore)),
    to: alarm.clearedAt && day(shifted(alarm.clearedAt, 7)),
  };
  return chart && el("a", { href: address("explore", farm, id, { ...chart, ...time }) }, "Chart it beside its peers");
}

function cost({ loss, cost }, since) {
  if (loss && since) {
    return since[loss] == null ? "Unknown without a power curve." : `About ${number(since[loss], 1)} MWh so far.`;
  }
  return loss ? null : (cost ?? "No energy as yet. The risk is that the part fails.");
}

/**
 * What is wrong, since when, what it costs and what to check.
 * @param since The turbine's production from the alarm's onset on, if it is at hand.
 */
export function findingCard(alarm, since, ...controls) {
  const found = finding(alarm);
  const rows = [
    ["Since", `About ${day(alarm.onsetAt)}. The alarm was raised on ${day(alarm.raisedAt)}.`],
    ["What it costs", cost(found, since)],
    ["What to check", found.check],
    ["Evidence", sentence(alarm.evidence)],
  ];
  return box(
    "finding",
    el("h2", {}, found.title),
    el(
      "dl",
      {},
      rows.filter(([, text]) => text).map(([name, text]) => [el("dt", {}, name), el("dd", {}, text)]),
    ),
    controls.length > 0 && box("row title", controls),
  );
}
