import { day, figures, note, number, percent, status, statuses, years } from "./dom.js";
import { numeric, table, text } from "./table.js";

export const lifeWords = ({ rulYears }) =>
  !rulYears
    ? "–"
    : rulYears.p10 > 60
      ? "> 60"
      : `${years(rulYears.p50)} (${years(rulYears.p10)} to ${years(rulYears.p90)})`;

export function farmFigures({ turbines }) {
  const sum = value => turbines.reduce((total, turbine) => total + (value(turbine) ?? 0), 0);
  const times = turbines.flatMap(turbine => [turbine.first, turbine.last]).sort();
  const hasLosses = turbines.some(turbine => turbine.availability.lostMwh != null);
  return figures(
    ["In alarm", `${sum(turbine => turbine.status === "alarm")} of ${turbines.length}`],
    ["Energy, MWh", number(sum(turbine => turbine.energyMwh))],
    ["Lost, MWh (estimate)", number(hasLosses ? sum(turbine => turbine.availability.lostMwh) : null)],
    ["Records", `${day(times[0])} to ${day(times.at(-1))}`],
  );
}

const lifeColumn = (name, component) =>
  numeric(
    `${name} years, p50 (p10 to p90)`,
    turbine => turbine[component].rulYears?.p50,
    0,
    turbine => lifeWords(turbine[component]),
  );

/** @param name Makes the cell of a turbine's name. */
export const turbineTable = (turbines, name, order) =>
  table(
    turbines,
    [
      text("Turbine", turbine => turbine.id, name),
      text(
        "Status",
        turbine => -statuses[turbine.status].rank,
        turbine => status(turbine.status),
      ),
      numeric("Energy, MWh", turbine => turbine.energyMwh),
      numeric("Available, %", turbine => percent(turbine.availability.byTime), 1),
      numeric("Lost, MWh", turbine => turbine.availability.lostMwh, 1),
      numeric("Generator index, K", turbine => turbine.generator.indexK, 1),
      numeric("Power deviation, %", turbine => turbine.powerCurve.deviationPercent, 1),
      lifeColumn("Blade", "blade"),
      lifeColumn("Tower", "tower"),
      lifeColumn("Drivetrain", "drivetrain"),
      numeric("Reference, kW", turbine => turbine.referenceKw),
    ],
    order,
  );

/** @param extra Makes a last cell for an alarm that nobody has acknowledged. */
export function alarmTable(turbines, name, extra = () => null) {
  const rows = turbines
    .flatMap(turbine => turbine.alarms.map(alarm => ({ turbine, ...alarm })))
    .sort((a, b) => (a.clearedAt != null) - (b.clearedAt != null) || b.raisedAt.localeCompare(a.raisedAt));
  const state = row => (row.clearedAt ? `cleared ${day(row.clearedAt)}` : row.acknowledgedAt ? "acknowledged" : "open");
  return rows.length === 0
    ? note("No alarm has been raised.")
    : table(rows, [
        ...(name
          ? [
              text(
                "Turbine",
                row => row.turbine.id,
                row => name(row.turbine),
              ),
            ]
          : []),
        text("Kind", row => row.kind),
        text("Component", row => row.component ?? ""),
        numeric(
          "Raised",
          row => row.raisedAt,
          0,
          row => day(row.raisedAt),
        ),
        numeric(
          "Onset, about",
          row => row.onsetAt,
          0,
          row => day(row.onsetAt),
        ),
        text("Evidence", row => row.evidence),
        text("State", state, row => (state(row) === "open" && extra(row)) || state(row)),
      ]);
}
