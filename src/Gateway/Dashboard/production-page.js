import { address, addressIn, period } from "./address.js";
import { download, get, route } from "./api.js";
import { action, box, day, el, link, note, notes, section, shifted } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { periodBar } from "./period-bar.js";
import {
  causeChart,
  largestCause,
  periodChart,
  productionColumns,
  productionFigures,
  stopTable,
  waterfall,
  windRose,
} from "./production-view.js";
import { region } from "./region.js";
import { table, text } from "./table.js";

const listedStops = 15;

/** By month, or by day where that would give only a bar or two. */
async function production(farm, turbine) {
  const by = step => get(route(["farms", farm, "production"], { ...period(), turbine, by: step, turbines: false }));
  const months = await by("month");
  return months.whole && months.periods.length <= 2 ? by("day") : months;
}

function openPeriod({ label }) {
  const isMonth = label.length === 7;
  location.hash = addressIn(isMonth ? { period: label } : { from: label, to: day(shifted(label, 1)) });
}

export function productionPage(farm, turbine) {
  const order = {};
  const stopLink = stop => {
    const around = { signal: "power", from: day(shifted(stop.from, -1)), to: day(shifted(stop.to, 2)) };
    return el("a", { href: address("explore", farm, stop.turbine, around) }, stop.turbine);
  };
  const turbineColumns = [
    text(
      "Turbine",
      row => row.id,
      row => link(row.id, "production", farm, row.id),
    ),
    ...productionColumns(row => row),
    text("Largest cause", row => largestCause(row) ?? ""),
  ];
  const save = () => download(route(["farms", farm, "report.html"], period()), "report.html");
  return [
    farmFrame(farm, turbine, !turbine && action("Report", save)),
    periodBar(),
    region(
      async () => {
        const [{ periods, whole, rose, notices }, { stops }] = await Promise.all([
          production(farm, turbine),
          get(route(["farms", farm, "stops"], { ...period(), turbine, limit: listedStops })),
        ]);
        if (!whole) {
          return section("This farm has no records yet", link("Import its SCADA", "import"));
        }
        const largest = largestCause(whole.total);
        return [
          section(
            whole.label,
            productionFigures(whole.total),
            largest && el("p", {}, "The largest cause of loss: ", el("strong", {}, largest), "."),
            notes(notices),
          ),
          box(
            "pair",
            section("Causes of loss", causeChart(whole.total)),
            section("From possible to made", waterfall(whole.total)),
            section("Production", periodChart(periods, openPeriod), note("Click a bar for its period alone.")),
            section("Wind rose", windRose(rose)),
          ),
          section("The largest stops and curtailments", stopTable(stops, stopLink)),
          !turbine && section("Turbines", table(whole.turbines, turbineColumns, order)),
        ];
      },
      change => change.farm === farm,
    ),
  ];
}
