import { address, addressIn, addressWith, choices, period } from "./address.js";
import { get, route } from "./api.js";
import { axis, chart, colours, plain } from "./chart.js";
import { action, box, choice, field, link, minute, note, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { withEvents } from "./farm-view.js";
import { marks } from "./marks.js";
import { periodBar } from "./period-bar.js";
import { region } from "./region.js";

const peerColours = [colours.sky, colours.green, colours.purple, colours.orange, colours.grey];
const colourOf = index => (index === 0 ? colours.red : peerColours[(index - 1) % peerColours.length]);
const titleOf = ({ name, unit }) => plain(unit && !name.includes(unit) ? `${name}, ${unit}` : name);

function stepWords(minutes) {
  const [count, unit] =
    minutes >= 1440 ? [minutes / 1440, "day"] : minutes >= 60 ? [minutes / 60, "hour"] : [minutes, "minute"];
  return count === 1 ? `one ${unit}` : `${count} ${unit}s`;
}

/** The indices of a trace's points, with a null wherever steps are missing, so that its line breaks there. */
const withGaps = (times, stepMs) =>
  times.flatMap((time, index) =>
    index > 0 && Date.parse(time) - Date.parse(times[index - 1]) > stepMs ? [null, index] : [index],
  );

function overTime({ signal, from, to, stepMinutes, turbines }, health, stops) {
  const points = turbines.map(trace => withGaps(trace.times, 60_000 * stepMinutes));
  const at = (index, values) => points[index].map(place => (place == null ? null : values[place]));
  const lines = turbines.map((trace, index) => ({
    name: plain(trace.turbine),
    x: at(index, trace.times),
    y: at(index, trace.values),
    mode: trace.times.length < 300 ? "lines+markers" : "lines",
    marker: { size: 4 },
    line: { color: colourOf(index), width: index === 0 ? 1.8 : 1 },
    legendrank: index,
  }));
  const [own] = turbines;
  const range = own.lowest && {
    name: "its range",
    x: own.times.flatMap(time => [time, time, null]),
    y: own.times.flatMap((_, index) => [own.lowest[index], own.highest[index], null]),
    mode: "lines",
    line: { color: "rgba(213, 94, 0, 0.18)", width: 2 },
    hoverinfo: "skip",
    visible: turbines.length === 1 || "legendonly",
  };
  const zoom = (start, end) => (location.hash = addressIn({ from: start, to: end }));
  const scaled = factor => () => {
    const [middle, half] = [
      (Date.parse(from) + Date.parse(to)) / 2,
      (factor * (Date.parse(to) - Date.parse(from))) / 2,
    ];
    zoom(...[middle - half, middle + half].map(time => `${new Date(time).toISOString().slice(0, 16)}Z`));
  };
  return [
    chart(`${signal.name} of ${own.turbine} and its peers`, [range, ...lines.toReversed()].filter(Boolean), {
      tall: true,
      showlegend: true,
      onZoom: zoom,
      xaxis: axis("UTC", { type: "date", range: [from, to] }),
      yaxis: axis(titleOf(signal), { fixedrange: true }),
      ...marks(health, () => true, stops),
    }),
    box("row", action("Zoom in", scaled(1 / 4)), action("Zoom out", scaled(4))),
    note(
      stepMinutes === 10 ? "Each point is a record. " : `Each point is the mean of ${stepWords(stepMinutes)}. `,
      "Drag across the chart to zoom in. Alarms are shaded, stops are grey along the foot, and notes are dotted lines.",
    ),
  ];
}

const against = ({ signal, against: other, turbines }) => [
  chart(
    `${signal.name} against ${other.name}`,
    turbines
      .map((trace, index) => ({
        name: plain(trace.turbine),
        x: trace.against,
        y: trace.values,
        text: trace.times.map(minute),
        mode: "markers",
        marker: { color: colourOf(index), size: 4, opacity: index === 0 ? 0.7 : 0.45 },
        legendrank: index,
      }))
      .toReversed(),
    { tall: true, showlegend: true, hovermode: "closest", xaxis: axis(titleOf(other)), yaxis: axis(titleOf(signal)) },
  ),
  note("Each point is a record. Of a long period, it shows some that are spread evenly over it."),
];

function controls(farm, turbine, ids, signals, chosen) {
  const pick = (name, options, value, go) => {
    const select = Object.assign(choice(name, options), { value });
    select.onchange = () => (location.hash = go?.(select.value) ?? addressWith({ [name]: select.value }));
    return select;
  };
  const names = signals.map(({ name, component }) => [
    name,
    component && !name.startsWith(component) ? `${name} (${component})` : name,
  ]);
  return box(
    "row",
    field(
      "Turbine",
      pick("turbine", ids, turbine, id => address("explore", farm, id, choices())),
    ),
    field("Signal", pick("signal", names, chosen.signal)),
    field("Against", pick("against", [["", "time"], ...names], chosen.against ?? "")),
    field("Peers", pick("peers", ["0", "1", "3", "5"], chosen.peers)),
  );
}

export function explorerPage(farm, named) {
  const about = (resource, query) => get(route(["farms", farm, resource], query));
  return [
    farmFrame(farm, named),
    periodBar(),
    region(
      async () => {
        const [{ signals }, { turbines }, { events }] = await Promise.all(
          ["signals", "health", "events"].map(one => about(one)),
        );
        const health = turbines.find(one => one.id === named) ?? (named ? null : turbines[0]);
        if (!health) {
          return section("There are no records to show", link("Import SCADA", "import"));
        }
        const chosen = { signal: "power", peers: "3", ...choices() };
        const own = { ...period(), turbine: health.id };
        const query = { ...own, signal: chosen.signal, against: chosen.against, peers: chosen.peers };
        const [traces, { stops }] = await Promise.all([
          about("trace", { ...query, points: chosen.against ? 2500 : Math.min(1500, 2 * innerWidth) }),
          chosen.against ? {} : about("stops", own),
        ]);
        const ids = turbines.map(one => one.id);
        return section(
          null,
          controls(farm, health.id, ids, signals, chosen),
          traces.turbines[0].times.length === 0 && note(`${health.id} has no value of this in the period.`),
          chosen.against ? against(traces) : overTime(traces, withEvents(health, events), stops),
        );
      },
      change => change.farm === farm,
    ),
  ];
}
