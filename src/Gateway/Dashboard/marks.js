// What is marked on a turbine's charts over time: its alarms, its stops, and what people have recorded.
import { plain } from "./chart.js";
import { words } from "./dom.js";

export function eventWords({ kind, component, monitor, alarm, controller, until }) {
  const part = words(component ?? "");
  return {
    note: component ? `Note on the ${part}` : "Note",
    "component-replaced": `New ${part}`,
    "component-repaired": `Repair of the ${part}`,
    relearn: `The ${monitor} monitor learns anew`,
    "alarm-acknowledged": `The ${alarm} alarm is acknowledged`,
    "controller-set": `Controller ${controller?.kind}`,
    stopped: "Out of service",
    started: "Back in service",
    "farm-wide": `Farm-wide event until ${until?.slice(0, 10)}`,
  }[kind];
}

const shade = (x0, x1, fillcolor) => ({
  type: "rect",
  x0,
  x1,
  yref: "paper",
  y0: 0,
  y1: 1,
  layer: "below",
  fillcolor,
  line: { width: 0 },
});

const flag = (x, text, hovertext) => ({
  x,
  y: 1,
  yref: "paper",
  yanchor: "top",
  xanchor: "left",
  showarrow: false,
  font: { size: 11 },
  text: plain(text),
  hovertext: plain(hovertext).replace(/(.{50,70}) /g, "$1<br>"),
});

const short = text => (text.length > 24 ? `${text.slice(0, 23)}…` : text);

/**
 * Parts of a chart's layout. Marks outside the chart's time would widen its axis, so give it a range too.
 * @param turbine Its health, with its `events` and those of the whole farm.
 * @param isShown Picks its alarms.
 */
export function marks(turbine, isShown, stops = []) {
  const events = turbine.events.filter(event => event.kind !== "alarm-acknowledged");
  const alarms = turbine.alarms.filter(isShown);
  const author = event => (event.by ? ` (${event.by})` : "");
  return {
    shapes: [
      ...stops.map(stop => ({ ...shade(stop.from, stop.to, "rgba(135, 147, 160, 0.45)"), y1: 0.04 })),
      ...alarms.map(alarm => shade(alarm.raisedAt, alarm.clearedAt ?? turbine.last, "rgba(213, 94, 0, 0.14)")),
      ...events.map(({ at }) => ({
        ...shade(at, at),
        type: "line",
        line: { color: "#8793a0", width: 1, dash: "dot" },
      })),
    ],
    annotations: events.map((event, index) => ({
      ...flag(
        event.at,
        `✎ ${short(event.note ?? eventWords(event))}${author(event)}`,
        `${eventWords(event)}${author(event)}${event.note ? `: ${event.note}` : ""}`,
      ),
      yshift: -14 * (index % 3),
    })),
  };
}
