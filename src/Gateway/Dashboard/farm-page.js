import { address, period } from "./address.js";
import { download, get, post, route } from "./api.js";
import { action, box, choice, el, field, link, note, notes, section, slider } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { farmMap } from "./farm-map.js";
import { alarmsOf, alarmTable, farmFigures, turbineTable } from "./farm-view.js";
import { periodBar } from "./period-bar.js";
import { largestCause, productionFigures } from "./production-view.js";
import { region } from "./region.js";

/** More than any farm gives, so that every turbine runs freely. */
const unlimitedKw = 1e9;

export const windControls = () => [
  slider("Wind, m/s", "wind", 9, { max: 25, step: 0.5 }),
  slider("From, °", "direction", 225, { max: 359, step: 1 }),
];

export const siteAndHealth = farm =>
  Promise.all([get(route(["farms", farm, "layout"])), get(route(["farms", farm, "health"]))]);

export const openTurbine = farm => id => (location.hash = address("turbine", farm, id));

export const acknowledger =
  farm =>
  ({ turbine, kind }) =>
    action("Acknowledge", () => post(route(["farms", farm, "acknowledgements"]), { turbine, kind }));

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
  const [order, name] = [{}, id => link(id, "turbine", farm, id)];
  const about = (resource, query) => route(["farms", farm, resource], query);
  const loaded = view =>
    region(
      async () => {
        const [health, { whole }] = await Promise.all([get(about("health")), get(about("production", period()))]);
        return view(health, whole);
      },
      change => change.farm === farm,
    );
  function summary(health, whole) {
    const open = alarmsOf(health.turbines).filter(alarm => !alarm.clearedAt);
    const largest = largestCause(whole.total);
    return [
      section("Now", lag(health), farmFigures(health), open.length > 0 && alarmTable(open, name, acknowledger(farm))),
      section(
        whole.label,
        productionFigures(whole.total),
        largest && el("p", {}, "The largest cause of loss: ", link(largest, "production", farm), "."),
      ),
    ];
  }
  return [
    farmFrame(
      farm,
      null,
      action("Report", () => download(about("report.html", period()), "report.html")),
      action("Records as CSV", () => download(about("records.csv", period()), "records.csv")),
      link("Study it", "studies", farm),
    ),
    periodBar(),
    loaded((health, whole) =>
      whole
        ? summary(health, whole)
        : section("This farm has no records yet", lag(health), link("Import its SCADA", "import")),
    ),
    mapSection(farm),
    loaded(
      (health, whole) =>
        whole && section("Turbines", turbineTable(health.turbines, whole, name, order), notes(health.notices)),
    ),
  ];
}
