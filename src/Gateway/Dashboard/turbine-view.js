import { axis, chart, colours, line } from "./chart.js";
import { box, el, figures, note, number, percent, section, sentence, status } from "./dom.js";
import { lifeWords } from "./farm-view.js";
import { marks } from "./marks.js";
import { largestCause, productionFigures } from "./production-view.js";
import { lifeView } from "./life-view.js";
import { numeric, table, text } from "./table.js";
import { temperatureView } from "./temperature-view.js";
import { worded } from "./wording.js";

const classes = {
  i: ["I, rated", colours.blue],
  ii: ["II, rated speed", colours.green],
  iii: ["III, varying", colours.sky],
  iv: ["IV, turning", colours.orange],
  v: ["V, still", colours.purple],
};

const reason = words => words && note(sentence(worded(words)));
const byDay = (days, value) => [days.map(one => one.day), days.map(value)];
const level = (name, days, value) =>
  line(name, [days[0].day, days.at(-1).day], [value, value], colours.red, { dash: "dash", width: 1.5 });

function powerCurve({ powerCurve: { curve } }, rows) {
  const dots = [...Map.groupBy(rows, row => row.class)]
    .sort(([a], [b]) => String(a).localeCompare(b))
    .map(([name, own]) => ({
      name: classes[name]?.[0] ?? "not classed",
      x: own.map(row => row.windSpeedMs),
      y: own.map(row => row.powerKw),
      mode: "markers",
      marker: { size: 4, opacity: 0.5, color: classes[name]?.[1] ?? colours.sky },
    }));
  const learned = line(
    "learned curve",
    curve.map(at => at.windMs),
    curve.map(at => at.powerKw),
    colours.ink,
  );
  return section(
    "Power curve",
    chart("Power over wind", [...dots, learned], {
      xaxis: axis("Wind, m/s"),
      yaxis: axis("Power, kW"),
      legend: { orientation: "h", y: 1, yanchor: "bottom", itemsizing: "constant" },
    }),
    note("The period's last 30 days of records, by operating class."),
  );
}

function cusum(turbine, { power, cusumThreshold }) {
  return section(
    "Power loss",
    power.length > 0 && [
      chart(
        "The power curve's CUSUM and the deviation of the energy, day by day",
        [
          { ...line("deviation", ...byDay(power, one => one.deviationPercent), colours.green), yaxis: "y2" },
          line("CUSUM", ...byDay(power, one => one.cusum), colours.blue),
          level("threshold", power, cusumThreshold),
        ],
        {
          xaxis: axis("Day, UTC", { range: turbine.shown }),
          yaxis: axis("CUSUM, log odds", { domain: [0, 0.47], rangemode: "tozero" }),
          yaxis2: axis("Deviation, %", { domain: [0.55, 1] }),
          ...marks(turbine, alarm => alarm.kind === "power-curve"),
        },
      ),
      note("The CUSUM is the evidence for a loss. While an alarm is open, shaded here, it is that for a recovery."),
    ],
    reason(turbine.powerCurve.reason),
  );
}

function thermal(turbine, { votes, thresholdK }) {
  const ids = [...new Set(votes.flatMap(vote => Object.keys(vote.benchmarksK)))];
  const palette = [colours.sky, colours.green, colours.orange, colours.purple, colours.grey, colours.blue];
  return section(
    "Generator temperature",
    votes.length > 0 && [
      chart(
        "The thermal index against each benchmark turbine, and their votes",
        [
          ...ids.map((id, index) =>
            line(id, ...byDay(votes, vote => vote.benchmarksK[id]), palette[index % palette.length], {
              width: 1,
              dash: index < palette.length ? "solid" : "dot",
            }),
          ),
          line("majority", ...byDay(votes, vote => vote.indexK), colours.ink, { width: 2.5 }),
          level("threshold", votes, thresholdK),
          {
            type: "bar",
            name: "votes",
            x: votes.map(vote => vote.day),
            y: votes.map(vote => vote.votes),
            yaxis: "y2",
            marker: { color: colours.red },
            showlegend: false,
          },
        ],
        {
          xaxis: axis("Day, UTC", { anchor: "y2", range: turbine.shown }),
          yaxis: axis("Hotter than it, K", { domain: [0.3, 1] }),
          yaxis2: axis("Votes", { domain: [0, 0.22], range: [0, ids.length], tickvals: [0, ids.length] }),
          ...marks(turbine, alarm => alarm.kind === "generator-thermal"),
          bargap: 0,
        },
      ),
      note("Each benchmark turbine votes for a fault when this generator is hotter by more than the threshold."),
    ],
    reason(turbine.generator.reason),
  );
}

function operation({ classes: { shares, usableMinutesADay, reason: why } }) {
  const known = shares.filter(one => one.share != null);
  return section(
    "Operation",
    known.length > 0 &&
      chart(
        "The share of time in each operating class",
        [
          {
            type: "bar",
            x: known.map(one => classes[one.class][0]),
            y: known.map(one => percent(one.share)),
            marker: { color: known.map(one => classes[one.class][1]) },
            texttemplate: "%{y:.1f} %",
          },
        ],
        { xaxis: axis("Operating class"), yaxis: axis("Share of time, %") },
      ),
    note(`Over all its records. It runs steadily for ${number(usableMinutesADay)} minutes a day.`),
    reason(why),
  );
}

const quality = ({ coveredShare, gaps, longestGapHours, channels }) =>
  section(
    "Data quality",
    figures(
      ["Time with records, %", number(percent(coveredShare), 1)],
      ["Gaps", number(gaps)],
      ["Longest gap, h", number(longestGapHours, 1)],
    ),
    table(channels, [
      text("Channel", one => one.channel),
      numeric("Missing, %", one => percent(one.missingShare), 1),
      numeric("Frozen, %", one => percent(one.frozenShare), 1),
    ]),
  );

const vibration = trends =>
  trends.length > 0 &&
  section(
    "Gearbox vibration",
    table(trends, [
      text("Stage", trend => trend.stage),
      text("Class", trend => classes[trend.class][0]),
      numeric("Recordings", trend => trend.recordings),
      numeric("Baseline FM0", trend => trend.baselineFm0, 2),
      numeric("Limit", trend => trend.limitFm0, 2),
      numeric("Latest", trend => trend.latestFm0, 2),
      text("Note", trend => trend.reason ?? ""),
    ]),
  );

const figureWords = ({ name, value, unit }) => `${name}: ${Number(value.toFixed(2))} ${unit ?? ""}`;

const monitors = all =>
  section(
    "Monitors",
    table(all, [
      text("Monitor", monitor => monitor.name),
      text(
        "Status",
        monitor => monitor.status,
        monitor => status(monitor.status),
      ),
      text("Figures", monitor => monitor.figures.map(figureWords).join("; ")),
      text("Note", monitor => worded(monitor.reason ?? "")),
    ]),
  );

/** The monitors that have a chart of their own on this page. Any other gets a plain one once it has evidence. */
const charted = ["generator-thermal", "power-curve", "temperature"];

const plainEvidence = ({ name, title, unit, threshold, days }) =>
  !charted.includes(name) &&
  days.some(one => one.value !== 0) &&
  section(
    title,
    chart(title, [line(name, ...byDay(days, one => one.value), colours.blue), level("threshold", days, threshold)], {
      xaxis: axis("Day, UTC"),
      yaxis: axis(unit ?? ""),
    }),
  );

/**
 * What someone who has to act needs first.
 * @param whole Its production in the period.
 * @param cards One for each open alarm.
 */
export function summaryView(turbine, whole, cards) {
  const largest = largestCause(whole.total);
  const verdict =
    turbine.status === "ok" ? "Nothing is wrong that the twin can see." : sentence(worded(turbine.statusReason));
  return [
    section(null, el("p", {}, status(turbine.status), " ", verdict), cards),
    section(
      whole.label,
      productionFigures(whole.total),
      largest && el("p", {}, `The largest cause of loss: ${largest}.`),
    ),
    section(
      "Life left, in years",
      figures(
        ["Blades", lifeWords(turbine.blade)],
        ["Tower", lifeWords(turbine.tower)],
        ["Drivetrain", lifeWords(turbine.drivetrain)],
        ["Controller", `${turbine.controller.kind} ${turbine.controller.healthWeight || ""}`],
      ),
      note("Estimates of fatigue. The brackets go from the 10th to the 90th percentile of the estimate."),
    ),
  ];
}

/** @param turbine Its health, with its `events`, and the ends of the time that is `shown`. */
export const evidenceView = (turbine, evidence, scatter) => [
  el("h2", { className: "part" }, "The evidence"),
  temperatureView(turbine, evidence.temperatures),
  box("pair", powerCurve(turbine, scatter), cusum(turbine, evidence)),
  box("pair", thermal(turbine, evidence), operation(turbine)),
  evidence.monitors.map(plainEvidence),
  monitors(turbine.monitors),
  lifeView(turbine),
  vibration(turbine.vibration),
  quality(turbine.quality),
];
