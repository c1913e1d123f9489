import { address } from "./address.js";
import { download, get, post, route } from "./api.js";
import { action, box, choice, el, field, link, note, number, problem, section } from "./dom.js";
import { region } from "./region.js";
import { studyView } from "./study-view.js";
import { table, text } from "./table.js";

const progress = study => el("progress", { value: study.progress, "aria-label": `Progress of ${study.name}` });
const cancel = study => action("Cancel", () => post(route(["studies", study.id, "cancel"])));

/** A JSON string is a YAML string too, whatever it holds. */
const studyFile = (farm, horizonYears, price, capPercent) => `name: ${JSON.stringify(farm.slice(0, 90) || "trial")}
horizonYears: ${horizonYears}
farm: ${farm ? `{twin: ${JSON.stringify(farm)}}` : "{grid: {rows: 2, columns: 3}, ageYears: [12, 6]}"}
economics: {pricePerMwh: ${price}}
strategies:
  - {name: no derating, kind: none}
  - {name: cap at ${capPercent} %, kind: cap, capShare: ${capPercent / 100}}
  - {name: half in storms, kind: cap, capShare: 0.5, when: {windAboveMs: 18}}
  - {name: last ${horizonYears} years, kind: target-life, years: ${horizonYears}}
  - {name: best value, kind: best-value}
`;

function setUp(farms, chosen) {
  const farm = choice("farm", [...farms.map(one => [one.farm, one.farm]), ["", "A made-up grid of six"]]);
  farm.value = chosen ?? farm.value;
  const numberBox = (name, value) => el("input", { type: "number", name, value, min: 0, step: "any" });
  const [horizon, price, cap] = [numberBox("horizon", 15), numberBox("price", 60), numberBox("cap", 80)];
  const file = el("textarea", { name: "file", rows: 10, spellcheck: false });
  const controls = box(
    "row",
    field("Farm", farm),
    field("Horizon, years", horizon),
    field("Price a MWh", price),
    field("Cap, % of rated", cap),
  );
  controls.oninput = controls.onchange = () =>
    (file.value = studyFile(farm.value, horizon.value, price.value, cap.value));
  controls.oninput();
  return [
    controls,
    field("The study's file. Edit it for other strategies, as docs/studies.md describes.", file),
    action(
      "Run",
      async () => (location.hash = address("study", (await post(route(["studies"]), file.value)).id)),
      "main",
    ),
  ];
}

export const studiesPage = farm => [
  el("h1", {}, "Studies"),
  section(
    "A new study",
    region(async () => setUp((await get(route(["farms"]))).farms, farm)),
  ),
  section(
    "Earlier studies",
    region(
      async () => {
        const { studies } = await get(route(["studies"]));
        return studies.length === 0
          ? note("None yet. Run one above.")
          : table(studies.toReversed(), [
              text(
                "Study",
                study => study.name,
                study => link(study.name, "study", study.id),
              ),
              text("Id", study => study.id),
              text("State", study => study.state),
              text(
                "Progress",
                study => study.progress,
                study => study.state === "running" && box("row", progress(study), cancel(study)),
              ),
            ]);
      },
      change => change.study,
    ),
  ),
];

export const studyPage = id => [
  box("row title", el("h1", {}, "Study"), link("All studies", "studies")),
  region(
    async () => {
      const study = await get(route(["studies", id]));
      const saved = (words, resource) => action(words, () => download(route(["studies", id, resource]), resource));
      return {
        running: () =>
          section(study.name, box("row title", progress(study), `${number(100 * study.progress)} %`, cancel(study))),
        cancelled: () => section(study.name, note("It was cancelled. Run the same file again to resume it.")),
        failed: () => section(study.name, problem(`It failed: ${study.failure} Run the same file again to resume it.`)),
        done: async () => {
          const result = await get(route(["studies", id, "result"]));
          const hasCaps = result.strategies.some(one => one.turbines.some(turbine => turbine.caps));
          return [
            box(
              "row title",
              el("h2", {}, study.name),
              saved("Report", "report.html"),
              saved("CSV", "result.csv"),
              hasCaps && saved("Caps as CSV", "caps.csv"),
            ),
            studyView(result),
          ];
        },
      }[study.state]();
    },
    change => change.study?.id === id,
  ),
];
