import { get, post, remove, route } from "./api.js";
import { axis, chart, colours, plain } from "./chart.js";
import { farmFrame } from "./farm-frame.js";
import { action, box, byName, choice, el, field, fill, link, note, notes, number, section, slider } from "./dom.js";
import { farmMap, leastLife } from "./farm-map.js";
import { openTurbine, siteAndHealth, windControls } from "./farm-page.js";
import { region } from "./region.js";
import { numeric, table, text } from "./table.js";

const strategies = { health: colours.blue, proportional: colours.orange, equal: colours.grey };

const symbols = { health: "circle", proportional: "diamond-open", equal: "line-ns-open" };

/** A line for each turbine, so that a large farm's names can be read. */
function referenceChart(plans) {
  const ids = plans[0].turbines.map(one => plain(one.id));
  return chart(
    "Each turbine's reference under each strategy",
    plans.map(plan => ({
      name: plan.strategy,
      y: ids,
      x: plan.turbines.map(one => one.referenceKw),
      mode: "markers",
      cliponaxis: false,
      marker: {
        color: strategies[plan.strategy],
        symbol: symbols[plan.strategy],
        size: 9,
        line: { width: 2, color: strategies[plan.strategy] },
      },
    })),
    {
      heightPx: Math.min(3000, 130 + (ids.length > 30 ? 13 : 20) * ids.length),
      hovermode: "y unified",
      xaxis: axis("Reference, kW", { rangemode: "tozero", side: "top" }),
      yaxis: axis("", {
        type: "category",
        range: [ids.length, -1],
        dtick: Math.ceil(ids.length / 220),
        tickfont: { size: 10 },
      }),
    },
  );
}

function comparison(plans, health) {
  const weakest = health.turbines.filter(leastLife).sort((a, b) => leastLife(a) - leastLife(b))[0]?.id;
  const wear = plan => plan.turbines.find(one => one.id === weakest)?.damagePerYear;
  return section(
    "Strategies",
    table(plans, [
      text("Strategy", plan => plan.strategy),
      numeric("Delivered, kW", plan => plan.deliveredKw),
      numeric("Short, kW", plan => plan.shortfallKw),
      numeric(`Damage a year, ${weakest ?? "weakest"}`, wear, 4),
      numeric("The farm's wear, EUR an hour", plan => plan.wearCostPerHour, 2),
    ]),
    referenceChart(plans),
  );
}

function planner(farm, site) {
  const ratedKw = site.turbines.reduce((sum, one) => sum + (one.ratedPowerKw ?? 2000), 0);
  const demand = slider("Demand, kW", "demand", Math.round(ratedKw / 300) * 100, { max: ratedKw, step: 50 });
  const [[wind, direction], strategy] = [windControls(), choice("strategy", Object.keys(strategies))];
  const request = () => ({
    demandKw: demand.input.valueAsNumber,
    windSpeedMs: wind.input.valueAsNumber,
    windDirectionDeg: direction.input.valueAsNumber,
    strategy: strategy.value,
  });
  const [order, applied] = [{}, el("p", { role: "status" })];
  const result = region(
    async () => {
      if (Object.values(request()).some(Number.isNaN)) {
        return note("Give a demand, a wind and its direction.");
      }
      const [health, ...plans] = await Promise.all([
        get(route(["farms", farm, "health"])),
        ...Object.keys(strategies).map(one => get(route(["farms", farm, "plan"], { ...request(), strategy: one }))),
      ]);
      plans.forEach(one => one.turbines.sort((a, b) => byName(a.id, b.id)));
      const plan = plans.find(one => one.strategy === strategy.value);
      const inForce = new Map(health.turbines.map(one => [one.id, one.referenceKw]));
      return [
        box("pair", comparison(plans, health), section("Map", farmMap(site, health, "power", plan, openTurbine(farm)))),
        section(
          `References by ${plan.strategy}`,
          table(
            plan.turbines,
            [
              text(
                "Turbine",
                one => one.id,
                one => link(one.id, "turbine", farm, one.id),
              ),
              numeric("Wind, m/s", one => one.inflowMs, 1),
              numeric("Available, kW", one => one.availableKw),
              numeric("Cap, kW", one => one.capKw),
              numeric("Reference, kW", one => one.referenceKw),
              numeric("Applied, kW", one => inForce.get(one.id)),
              numeric("Damage a year", one => one.damagePerYear, 4),
              text("Why", one => one.reason),
            ],
            order,
          ),
          notes(plan.notices),
        ),
      ];
    },
    change => change.farm === farm,
  );
  const controls = box(
    "row",
    demand,
    wind,
    direction,
    field("Strategy", strategy),
    action(
      "Apply",
      async () => {
        const plan = await post(route(["farms", farm, "dispatch"]), { ...request(), apply: true });
        fill(applied, `Applied: ${number(plan.deliveredKw)} kW by ${plan.strategy}.`);
      },
      "main",
    ),
    action("Stop following it", async () => {
      await remove(route(["farms", farm, "dispatch"]));
      fill(applied, "The farm follows no demand now.");
    }),
  );
  controls.onchange = result.refresh;
  return [section(null, controls, applied), result];
}

export const dispatchPage = farm => [
  farmFrame(farm),
  region(async () => planner(farm, (await siteAndHealth(farm))[0])),
];
