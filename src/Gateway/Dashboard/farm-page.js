import { download, get, post, route } from "./api.js";
import { action, address, box, choice, el, field, link, note, notes, section, slider } from "./dom.js";
import { farmMap } from "./farm-map.js";
import { alarmTable, farmFigures, turbineTable } from "./farm-view.js";
import { region } from "./region.js";
import { scatterDays, turbineView } from "./turbine-view.js";

/** More than any farm gives, so that every turbine runs freely. */
const unlimitedKw = 1e9;

export const windControls = () => [
  slider("Wind, m/s", "wind", 9, { max: 25, step: 0.5 }),
  slider("From, °", "direction", 225, { max: 359, step: 1 }),
];

export const siteAndHealth = farm =>
  Promise.all([get(route(["farms", farm, "layout"])), get(route(["farms", farm, "health"]))]);

export const openTurbine = farm => id => (location.hash = address("turbine", farm, id));

const acknowledger =
  farm =>
  ({ turbine, kind }) =>
    action("Acknowledge", () => post(route(["farms", farm, "acknowledgements"]), { turbine: turbine.id, kind }));

function mapSection(farm) {
  const colouring = choice("colouring", [
    ["health", "Health"],
    ["life", "Life"],
    ["power", "Power"],
    ["wind", "Wind"],
  ]);
  const [wind, direction] = windControls();
  const controls = box("row", field("Colour by", colouring), wind, direction);
  const map = region(
    async () => {
      const [site, health] = await siteAndHealth(farm);
      const query = {
        demandKw: unlimitedKw,
        windSpeedMs: wind.input.value,
        windDirectionDeg: direction.input.value,
        strategy: "proportional",
      };
      const canPlan = site.turbines.every(one => one.ratedPowerKw && one.rotorDiameterM) && health.turbines.length > 0;
      const plan = canPlan ? await get(route(["farms", farm, "plan"], query)) : null;
      return [
        farmMap(site, health, colouring.value, plan, openTurbine(farm)),
        note(
          plan
            ? "The cones show where wakes go. Each turbine's wind and power are the wake model's."
            : "Wakes need each turbine's rating and rotor diameter.",
        ),
      ];
    },
    change => change.farm === farm,
  );
  controls.onchange = map.refresh;
  return section("Map", controls, map);
}

const lag = ({ notCurrent }) => notCurrent && note(notCurrent);

export function farmPage(farm) {
  const [order, name] = [{}, turbine => link(turbine.id, "turbine", farm, turbine.id)];
  const ofHealth = view =>
    region(
      async () => view(await get(route(["farms", farm, "health"]))),
      change => change.farm === farm,
    );
  return [
    box(
      "row title",
      el("h1", {}, farm),
      link("Dispatch", "dispatch", farm),
      link("Schedule", "schedule", farm),
      link("Back-test", "backtest", farm),
      link("Study it", "studies", farm),
      action("Report", () => download(route(["farms", farm, "report.html"]), "report.html")),
      action("Records as CSV", () => download(route(["farms", farm, "records.csv"]), "records.csv")),
      link("Signals", "signals", farm),
    ),
    ofHealth(health =>
      health.turbines.length === 0
        ? section("This farm has no records yet", lag(health), link("Import its SCADA", "import"))
        : section(null, lag(health), farmFigures(health), alarmTable(health.turbines, name, acknowledger(farm))),
    ),
    mapSection(farm),
    ofHealth(health => section("Turbines", turbineTable(health.turbines, name, order), notes(health.notices))),
  ];
}

export function turbinePage(farm, id) {
  const about = (resource, query) => get(route(["farms", farm, resource], { turbine: id, ...query }));
  return [
    box("row title", el("h1", {}, id), el("span", {}, "in ", link(farm, "farm", farm))),
    region(
      async () => {
        const {
          turbines: [turbine],
          notices,
        } = await about("health");
        const from = new Date(Date.parse(turbine.last) - scatterDays * 86_400_000).toISOString();
        const [evidence, { rows }] = await Promise.all([about("evidence"), about("records", { from })]);
        return [turbineView(turbine, evidence, rows, acknowledger(farm)), notes(notices)];
      },
      change => change.farm === farm,
    ),
  ];
}
