import { route, upload } from "./api.js";
import { action, box, choice, day, el, field, fill, link, note, notes, number, problem, section } from "./dom.js";
import { numeric, table, text } from "./table.js";

const channels = [
  "time",
  "turbine",
  "wind-speed",
  "power",
  "wind-speed-std",
  "wind-direction",
  "power-reference",
  "rotor-speed",
  "generator-speed",
  "pitch",
  "ambient-temperature",
  "generator-temperature",
];

const pairs = inputs =>
  inputs.filter(input => input.value.trim()).map(input => `${input.dataset.channel}=${input.value}`);

/** A row for each channel: what the twin found, and boxes that overrule it. */
function mapping() {
  const columns = el("datalist", { id: "columns" });
  const rows = channels.map((channel, index) => {
    const input = (what, more) =>
      el("input", {
        name: `${what}-${channel}`,
        "data-channel": channel,
        "aria-label": `The ${what} of ${channel}`,
        ...more,
      });
    return {
      channel,
      found: el("span"),
      column: input("column", { list: "columns" }),
      unit: index > 1 && input("unit", { size: 6 }),
    };
  });
  const element = section(
    "Columns",
    note("Leave a box empty to take what was found. 'none' leaves a channel out."),
    table(rows, [
      text("Channel", row => row.channel),
      text(
        "Found",
        () => null,
        row => row.found,
      ),
      text(
        "Take this column",
        () => null,
        row => row.column,
      ),
      text(
        "In this unit",
        () => null,
        row => row.unit,
      ),
    ]),
    columns,
  );
  const describe = ({ column, unit, unitAssumed, blankValues, impossibleValues }) =>
    [
      column,
      unit && `${unit}${unitAssumed ? " (assumed)" : ""}`,
      blankValues > 0 && `${number(blankValues)} blank`,
      impossibleValues > 0 && `${number(impossibleValues)} impossible`,
    ]
      .filter(Boolean)
      .join(", ");
  return {
    element,
    query: () => ({ map: pairs(rows.map(row => row.column)), unit: pairs(rows.map(row => row.unit).filter(Boolean)) }),
    show([file] = []) {
      fill(
        columns,
        [...(file?.headers ?? []), "none"].map(value => el("option", { value })),
      );
      rows.forEach(row =>
        fill(
          row.found,
          file?.columns
            .filter(one => one.channel === row.channel)
            .map(describe)
            .join("; ") || "–",
        ),
      );
    },
  };
}

function outcome({ farm, dryRun, files, turbines, logs, notices }) {
  const dropped = files.flatMap(file =>
    file.dropped.map(rows => `${file.file}: ${number(rows.rows)} rows dropped: ${rows.reason}.`),
  );
  const signals = [...new Set(files.flatMap(file => file.signals.map(signal => signal.name)))];
  const leftOut = files.flatMap(file =>
    file.leftOut.map(({ columns, reason }) => `${columns.length} other columns are left out: ${reason}.`),
  );
  return section(
    dryRun ? "What would be imported" : "Imported",
    !dryRun && box("row", link(`Open ${farm}`, "farm", farm), link("Undo it", "corrections", farm)),
    table(
      [...turbines, ...logs.map(log => ({ ...log, id: `The log of ${log.id}` }))],
      [
        text("Turbine", one => one.id),
        text("From", one => day(one.first)),
        text("To", one => day(one.last)),
        numeric("New", one => one.added),
        numeric("Repeated", one => one.repeated),
        numeric("Replaced", one => one.replaced),
      ],
    ),
    signals.length > 0 && note(`Kept as signals: ${signals.join(", ")}.`),
    notes([...new Set([...leftOut, ...files.flatMap(file => file.assumed)]), ...dropped.slice(0, 20), ...notices]),
  );
}

function dropZone(files) {
  const zone = box(
    "drop",
    field("Drop SCADA files and status logs here, or choose them: CSV, xlsx, Parquet, gzip or zip", files),
  );
  zone.ondragover = event => (event.preventDefault(), zone.classList.add("over"));
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = event => {
    event.preventDefault();
    zone.classList.remove("over");
    files.files = event.dataTransfer.files;
    files.dispatchEvent(new Event("change", { bubbles: true }));
  };
  return zone;
}

export function importPage() {
  const input = (name, type = "text", more = {}) => el("input", { name, type, ...more });
  const [farm, files, layout] = [input("farm"), input("files", "file", { multiple: true }), input("layout", "file")];
  const turbineFile = input("turbineFile", "file");
  const options = [
    ["Turbine, if no column names it", input("turbine")],
    ["Rating, kW", input("ratedPowerKw", "number")],
    ["Rotor diameter, m", input("rotorDiameterM", "number")],
    ["Hub height, m", input("hubHeightM", "number")],
    ["Commissioned", input("commissioned", "date")],
    ["Minutes a row, if few", input("step", "number")],
    ["Temperature, as column=component", input("signal")],
    ["Time zone", input("timezone", "text", { placeholder: "Europe/Paris" })],
    [
      "Dates",
      choice("dateOrder", [
        ["", "As the file shows"],
        ["dmy", "Day first"],
        ["mdy", "Month first"],
      ]),
    ],
    [
      "Times mark",
      choice("stamp", [
        ["", "As the file shows"],
        ["start", "The start"],
        ["end", "The end"],
      ]),
    ],
    [
      "Other columns",
      choice("keep", [
        ["", "Keep the means"],
        ["all", "Keep all"],
        ["none", "Keep none"],
      ]),
    ],
    [
      "Rows years from the rest",
      choice("allowFarDates", [
        ["", "Refuse a few"],
        ["true", "Take them"],
      ]),
    ],
  ];
  const [columns, result] = [mapping(), el("div", { className: "stack", "aria-live": "polite" })];
  let latest = 0;

  async function send(dryRun) {
    const [own, form, bar] = [++latest, new FormData(), el("progress", { value: 0, "aria-label": "Sent" })];
    if (!farm.value.trim() || [files, layout, turbineFile].every(one => one.files.length === 0)) {
      return fill(result, note("Name the farm, and give its files."));
    }
    [...files.files].forEach(file => form.append("file", file));
    [layout, turbineFile].forEach(one => [...one.files].forEach(file => form.append(one.name, file)));
    const stage = el("span", {}, "Sending…");
    fill(result, box("row title", bar, stage));
    const query = {
      ...Object.fromEntries(options.map(([, one]) => [one.name, one.value])),
      ...columns.query(),
      dryRun,
    };
    const summary = await upload(route(["farms", farm.value.trim(), "scada"], query), form, share => {
      bar.value = share;
      if (share === 1) {
        bar.removeAttribute("value");
        fill(stage, dryRun ? "Reading…" : "Reading, and bringing the twin up to date…");
      }
    }).catch(failure => failure);
    if (own === latest) {
      columns.show(summary.files);
      fill(result, summary instanceof Error ? problem(`${summary.message} Nothing was imported.`) : outcome(summary));
    }
  }

  const form = box(
    "stack",
    section(
      null,
      box("row", field("Farm", farm), field("Layout, if you have one", layout), field("Turbine file", turbineFile)),
      dropZone(files),
      box(
        "row",
        options.map(([label, one]) => field(label, one)),
      ),
      box(
        "row",
        action("Check", () => send(true)),
        action("Import the files", () => send(false), "main"),
      ),
    ),
    result,
    columns.element,
  );
  form.onchange = () => send(true);
  columns.show();
  return [el("h1", {}, "Import"), form];
}
