import { period } from "./address.js";
import { get, route } from "./api.js";
import {
  action,
  box,
  choice,
  day,
  el,
  field,
  figures,
  link,
  note,
  notes,
  number,
  percent,
  section,
  status,
  statuses,
  years,
} from "./dom.js";
import { periodBar } from "./period-bar.js";
import { largestCause, productionColumns } from "./production-view.js";
import { region } from "./region.js";
import { minor, numeric, table, text } from "./table.js";
import { worded } from "./wording.js";

const pageSize = 50;
const rankings = [
  ["attention", "Needs attention"],
  ["life", "Least life"],
  ["lost-energy", "Most energy lost"],
  ["time-availability", "Least available"],
  ["no-data", "Most time without data"],
  ["name", "Name"],
];

const why = turbine =>
  turbine.status === "alarm" && turbine.unacknowledgedAlarms === 0
    ? `${turbine.statusReason} (acknowledged)`
    : (turbine.statusReason ?? "");

const turbineColumns = [
  text(
    "Status",
    row => -statuses[row.status].rank,
    row => status(row.status),
  ),
  text(
    "Farm",
    row => row.farm,
    row => link(row.farm, "farm", row.farm),
  ),
  text(
    "Turbine",
    row => row.id,
    row => link(row.id, "turbine", row.farm, row.id),
  ),
  text("Why", row => worded(why(row))),
  numeric(
    "Life, years",
    row => row.lifeYears,
    0,
    row => years(row.lifeYears),
  ),
  numeric("Available, %", row => percent(row.availability.byTime), 1),
  numeric("Lost, MWh", row => row.availability.lostMwh, 1),
];

const farmColumns = [
  text(
    "Farm",
    farm => farm.farm,
    farm => link(farm.farm, "farm", farm.farm),
  ),
  minor(numeric("Turbines", farm => farm.turbines)),
  numeric("In alarm", farm => farm.inAlarm),
  ...productionColumns(farm => farm.period),
  numeric(
    "Lost, %",
    farm => (farm.period?.possibleMwh > 0 ? percent(farm.period.lostMwh / farm.period.possibleMwh) : null),
    1,
  ),
  text(
    "Largest cause of loss",
    farm => farm.period && largestCause(farm.period),
    farm => link(farm.period ? (largestCause(farm.period) ?? "none") : "no records then", "production", farm.farm),
  ),
  numeric(
    "Last record",
    farm => farm.last,
    0,
    farm => day(farm.last),
  ),
];

export function fleetPage() {
  const sort = choice("sort", rankings);
  const only = choice("status", [
    ["", "Any"],
    ["alarm,warning", "Alarm or warning"],
    ["alarm", "Alarm"],
    ["ok", "OK"],
  ]);
  const life = el("input", { type: "number", name: "life", min: 0 });
  const filters = box("row", field("First", sort), field("Status", only), field("Life under, years", life));
  let offset = 0;

  const turbines = region(
    async () => {
      const query = { sort: sort.value, status: only.value, lifeUnderYears: life.value, offset, limit: pageSize };
      const page = await get(route(["turbines"], { ...query, ...period() }));
      const turn = (words, to) =>
        to >= 0 && to < page.total && action(words, () => ((offset = to), turbines.refresh()));
      return page.total === 0
        ? note("No turbine meets these filters.")
        : [
            notes(page.notices),
            table(page.turbines, turbineColumns),
            box(
              "row title",
              turn("Previous", offset - pageSize),
              turn("Next", offset + pageSize),
              note(
                `${offset + 1}–${offset + page.turbines.length} of ${number(page.total)}. ` +
                  "Life and lost energy are estimates.",
              ),
            ),
          ];
    },
    change => change.farm,
  );
  filters.onchange = () => ((offset = 0), turbines.refresh());
  const turbineSection = section("Turbines", filters, turbines);

  const farmOrder = {};
  return [
    el("h1", {}, "Fleet"),
    periodBar(),
    region(
      async () => {
        const [list, { whole, notices }] = await Promise.all([
          get(route(["farms"])),
          get(route(["production"], { ...period(), turbines: false })),
        ]);
        const farms = list.farms.map(farm => ({ ...farm, period: whole?.farms.find(row => row.farm === farm.farm) }));
        const total = count => number(farms.reduce((sum, farm) => sum + farm[count], 0));
        turbineSection.hidden = farms.length === 0;
        return farms.length === 0
          ? section(
              "There are no farms yet",
              el(
                "p",
                {},
                link("Import SCADA files", "import"),
                ", or try ",
                el("code", {}, "farmtwin demo --serve"),
                ".",
              ),
            )
          : section(
              whole && `Farms, ${whole.label}`,
              figures(
                ["In alarm", total("inAlarm")],
                ["In warning", total("inWarning")],
                ["Turbines", total("turbines")],
              ),
              table(farms, farmColumns, farmOrder),
              notes(notices),
            );
      },
      change => change.farm,
    ),
    turbineSection,
  ];
}
