import { address, pathParts } from "./address.js";
import { box, el, link } from "./dom.js";

const tabs = {
  farm: "Overview",
  production: "Production",
  explore: "Explore",
  events: "Events",
  dispatch: "Dispatch",
  schedule: "Schedule",
  backtest: "Back-test",
  signals: "Signals",
  corrections: "Corrections",
  settings: "Settings",
};

/** The top of each of a farm's pages. Those of one turbine keep it from tab to tab. */
export function farmFrame(farm, turbine, ...actions) {
  const [page] = pathParts();
  const own = { turbine: "Condition", production: "Production", explore: "Explore", events: "Events" };
  const tab = ([name, words]) =>
    el(
      "a",
      { href: address(name, farm, ...(turbine ? [turbine] : [])), ariaCurrent: name === page ? "page" : null },
      words,
    );
  return [
    box(
      "row title",
      el("h1", {}, turbine ?? farm),
      turbine && el("span", {}, "in ", link(farm, "farm", farm)),
      actions,
    ),
    el("nav", { className: "tabs", "aria-label": "Views" }, Object.entries(turbine ? own : tabs).map(tab)),
  ];
}
