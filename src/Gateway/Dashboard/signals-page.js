import { period } from "./address.js";
import { download, get, route } from "./api.js";
import { action, day, link, notes, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { region } from "./region.js";
import { numeric, table, text } from "./table.js";

const columns = farm => [
  text(
    "Signal",
    signal => signal.name,
    signal => link(signal.name, "explore", farm, signal.turbines[0], { signal: signal.name }),
  ),
  text("Unit", signal => signal.unit ?? ""),
  text("Kind", signal => (signal.isChannel ? "channel" : "kept")),
  numeric("Turbines", signal => signal.turbines.length),
  text("First", signal => day(signal.first)),
  text("Last", signal => day(signal.last)),
];

export const signalsPage = farm => [
  farmFrame(
    farm,
    null,
    action("Records with all signals as CSV", () =>
      download(route(["farms", farm, "records.csv"], { signal: "all", ...period() }), "records.csv"),
    ),
  ),
  region(
    async () => {
      const { signals, notices } = await get(route(["farms", farm, "signals"]));
      return section(null, table(signals, columns(farm)), notes(notices));
    },
    change => change.farm === farm,
  ),
];
