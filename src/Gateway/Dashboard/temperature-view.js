import { axis, chart, colours, line } from "./chart.js";
import { marks } from "./marks.js";
import { box, choice, field, fill, note, section } from "./dom.js";

/** The signal last looked at, so that live records do not take the choice back. */
let chosen = null;

/** Days that were not judged are gaps in the lines. */
function withGaps(days) {
  const weekMs = 7 * 86400e3;
  return days.flatMap((one, index) =>
    index > 0 && new Date(one.day) - new Date(days[index - 1].day) > weekMs ? [{ day: one.day }, one] : [one],
  );
}

function measuredAgainstExpected(turbine, { signal, component, days }) {
  const points = withGaps(days);
  const curve = (name, value, colour) =>
    line(
      name,
      points.map(one => one.day),
      points.map(one => (one.measuredC == null ? null : value(one))),
      colour,
      { width: 1.5 },
    );
  return chart(
    `The measured and the expected temperature of ${signal}, day by day`,
    [
      curve("expected", one => one.expectedC, colours.grey),
      curve("measured", one => one.measuredC, colours.blue),
      { ...curve("excess", one => one.measuredC - one.expectedC, colours.orange), yaxis: "y2" },
    ],
    {
      tall: true,
      xaxis: axis("Day, UTC", { anchor: "y2", range: turbine.shown }),
      yaxis: axis("Under load, °C", { domain: [0.4, 1] }),
      yaxis2: axis("Excess, K", { domain: [0, 0.33] }),
      ...marks(turbine, alarm => alarm.component === component),
    },
  );
}

/** Nothing for a turbine without temperatures. It opens on the signal of the latest alarm. */
export function temperatureView(turbine, temperatures) {
  if (temperatures.length === 0) {
    return null;
  }

  const sorted = temperatures.toSorted((a, b) => a.component.localeCompare(b.component));
  const pick = choice(
    "temperature",
    sorted.map(one => [one.signal, `${one.component}: ${one.signal}`]),
  );
  const wanted = [chosen?.turbine === turbine.id && chosen.signal, ...turbine.alarms.map(one => one.signal).reverse()];
  pick.value = wanted.find(signal => sorted.some(one => one.signal === signal)) ?? sorted[0].signal;
  const picture = box("", measuredAgainstExpected(turbine, sorted[pick.selectedIndex]));
  pick.onchange = () => {
    chosen = { turbine: turbine.id, signal: pick.value };
    fill(picture, measuredAgainstExpected(turbine, sorted[pick.selectedIndex]));
  };
  return section(
    "Temperatures",
    box("row", field("Signal", pick)),
    picture,
    note("Expected is what its own past gives at the day's load and air, moved by what most benchmark turbines share."),
  );
}
