import { box, choice, field, fill, note, number, section } from "./dom.js";
import { table, text } from "./table.js";

const band = (from, to, isLast) => (isLast ? `from ${from}` : `${from} to ${to}`);

/** A row for each band of wind, and a column for each of turbulence. */
function grid(caps) {
  const winds = [...new Map(caps.map(cap => [cap.windFromMs, cap.windToMs]))];
  const turbulences = [...new Map(caps.map(cap => [cap.turbulenceFrom, cap.turbulenceTo]))];
  const steps = (windMs, turbulence) =>
    caps
      .filter(cap => cap.windFromMs === windMs && cap.turbulenceFrom === turbulence)
      .map(cap => `${cap.capKw === 0 ? "stop" : `${number(cap.capKw)} kW`} below ${number(cap.priceBelow, 1)}`);
  const percent = share => number(100 * share);
  return table(winds, [
    text(
      "Wind, m/s",
      ([from]) => from,
      ([from, to]) => band(from, to, from === winds.at(-1)[0]),
    ),
    ...turbulences.map(([from, to], index) =>
      text(
        `Turbulence ${band(percent(from), percent(to), index === turbulences.length - 1)} %`,
        ([windMs]) => steps(windMs, from).length,
        ([windMs]) => steps(windMs, from).map(step => box("", step)),
      ),
    ),
  ]);
}

/** Nothing for a strategy that has no caps. */
export function capsSection({ name, turbines }, currency) {
  const capped = turbines.filter(turbine => turbine.caps);
  if (capped.length === 0) {
    return null;
  }

  const pick = choice(
    "capped",
    capped.map(turbine => turbine.id),
  );
  const shown = box("");
  pick.onchange = () => fill(shown, grid(capped[pick.selectedIndex].caps));
  pick.onchange();
  return section(
    `The caps of '${name}' in its first period`,
    note(`By the turbine's own wind. The first line whose price, in ${currency} a MWh, is above the market's holds.`),
    field("Turbine", pick),
    shown,
  );
}
