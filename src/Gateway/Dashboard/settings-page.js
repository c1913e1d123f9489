import { get, patch, route } from "./api.js";
import { action, box, choice, el, field, fill, note, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { region } from "./region.js";

const groups = {
  "": ["The farm", "The time zone, such as Europe/Paris, sets the days and months of production."],
  alarms: ["Alarms", "How much hotter than expected a part must run, and how long a turbine must stand."],
  benchmarks: ["Neighbours", "Each turbine is held against so many of its type, within this distance."],
  powerCurve: ["Power curve", "How the curve is learned, and how large a loss is looked for."],
  thermal: ["Generator", "The vote on the generator's temperature."],
  outliers: ["Outliers", "Which records the generator's model leaves out."],
  design: ["Design basis", "What the turbines were built for. A damage of 1 is all of that."],
  site: ["Site", "What the records do not show. An empty box is left to the twin."],
  dispatch: ["Dispatch", "The wakes and limits that dispatch plans with, and what each alarm does to a turbine."],
};
const units = { K: "K", M: "m", Ms: "m/s", Deg: "°", Knm: "kN·m", Kw: "kW", C: "°C" };

/** "thresholdK" is "Threshold, K". */
function labelOf(keys) {
  const [, name, unit] = keys.join(" ").match(/^(.*?)(K|M|Ms|Deg|Knm|Kw|C)?$/);
  const spaced = name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  return `${spaced[0].toUpperCase()}${spaced.slice(1)}${unit ? `, ${units[unit]}` : ""}`;
}

/** Each setting with its path, its value and the words that the API's own description allows for it. */
function leaves(value, schema, schemas, path = []) {
  const own = schemas[(schema?.$ref ?? schema?.oneOf?.find(one => one.$ref)?.$ref)?.split("/").pop()] ?? schema;
  return value !== null && typeof value === "object"
    ? Object.entries(value).flatMap(([key, inner]) => leaves(inner, own?.properties?.[key], schemas, [...path, key]))
    : [{ path, value, options: own?.enum?.filter(Boolean) }];
}

function form(farm, settings, schemas) {
  const all = leaves(settings, schemas.FarmSettings, schemas).map(leaf => {
    const name = leaf.path.join(".");
    const type = typeof leaf.value === "string" ? "text" : "number";
    const input = leaf.options ? choice(name, leaf.options) : el("input", { name, type, step: "any" });
    return { ...leaf, input: Object.assign(input, { value: leaf.value ?? "" }) };
  });
  const outcome = el("span", { role: "status" });
  async function save() {
    const changes = {};
    const changed = all.filter(({ input, value }) => input.value !== String(value ?? ""));
    for (const { path, input } of changed) {
      const group = path.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}), changes);
      group[path.at(-1)] = input.value === "" ? null : input.type === "number" ? input.valueAsNumber : input.value;
    }
    fill(outcome);
    const saved = await patch(route(["farms", farm, "settings"]), changes);
    for (const leaf of all) {
      leaf.value = leaf.path.reduce((outer, key) => outer[key], saved);
      leaf.input.value = leaf.value ?? "";
    }
    fill(outcome, "Saved.");
  }
  const byGroup = Map.groupBy(all, ({ path }) => (path.length > 1 ? path[0] : ""));
  return [
    [...new Set([...Object.keys(groups), ...byGroup.keys()])].map(key =>
      section(
        groups[key]?.[0] ?? key,
        groups[key] && note(groups[key][1]),
        box(
          "row",
          byGroup.get(key)?.map(({ path, input }) => field(labelOf(key ? path.slice(1) : path), input)),
        ),
      ),
    ),
    box(
      "row title sticky",
      action("Save", save, "main"),
      outcome,
      note("A change applies to all the farm's history. An emptied box goes back to its default."),
    ),
  ];
}

export const settingsPage = farm => [
  farmFrame(farm),
  region(async () => {
    const [settings, { components }] = await Promise.all([
      get(route(["farms", farm, "settings"])),
      get("openapi/v1.json"),
    ]);
    return form(farm, settings, components.schemas);
  }),
];
