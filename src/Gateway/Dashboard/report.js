// Draws a report from the documents in its own file, with the dashboard's views. Every list in it has a limit.
import { axis, chart, colours, line } from "./chart.js";
import { box, el, fill, note, notes, section, statuses } from "./dom.js";
import { farmMap } from "./farm-map.js";
import { alarmsOf, alarmTable, eventTable, farmFigures, turbineTable } from "./farm-view.js";
import { findingCard } from "./findings.js";
import { causeChart, periodChart, productionFigures, stopTable, waterfall, windRose } from "./production-view.js";
import { studyView } from "./study-view.js";

const mostRows = 15;
const mostFindings = 4;

const name = id => id;
const limited = (title, all, view, most = mostRows) =>
  section(title, view(all.slice(0, most)), all.length > most && note(`These are the first ${most} of ${all.length}.`));

function powerCurve(trace, turbine) {
  const { curve } = turbine.powerCurve;
  const dots = { name: "records", x: trace.against, y: trace.values, mode: "markers" };
  return section(
    `Power curve of ${trace.turbine}`,
    chart(
      "Power over wind",
      [
        { ...dots, marker: { size: 3, opacity: 0.5, color: colours.blue } },
        line(
          "reference",
          curve.map(at => at.windMs),
          curve.map(at => at.powerKw),
          colours.ink,
        ),
      ],
      { xaxis: axis("Wind, m/s"), yaxis: axis("Power, kW") },
    ),
  );
}

function farmReport({ health, site, production: { whole, periods, rose, notices }, stops, events, curves }) {
  if (!whole) {
    return [el("h1", {}, health.farm), note("This farm has no records.")];
  }
  const lostMwh = new Map(whole.turbines.map(row => [row.id, row.lostMwh]));
  const ranked = health.turbines.toSorted(
    (a, b) => statuses[b.status].rank - statuses[a.status].rank || lostMwh.get(b.id) - lostMwh.get(a.id),
  );
  const alarms = alarmsOf(ranked);
  const open = alarms.filter(alarm => !alarm.clearedAt);
  const inPeriod = alarms.filter(alarm => alarm.raisedAt < whole.to && !(alarm.clearedAt < whole.from));
  const recorded = events.filter(event => whole.from <= event.at && event.at < whole.to);
  const cards = some => some.map(alarm => box("", el("strong", {}, alarm.turbine), findingCard(alarm)));
  return [
    el("h1", {}, `${health.farm}, ${whole.label}`),
    section(null, productionFigures(whole.total), notes(notices)),
    box(
      "pair",
      section("From possible to made", waterfall(whole.total)),
      section("Causes of loss", causeChart(whole.total)),
      section("Production by month", periodChart(periods)),
      section("Wind rose", windRose(rose)),
    ),
    section(
      "The largest stops and curtailments",
      stopTable(stops.stops, stop => stop.turbine),
    ),
    limited("Turbines, those that need attention first", ranked, some => turbineTable(some, whole, name)),
    limited("Alarms in the period", inPeriod, some => alarmTable(some, name)),
    recorded.length > 0 && limited("Notes and repairs", recorded, some => eventTable(some, name)),
    section("The farm at the end of its records", farmFigures(health), farmMap(site, health, "health", null)),
    open.length > 0 && limited("Open alarms", open, some => box("pair", cards(some)), mostFindings),
    box(
      "pair",
      curves.map(trace =>
        powerCurve(
          trace,
          health.turbines.find(turbine => turbine.id === trace.turbine),
        ),
      ),
    ),
    notes(health.notices.slice(0, mostRows)),
  ];
}

const documents = JSON.parse(document.querySelector("#documents").textContent);
fill(
  document.querySelector("main"),
  documents.study ? [el("h1", {}, documents.study.name), studyView(documents.study)] : farmReport(documents),
);
