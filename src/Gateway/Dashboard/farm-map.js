import { axis, chart, colours, plain } from "./chart.js";
import { note, number, statuses, years } from "./dom.js";

/** A wake is drawn this many diameters long, and widens as Jensen's does. */
const wakeDiameters = 14;
const wakeSpread = 0.05;
const mostLabels = 400;

/** Beyond so many turbines, the marks and their labels are small and the map is large. */
const fewTurbines = 30;

export const leastLife = ({ blade, tower, drivetrain }) =>
  blade.rulYears ? Math.min(blade.rulYears.p50, tower.rulYears.p50, drivetrain.rulYears.p50) : null;

function wake({ eastM, northM, rotorDiameterM }, fromDeg) {
  const [east, north] = [Math.sin, Math.cos].map(part => -part((fromDeg * Math.PI) / 180));
  const corner = (along, across) => [eastM + along * east + across * north, northM + along * north - across * east];
  const [length, radius] = [wakeDiameters * rotorDiameterM, rotorDiameterM / 2];
  const wide = radius + wakeSpread * length;
  const corners = [corner(0, radius), corner(length, wide), corner(length, -wide), corner(0, -radius)];
  return {
    x: corners.map(([x]) => x),
    y: corners.map(([, y]) => y),
    mode: "none",
    fill: "toself",
    fillcolor: "rgba(86, 180, 233, 0.16)",
    hoverinfo: "skip",
    showlegend: false,
  };
}

function describe({ id, health, planned }) {
  const lines = [`${plain(id)}: ${health.status}`, `life ${years(leastLife(health))} years`];
  return [...lines, planned && `${number(planned.inflowMs, 1)} m/s, ${number(planned.referenceKw)} kW`]
    .filter(Boolean)
    .join("<br>");
}

/**
 * @param colouring "health", "life", "power" or "wind"; the last two need a plan.
 * @param plan A dispatch, whose wind the wakes follow; null for none.
 */
export function farmMap(site, health, colouring, plan, onPick) {
  const byId = list => new Map(list.map(one => [one.id, one]));
  const [healths, plans] = [byId(health.turbines), byId(plan?.turbines ?? [])];
  const placed = site.turbines
    .filter(one => one.eastM != null && healths.has(one.id))
    .map(one => ({ ...one, health: healths.get(one.id), planned: plans.get(one.id) }));
  if (placed.length === 0) {
    return note("No turbine has a position. Import a layout to see the map and the wakes.");
  }

  const isCrowded = placed.length > fewTurbines;
  const dots = (turbines, marker, name) => ({
    name,
    showlegend: name != null,
    x: turbines.map(one => one.eastM),
    y: turbines.map(one => one.northM),
    mode: placed.length <= mostLabels ? "markers+text" : "markers",
    text: turbines.map(one => plain(one.id)),
    textposition: "top center",
    textfont: { size: isCrowded ? 9 : 12 },
    cliponaxis: false,
    hovertext: turbines.map(describe),
    hoverinfo: "text",
    customdata: turbines.map(one => one.id),
    marker: { size: isCrowded ? 9 : 15, line: { color: colours.ink, width: 1 }, ...marker },
  });
  const scaled = (title, value) => [
    dots(placed, {
      color: placed.map(value),
      colorscale: "Cividis",
      colorbar: { title: { text: title, side: "right" }, thickness: 12 },
    }),
  ];
  const markers = {
    health: () =>
      Object.entries(statuses).map(([name, { colour, symbol }]) =>
        dots(
          placed.filter(one => one.health.status === name),
          { color: colour, symbol },
          name,
        ),
      ),
    life: () => scaled("Life, years (up to 60)", one => Math.min(60, leastLife(one.health) ?? NaN)),
    power: () => scaled("Power, kW", one => one.planned?.referenceKw),
    wind: () => scaled("Wind that reaches it, m/s", one => one.planned?.inflowMs),
  }[colouring]();
  const wakes = placed
    .filter(one => one.planned?.referenceKw > 0 && one.rotorDiameterM)
    .map(one => wake(one, plan.windDirectionDeg));
  return chart("A map of the farm. The table has the same figures.", [...wakes, ...markers], {
    tall: true,
    heightPx: isCrowded && Math.min(640, 1.15 * innerWidth),
    onPick,
    showlegend: colouring === "health",
    hovermode: "closest",
    xaxis: axis("East, m", { zeroline: false }),
    yaxis: axis("North, m", { zeroline: false, scaleanchor: "x" }),
  });
}
