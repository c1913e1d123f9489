// Draws a report from the documents in its own file, with the dashboard's views.

import { el, fill, note, notes, section } from "./dom.js";
import { farmMap } from "./farm-map.js";
import { alarmTable, farmFigures, turbineTable } from "./farm-view.js";
import { studyView } from "./study-view.js";
import { turbineView } from "./turbine-view.js";

function farmReport({ health, site, evidence, scatter }) {
  const places = new Map(evidence.map((one, index) => [one.turbine, `turbine-${index}`]));
  const name = ({ id }) => (places.has(id) ? el("a", { href: `#${places.get(id)}` }, id) : id);
  return [
    el("h1", {}, health.farm),
    section(null, farmFigures(health), alarmTable(health.turbines, name)),
    section("Turbines", turbineTable(health.turbines, name), notes(health.notices)),
    section("Map", farmMap(site, health, "health", null)),
    evidence.length < health.turbines.length &&
      note(`The ${evidence.length} turbines that most need attention follow.`),
    evidence.map((one, index) => [
      el("h1", { id: places.get(one.turbine) }, one.turbine),
      turbineView(
        health.turbines.find(turbine => turbine.id === one.turbine),
        one,
        scatter[index],
      ),
    ]),
  ];
}

const documents = JSON.parse(document.querySelector("#documents").textContent);
fill(
  document.querySelector("main"),
  documents.study ? [el("h1", {}, documents.study.name), studyView(documents.study)] : farmReport(documents),
);
