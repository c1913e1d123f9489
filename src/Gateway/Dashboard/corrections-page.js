import { get, post, remove, route } from "./api.js";
import { address } from "./address.js";
import { action, box, choice, day, el, field, fill, minute, note, notes, number, problem, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";
import { region } from "./region.js";
import { minor, numeric, table, text } from "./table.js";
import { worded } from "./wording.js";

const changeList = ({ changes, notices, deletesFarm }) => [
  changes.length > 0 &&
    table(changes, [
      text("Turbine", one => one.turbine),
      text("What", one => `${number(one.count)} ${one.what}`),
      text("Fate", one => one.fate),
      minor(text("From, UTC", one => day(one.first))),
      minor(text("To", one => day(one.last))),
    ]),
  notes(deletesFarm ? ["Nothing else is in the farm, so it is deleted."] : notices),
];

/** Each correction is first tried dry, and shown here. Only a second press makes it. */
function consent(farm) {
  const element = el("div", { "aria-live": "polite" });
  async function ask(title, send, resource, query) {
    const run = dryRun => send(route(["farms", farm, resource], { ...query, dryRun }));
    async function confirm() {
      const report = await run(false);
      fill(element, section("Done", changeList(report)));
      if (report.deletesFarm) {
        location.hash = address("");
      }
    }
    const plan = changeList(await run(true));
    const buttons = box(
      "row",
      action("Yes, do it", confirm, "main"),
      action("Cancel", () => fill(element)),
    );
    fill(element, section(`${title}?`, plan, buttons)).scrollIntoView({ block: "nearest" });
  }
  return { element, ask };
}

const withoutFolder = path => path.split(/[\\/]/).at(-1);

/** An import's time excludes its end. */
const lastDay = end => day(new Date(Date.parse(end) - 1).toISOString());

function importTable(imports, ask) {
  const some = (names, most) => names.slice(0, most).join(", ") + (names.length > most ? " and more" : "");
  const undo = ({ id, reason }) =>
    reason ? `No: ${worded(reason)}.` : action("Undo", () => ask(`Undo import ${id}`, post, "undo", { import: id }));
  return imports.length === 0
    ? note("The log has no imports.")
    : table(imports.toReversed(), [
        numeric("Import", one => one.id),
        minor(text("At, UTC", one => minute(one.at))),
        text("Files", one => some(one.files.map(withoutFolder), 2)),
        numeric("Records", one => one.records),
        minor(text("Turbines", one => some(one.turbines, 3))),
        minor(text("Of", one => (one.from ? `${day(one.from)} to ${lastDay(one.to)}` : null))),
        text("Take it back", one => one.reason, undo),
      ]);
}

function forms(ids, ask) {
  const [erased, renamed] = [choice("erased", [["", "All"], ...ids]), choice("renamed", ids)];
  const [from, to] = ["from", "to"].map(name => el("input", { type: "datetime-local", name }));
  const [channel, name] = ["channel", "name"].map(one => el("input", { name: one }));
  const utc = input => input.value && `${input.value}Z`;
  const erasure = () => ({ turbine: erased.value, from: utc(from), to: utc(to), channel: channel.value, all: true });
  return [
    section(
      "Erase a time",
      box(
        "row",
        field("Turbine", erased),
        field("From, UTC", from),
        field("Up to, UTC", to),
        field("Only this channel", channel),
        action("Erase…", () => ask("Erase this", post, "erase", erasure())),
      ),
    ),
    section(
      "Rename, merge or remove a turbine",
      box(
        "row",
        field("Turbine", renamed),
        field("New name", name),
        action("Rename…", () =>
          ask(`Rename ${renamed.value}`, post, "rename", { turbine: renamed.value, name: name.value }),
        ),
        action("Remove…", () => ask(`Remove ${renamed.value}`, remove, "turbines", { turbine: renamed.value })),
      ),
    ),
  ];
}

function verifier(farm, ask) {
  const outcome = el("div", { role: "status" });
  async function verify() {
    const { values, damaged } = await get(route(["verify"], { farm }));
    fill(
      outcome,
      note(`Values read: ${number(values)}. Damaged: ${number(damaged.length)}.`),
      damaged.slice(0, 50).map(one => problem(one.reason)),
      damaged.length > 0 && action("Mend…", () => ask("Mend the farm", post, "mend")),
    );
  }
  return section("Check what is stored", action("Verify", verify), outcome);
}

export function correctionsPage(farm) {
  const about = resource => get(route(["farms", farm, resource]));
  const { element, ask } = consent(farm);
  const concerns = change => change.farm === farm;
  let shown = { ids: null };
  return [
    farmFrame(farm),
    element,
    region(async () => section("Latest imports", importTable((await about("imports")).imports, ask)), concerns),
    region(async () => {
      // Live records must not wipe what the user is typing.
      const ids = (await about("health")).turbines.map(one => one.id);
      shown = `${shown.ids}` === `${ids}` ? shown : { ids, forms: forms(ids, ask) };
      return shown.forms;
    }, concerns),
    verifier(farm, ask),
  ];
}
