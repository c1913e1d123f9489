import { axis, chart, colours, line } from "./chart.js";
import { box, note, number, percent, section, sentence } from "./dom.js";
import { lifeWords } from "./farm-view.js";
import { numeric, table, text } from "./table.js";
import { worded } from "./wording.js";

const msAYear = 365.25 * 86_400_000;
const components = { blade: "Blades", tower: "Tower", drivetrain: "Drivetrain" };
const bases = { generic: "generic model", "turbine-file": "turbine file", "load-table": "load table" };

/** The band holds the ways from today's damage to the end of life, between p10 and p90. */
function life(name, part, last) {
  const year = time => 1970 + Date.parse(time) / msAYear;
  const [now, used, { p10, p50, p90 }] = [year(last), Math.min(1, part.damage), part.rulYears];
  return section(
    name,
    chart(
      `${name}: damage so far, and the fan of remaining life`,
      [
        {
          name: "p10 to p90",
          x: [now, now + p10, now + p90],
          y: [used, 1, 1],
          mode: "none",
          fill: "toself",
          fillcolor: "rgba(86, 180, 233, 0.35)",
        },
        line("so far, on average", [year(part.inServiceSince), now], [0, part.damage], colours.ink),
        line("median", [now, now + p50], [used, 1], colours.blue, { dash: "dash" }),
      ],
      {
        xaxis: axis("Year", {
          range: [year(part.inServiceSince), now + Math.max(1, Math.min(p90, 60))],
          tickformat: "d",
        }),
        yaxis: axis("Damage, share of design basis", { range: [0, Math.max(1, part.damage) * 1.03] }),
      },
    ),
    note(
      `An estimate by the ${part.governedBy} model: damage ${number(part.damage, 3)}, and ` +
        `${lifeWords(part)} years left. ` +
        `Records cover ${number(percent(part.observedShare), 1)} % of its time in service.`,
    ),
  );
}

function circumference(points) {
  const damages = points.map(point => point.damage);
  return section(
    "Round the tower",
    chart(
      "The tower's damage round its base",
      [line("damage", [...points.map(point => point.bearingDeg), 360], [...damages, damages[0]], colours.blue)],
      {
        xaxis: axis("Bearing from the tower's axis, °", { dtick: 45 }),
        yaxis: axis("Damage, share of design basis", { rangemode: "tozero" }),
        showlegend: false,
      },
    ),
    note("Damage spreads as the wind turns. The tower's life does not count on that."),
  );
}

function models(turbine) {
  const { starts, stops, trips } = turbine.transients;
  const rows = Object.entries(components).flatMap(([key, name]) => turbine[key].models.map(one => ({ name, ...one })));
  return section(
    "Modes of wear",
    table(rows, [
      text("Component", row => row.name),
      text("Model", row => row.model),
      text("Basis", row => bases[row.basis]),
      numeric("Damage", row => row.damage, 3),
      numeric("Per year", row => row.damagePerYear, 4),
      numeric("Years, p50 (p10 to p90)", row => row.rulYears.p50, 0, lifeWords),
      text("Widest unknown", row => row.widestUnknown.replace("-", " ")),
      text("Narrowed by", row => row.narrowedBy),
    ]),
    note(`The records show ${number(starts)} starts, ${number(stops)} stops and ${number(trips)} possible trips.`),
  );
}

export function lifeView(turbine) {
  const { blade, tower, drivetrain, last } = turbine;
  if (!blade.rulYears) {
    return section("Remaining life", note(sentence(worded(blade.reason))));
  }
  return [
    box("pair", life(components.blade, blade, last), life(components.drivetrain, drivetrain, last)),
    box("pair", life(components.tower, tower, last), tower.circumference && circumference(tower.circumference)),
    models(turbine),
  ];
}
