import { download, get, route } from "./api.js";
import { action, box, day, el, link, notes, section } from "./dom.js";
import { region } from "./region.js";
import { numeric, table, text } from "./table.js";

const columns = [
  text("Signal", signal => signal.name),
  text("Unit", signal => signal.unit ?? ""),
  text("Kind", signal => (signal.isChannel ? "channel" : "kept")),
  numeric("Turbines", signal => signal.turbines.length),
  text("First", signal => day(signal.first)),
  text("Last", signal => day(signal.last)),
];

export const signalsPage = farm => [
  box(
    "row title",
    el("h1", {}, "Signals"),
    el("span", {}, "of ", link(farm, "farm", farm)),
    action("Records with all signals as CSV", () =>
      download(route(["farms", farm, "records.csv"], { signal: "all" }), "records.csv"),
    ),
  ),
  region(
    async () => {
      const { signals, notices } = await get(route(["farms", farm, "signals"]));
      return section(null, table(signals, columns), notes(notices));
    },
    change => change.farm === farm,
  ),
];
