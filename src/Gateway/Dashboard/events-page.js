import { period } from "./address.js";
import { get, post, remove, route } from "./api.js";
import { action, box, choice, el, field, fill, link, section, words } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { alarmTable, eventTable } from "./farm-view.js";
import { periodBar } from "./period-bar.js";
import { region } from "./region.js";

const kinds = [
  ["note", "A note"],
  ["component-repaired", "A repair"],
  ["component-replaced", "A new component"],
  ["stopped", "Out of service"],
  ["started", "Back in service"],
];
const components = [
  "generator",
  "generator-bearing",
  "gearbox",
  "main-bearing",
  "transformer",
  "converter",
  "hydraulics",
  "blade",
  "tower",
  "anemometer",
  "other",
];

/** @param turbine Null to let the user choose one, or the whole farm. */
export function eventForm(farm, turbines, turbine) {
  const which = choice("turbine", [["", "The whole farm"], ...turbines.map(one => one.id)]);
  const kind = choice("kind", kinds);
  const component = choice("component", [["", "None"], ...components.map(name => [name, words(name)])]);
  const latest = turbines
    .map(one => one.last)
    .sort()
    .at(-1);
  const at = el("input", { type: "datetime-local", name: "at", value: latest?.slice(0, 16) ?? "" });
  const remark = el("input", { name: "note", maxLength: 1000, size: 30 });
  const outcome = el("p", { role: "status" });
  const takesComponent = () => !["stopped", "started"].includes(kind.value);
  kind.onchange = () => (component.disabled = !takesComponent());
  async function record() {
    fill(outcome);
    if (!at.value) {
      throw new Error("Give the event's time.");
    }
    await post(route(["farms", farm, "events"]), {
      kind: kind.value,
      at: `${at.value}Z`,
      turbine: turbine ?? (which.value || null),
      component: (takesComponent() && component.value) || null,
      note: remark.value || null,
    });
    remark.value = "";
    fill(outcome, "Recorded.");
  }
  return [
    box(
      "row",
      !turbine && field("Turbine", which),
      field("What", kind),
      field("Component", component),
      field("When, UTC", at),
      field("Note", remark),
      action("Record", record, "main"),
    ),
    outcome,
  ];
}

export function eventsPage(farm, turbine) {
  const about = (resource, query) => get(route(["farms", farm, resource], query));
  const name = id => link(id, "turbine", farm, id);
  const withdraw = event => action("Withdraw", () => remove(route(["farms", farm, "events"]), event));
  return [
    farmFrame(farm, turbine),
    periodBar(),
    section(
      "Record what the SCADA does not show",
      region(async () => eventForm(farm, (await about("health")).turbines, turbine)),
    ),
    region(
      async () => {
        const [{ events }, { alarms }] = await Promise.all([
          about("events"),
          get(route(["alarms"], { farm, ...period() })),
        ]);
        const isShown = id => !turbine || !id || id === turbine;
        const rows = alarms.filter(one => isShown(one.turbine)).map(one => ({ ...one.alarm, turbine: one.turbine }));
        return [
          section(
            "All recorded events",
            eventTable(
              events.filter(event => isShown(event.turbine)),
              name,
              withdraw,
            ),
          ),
          section("Alarms in the period", alarmTable(rows, name)),
        ];
      },
      change => change.farm === farm,
    ),
  ];
}
