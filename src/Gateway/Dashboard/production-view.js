import { axis, chart, colours, plain } from "./chart.js";
import { figures, minute, note, number, percent, words } from "./dom.js";
import { minor, numeric, table, text } from "./table.js";

const losses = [
  ["Stops", "stopsMwh", colours.red],
  ["Curtailed", "curtailmentMwh", colours.purple],
  ["Underperformed", "underperformanceMwh", colours.orange],
];

const causeWords = category =>
  ({ "partial-performance": "curtailment", unexplained: "unexplained stops" })[category] ?? words(category);

/** Those of stops and curtailment, and underperformance beside them, the largest first. */
export const causesOf = row =>
  [
    ...row.causes.map(cause => ({ ...cause, name: causeWords(cause.category) })),
    ...(row.underperformanceMwh > 0 ? [{ name: "underperformance", lostMwh: row.underperformanceMwh }] : []),
  ].sort((a, b) => b.lostMwh - a.lostMwh);

export function largestCause(row) {
  const [cause] = causesOf(row);
  return cause?.lostMwh >= 0.05 ? `${cause.name}, ${number(cause.lostMwh, 1)} MWh` : null;
}

export const productionFigures = row =>
  figures(
    ["Energy, MWh", number(row.energyMwh, row.energyMwh < 100 ? 1 : 0)],
    ["Lost, MWh (estimate)", number(row.lostMwh, 1)],
    ["Available by time, %", number(percent(row.byTime), 1)],
    ["By energy, %", number(percent(row.byEnergy), 1)],
    ["Capacity factor, %", number(percent(row.capacityFactor), 1)],
    ["Without data, hours", number(row.noDataHours)],
  );

export const productionColumns = rowOf => [
  numeric("Energy, MWh", one => rowOf(one)?.energyMwh),
  minor(numeric("Capacity factor, %", one => percent(rowOf(one)?.capacityFactor), 1)),
  numeric("Available, %", one => percent(rowOf(one)?.byTime), 1),
  numeric("Lost, MWh", one => rowOf(one)?.lostMwh, 1),
];

/** @param onPick Is given the period whose bar is clicked. */
export const periodChart = (periods, onPick) =>
  chart(
    "The energy made and lost in each period",
    [["Made", "energyMwh", colours.blue], ...losses].map(([name, key, color]) => ({
      type: "bar",
      name,
      x: periods.map(period => period.label),
      y: periods.map(period => period.total[key]),
      customdata: periods.map((_, index) => index),
      marker: { color },
      hovertemplate: "%{x}: %{y:,.1f} MWh",
    })),
    {
      barmode: "relative",
      onPick: index => onPick?.(periods[index]),
      xaxis: axis("", { type: "category", nticks: 13 }),
      yaxis: axis("MWh"),
    },
  );

/** The axis starts near the energy made, or the losses would be too small to see. */
export function waterfall(row) {
  if (row.possibleMwh == null) {
    return note(`There are no losses to show: ${row.reason}.`);
  }
  const steps = losses.filter(([, key]) => row[key] != null);
  const levels = steps.reduce((all, [, key]) => [...all, all.at(-1) - row[key]], [row.possibleMwh]);
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  const span = Math.max(highest - lowest, 0.01 * Math.abs(highest), 0.1);
  const bars = [
    { name: "Possible", base: 0, size: row.possibleMwh, color: colours.grey },
    ...steps.map(([name, key, color], index) => ({ name, base: levels[index], size: -row[key], color })),
    { name: "Made", base: 0, size: row.energyMwh, color: colours.blue },
  ];
  return chart(
    "From the possible energy, less each loss, to the energy made",
    [
      {
        type: "bar",
        x: bars.map(bar => bar.name),
        y: bars.map(bar => bar.size),
        base: bars.map(bar => bar.base),
        marker: { color: bars.map(bar => bar.color) },
        text: bars.map(bar => `${bar.base !== 0 && bar.size > 0 ? "+" : ""}${number(bar.size, 1)}`),
        textposition: "outside",
        hoverinfo: "x+text",
      },
    ],
    { xaxis: axis(""), yaxis: axis("MWh; the axis is cut", { range: [lowest - span, highest + 0.3 * span] }) },
  );
}

export function causeChart(row) {
  const causes = causesOf(row).filter(cause => cause.lostMwh >= 0.05 || cause.hours >= 0.05);
  const size = cause => [
    cause.lostMwh != null && `${number(cause.lostMwh, 1)} MWh`,
    cause.hours != null && `${number(cause.hours, 1)} h`,
  ];
  return causes.length === 0
    ? note("Nothing was lost.")
    : chart(
        "The causes of loss, the largest first",
        [
          {
            type: "bar",
            orientation: "h",
            y: causes.map(cause => `${plain(cause.name).replace(/^(.{12,}?) /, "$1<br>")} `),
            x: causes.map(cause => cause.lostMwh ?? 0),
            text: causes.map(cause => size(cause).filter(Boolean).join(", ")),
            textposition: "auto",
            textangle: 0,
            insidetextfont: { color: "#111" },
            cliponaxis: false,
            marker: { color: colours.sky },
            hoverinfo: "y+text",
          },
        ],
        {
          xaxis: axis("Lost, MWh", { rangemode: "tozero" }),
          yaxis: axis("", { type: "category", autorange: "reversed" }),
        },
      );
}

/** Wedges of filled lines, since the small build of the charts has no polar axes. */
export function windRose(sectors) {
  if (sectors.length === 0) {
    return note("A wind rose needs the channel wind-direction.");
  }
  const point = (degrees, radius) => [Math.sin, Math.cos].map(part => radius * part((degrees * Math.PI) / 180));
  const reach = (sector, bands) => sector.shares.slice(0, bands).reduce((sum, share) => sum + percent(share), 0);
  const outline = (points, more) => ({
    x: points.map(at => at?.[0]),
    y: points.map(at => at?.[1]),
    hoverinfo: "skip",
    ...more,
  });
  const bands = [
    ["under 4 m/s", colours.grey],
    ["4 to 8", colours.sky],
    ["8 to 12", colours.blue],
    ["over 12", colours.orange],
  ].map(([name, fillcolor], band) => {
    const wedge = sector => {
      const [inner, outer] = [reach(sector, band), reach(sector, band + 1)];
      const [left, right] = [sector.fromDeg - 10, sector.fromDeg + 10];
      return [point(left, inner), point(left, outer), point(right, outer), point(right, inner), null];
    };
    return outline(sectors.flatMap(wedge), { name, mode: "none", fill: "toself", fillcolor });
  });
  const rim = 5 * Math.ceil(Math.max(...sectors.map(sector => reach(sector, 4))) / 5);
  const ring = radius =>
    outline(
      Array.from({ length: 73 }, (_, step) => point(5 * step, radius)),
      { mode: "lines", line: { color: colours.grey, width: 0.5 }, showlegend: false },
    );
  const label = (text, [x, y]) => ({ text, x, y, showarrow: false });
  const hidden = { visible: false, range: [-1.2 * rim, 1.2 * rim], fixedrange: true };
  return chart("How often the wind came from each direction", [ring(rim / 2), ring(rim), ...bands], {
    xaxis: { ...hidden, constrain: "domain" },
    yaxis: { ...hidden, scaleanchor: "x" },
    annotations: [
      ...[..."NESW"].map((name, index) => label(name, point(90 * index, 1.1 * rim))),
      ...[rim / 2, rim].map(radius => label(`${radius} %`, point(135, radius))),
    ],
  });
}

/** @param name Makes the cell of a stop's turbine. */
export const stopTable = (stops, name) =>
  stops.length === 0
    ? note("There was none.")
    : table(
        stops.toSorted((a, b) => b.lostMwh - a.lostMwh),
        [
          text("Turbine", stop => stop.turbine, name),
          text(
            "From, UTC",
            stop => stop.from,
            stop => minute(stop.from),
          ),
          numeric("Hours", stop => (Date.parse(stop.to) - Date.parse(stop.from)) / 3_600_000, 1),
          numeric("Lost, MWh", stop => stop.lostMwh, 1),
          text("Cause", stop => (stop.category === "unexplained" ? "unexplained" : causeWords(stop.category))),
          text("The log says", stop => [stop.code, stop.message].filter(Boolean).join(" ")),
        ],
      );
