import { period } from "./address.js";
import { get, route } from "./api.js";
import { el, note, notes, section } from "./dom.js";
import { eventForm } from "./events-page.js";
import { farmFrame } from "./farm-frame.js";
import { acknowledger } from "./farm-page.js";
import { withEvents } from "./farm-view.js";
import { chartLink, findingCard } from "./findings.js";
import { periodBar } from "./period-bar.js";
import { region } from "./region.js";
import { evidenceView, summaryView } from "./turbine-view.js";

/** The days of records in the power curve's scatter. */
const scatterDays = 30;

export function turbinePage(farm, id) {
  const about = (resource, query) => get(route(["farms", farm, resource], { turbine: id, ...query }));
  const concerns = change => change.farm === farm;
  async function load() {
    const [{ turbines, notices }, { events }, { whole }] = await Promise.all([
      about("health"),
      get(route(["farms", farm, "events"])),
      about("production", period()),
    ]);
    return { turbine: withEvents(turbines[0], events), notices, whole };
  }
  async function card(alarm) {
    const { whole } = await about("production", { from: alarm.onsetAt });
    const seen = alarm.acknowledgedAt
      ? note("It has been acknowledged.")
      : acknowledger(farm)({ ...alarm, turbine: id });
    return findingCard(alarm, whole.total, chartLink(farm, id, alarm), seen);
  }
  const noteForm = region(async () => eventForm(farm, (await about("health")).turbines, id));
  return [
    farmFrame(farm, id),
    periodBar(),
    region(async () => {
      const { turbine, whole } = await load();
      const cards = await Promise.all(turbine.alarms.filter(alarm => !alarm.clearedAt).map(card));
      return summaryView(turbine, whole, cards);
    }, concerns),
    section(null, el("details", {}, el("summary", {}, "Add a note or a repair"), noteForm)),
    region(async () => {
      const { turbine, notices, whole } = await load();
      const end = Math.min(Date.parse(whole.to), Date.parse(turbine.last) + 600_000);
      const [from, to] = [end - scatterDays * 86_400_000, end].map(time => new Date(time).toISOString());
      const [evidence, { rows }] = await Promise.all([about("evidence", period()), about("records", { from, to })]);
      return [evidenceView({ ...turbine, shown: [whole.from, whole.to] }, evidence, rows), notes(notices)];
    }, concerns),
  ];
}
