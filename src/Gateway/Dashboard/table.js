import { byName, el, fill, number } from "./dom.js";

export const text = (title, value, cell = value) => ({ title, value, cell });

export const numeric = (title, value, decimals = 0, cell = row => number(value(row), decimals)) => ({
  title,
  value,
  cell,
  className: "number",
});

/** A column that a narrow screen does without. */
export const minor = column => ({ ...column, className: `${column.className ?? ""} minor` });

/**
 * A table whose headers sort it. Unknown values come last either way.
 * @param order Holds the chosen column, so that it can outlast the table when the rows are loaded again.
 */
export function table(rows, columns, order = {}) {
  const body = el("tbody");
  const headers = columns.map(({ title, className = "" }, index) =>
    el(
      "th",
      { className, scope: "col" },
      el("button", { type: "button", name: title, onclick: () => sortBy(index) }, title),
    ),
  );

  function sortBy(index) {
    Object.assign(order, { index, sign: order.index === index ? -order.sign : 1 });
    draw();
  }

  function compare(first, second) {
    const [a, b] = [first, second].map(columns[order.index].value);
    return a == null || b == null
      ? (a == null) - (b == null)
      : order.sign * (typeof a === "string" ? byName(a, b) : a - b);
  }

  function draw() {
    headers.forEach(
      (header, index) => (header.ariaSort = index !== order.index ? null : order.sign > 0 ? "ascending" : "descending"),
    );
    fill(
      body,
      (order.index == null ? rows : rows.toSorted(compare)).map(row =>
        el(
          "tr",
          {},
          columns.map(({ title, cell, className = "" }) => el("td", { className, "data-title": title }, cell(row))),
        ),
      ),
    );
  }

  draw();
  return el(
    "div",
    { className: columns.length > 3 ? "scroll wide" : "scroll" },
    el("table", {}, el("thead", {}, el("tr", {}, headers)), body),
  );
}
