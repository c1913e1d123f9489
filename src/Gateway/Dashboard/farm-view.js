import { day, figures, minute, note, status, statuses, years } from "./dom.js";
import { leastLife } from "./farm-map.js";
import { finding } from "./findings.js";
import { eventWords } from "./marks.js";
import { productionColumns } from "./production-view.js";
import { minor, numeric, table, text } from "./table.js";
import { worded } from "./wording.js";

export const lifeWords = ({ rulYears }) =>
  !rulYears
    ? "–"
    : rulYears.p10 > 60
      ? "> 60"
      : `${years(rulYears.p50)} (${years(rulYears.p10)} to ${years(rulYears.p90)})`;

/** A turbine's health with its own events, and those of the whole farm. */
export const withEvents = (turbine, events) => ({
  ...turbine,
  events: events.filter(event => !event.turbine || event.turbine === turbine.id),
});

export const alarmsOf = turbines =>
  turbines.flatMap(({ id, alarms }) => alarms.map(alarm => ({ ...alarm, turbine: id })));

export function farmFigures({ turbines }) {
  const count = name => turbines.filter(turbine => turbine.status === name).length;
  const times = turbines.flatMap(turbine => [turbine.first, turbine.last]).sort();
  return figures(
    ["In alarm", `${count("alarm")} of ${turbines.length}`],
    ["In warning", count("warning")],
    ["Records", `${day(times[0])} to ${day(times.at(-1))}`],
  );
}

/**
 * @param whole The production of the period.
 * @param name Makes the cell of a turbine's name.
 */
export function turbineTable(turbines, whole, name, order) {
  const rows = new Map(whole.turbines.map(row => [row.id, row]));
  return table(
    turbines,
    [
      text(
        "Turbine",
        turbine => turbine.id,
        turbine => name(turbine.id),
      ),
      text(
        "Status",
        turbine => -statuses[turbine.status].rank,
        turbine => status(turbine.status),
      ),
      ...productionColumns(turbine => rows.get(turbine.id)),
      numeric("Life left, years", leastLife, 0, turbine => years(leastLife(turbine))),
      minor(text("Why", turbine => worded(turbine.statusReason ?? ""))),
    ],
    order,
  );
}

/** @param control Makes a last cell for an alarm that nobody has acknowledged. */
export function alarmTable(alarms, name, control = () => null) {
  const rows = alarms.toSorted(
    (a, b) => (a.clearedAt != null) - (b.clearedAt != null) || b.raisedAt.localeCompare(a.raisedAt),
  );
  const state = row => (row.clearedAt ? `cleared ${day(row.clearedAt)}` : row.acknowledgedAt ? "acknowledged" : "open");
  const date = (title, key) =>
    numeric(
      title,
      row => row[key],
      0,
      row => day(row[key]),
    );
  return rows.length === 0
    ? note("There is no alarm.")
    : table(rows, [
        text(
          "Turbine",
          row => row.turbine,
          row => name(row.turbine),
        ),
        text("What", row => finding(row).title),
        minor(date("Since, about", "onsetAt")),
        date("Raised", "raisedAt"),
        text("State", state, row => (state(row) === "open" && control(row)) || state(row)),
      ]);
}

/** @param control Makes a last cell, if there is to be one. */
export const eventTable = (events, name, control) =>
  events.length === 0
    ? note("There is none.")
    : table(events.toReversed(), [
        text(
          "When, UTC",
          event => event.at,
          event => minute(event.at),
        ),
        text(
          "Turbine",
          event => event.turbine,
          event => (event.turbine ? name(event.turbine) : "all"),
        ),
        text("What", eventWords),
        text("Note", event => event.note ?? ""),
        text("By", event => event.by ?? ""),
        ...(control ? [text("Undo", () => null, control)] : []),
      ]);
