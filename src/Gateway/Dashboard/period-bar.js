import { addressIn, period } from "./address.js";
import { box, el, field, shifted } from "./dom.js";

const named = {
  "last-month": "Last month",
  "last-30-days": "30 days",
  "last-12-months": "12 months",
  all: "All",
};

/** The control of the period that all pages share. Named periods count back from the last record. */
export function periodBar() {
  const { period: name, from, to } = period();
  const first = el("input", { type: "date", name: "from", value: from?.slice(0, 10) ?? "" });

  // The API's period excludes its end, and people name the last day.
  const lastDay = to?.length === 10 ? shifted(to, -1) : to;
  const last = el("input", { type: "date", name: "last", value: lastDay?.slice(0, 10) ?? "" });
  const dates = el(
    "form",
    { className: "row" },
    field("First day", first),
    field("Last day", last),
    el("button", {}, "Show"),
  );
  dates.onsubmit = event => {
    event.preventDefault();
    location.hash = addressIn({ from: first.value, to: last.value && shifted(last.value, 1).slice(0, 10) });
  };
  return box(
    "row period",
    el(
      "nav",
      { className: "tabs", "aria-label": "Period" },
      Object.entries(named).map(([key, words]) =>
        el("a", { href: addressIn({ period: key }), ariaCurrent: key === name ? "true" : null }, words),
      ),
    ),
    dates,
  );
}
