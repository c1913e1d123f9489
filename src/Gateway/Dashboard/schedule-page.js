import { get, remove, route, upload } from "./api.js";
import { axis, chart, colours, line, plain } from "./chart.js";
import { action, box, choice, el, field, figures, fill, note, notes, number, section } from "./dom.js";
import { farmFrame } from "./farm-frame.js";

const limits = {
  rampKw: ["Ramp, kW a step", ""],
  minRunMinutes: ["Minimum run, minutes", 30],
  minStopMinutes: ["Minimum stop, minutes", 30],
  startCost: ["Cost of a start", 0],
};

function farmChart(steps) {
  // The last step is drawn to its end.
  const times = [...steps.map(step => step.time), steps.at(-1).validUntil];
  const stairs = (name, colour, value, style) =>
    line(name, times, [...steps, steps.at(-1)].map(value), colour, { shape: "hv", ...style });
  const traces = [
    stairs("available", colours.grey, step => step.turbines.reduce((sum, one) => sum + one.availableKw, 0)),
    stairs("delivered", colours.blue, step => step.deliveredKw),
    stairs("limit", colours.ink, step => step.limitKw, { dash: "dash" }),
    stairs("demand", colours.ink, step => step.demandKw, { dash: "dot" }),
    { ...stairs("price", colours.orange, step => step.price), yaxis: "y2" },
  ];
  return chart(
    "The farm's power and the price in each step",
    traces.filter(trace => trace.y.some(value => value != null)),
    {
      xaxis: axis("UTC"),
      yaxis: axis("kW", { rangemode: "tozero" }),
      yaxis2: axis("Price a MWh", { overlaying: "y", side: "right", showgrid: false, zeroline: false }),
    },
  );
}

const turbineChart = steps =>
  chart(
    "Each turbine's reference in each step",
    steps[0].turbines.map((turbine, index) => ({
      type: "bar",
      name: plain(turbine.id),
      x: steps.map(step => step.time),
      y: steps.map(step => step.turbines[index].referenceKw),
      offset: 0,
    })),
    {
      showlegend: steps[0].turbines.length <= 12,
      barmode: "stack",
      bargap: 0.05,
      xaxis: axis("UTC"),
      yaxis: axis("References, kW"),
    },
  );

const scheduleView = schedule =>
  section(
    `${schedule.applied ? "The applied schedule" : "Planned, and not applied"}, by ${schedule.strategy}`,
    figures(
      ["Energy", `${number(schedule.energyMwh, 1)} MWh`],
      ["Revenue", number(schedule.revenue)],
      ["Wear, estimated", number(schedule.wearCost)],
      ["Starts", number(schedule.starts)],
    ),
    farmChart(schedule.steps),
    turbineChart(schedule.steps),
    notes(schedule.notices),
  );

export function schedulePage(farm) {
  const file = el("input", { type: "file", name: "forecast" });
  const strategy = choice("strategy", ["health", "proportional", "equal"]);
  const inputs = Object.entries(limits).map(([name, [, value]]) => el("input", { type: "number", name, value }));
  const result = el("div");
  const plan = apply => async () => {
    if (file.files.length === 0) {
      throw new Error("Choose a forecast first.");
    }
    const form = new FormData();
    form.append("file", file.files[0]);
    const query = Object.fromEntries([strategy, ...inputs].map(input => [input.name, input.value]));
    fill(result, scheduleView(await upload(route(["farms", farm, "schedule"], { ...query, apply }), form, () => {})));
  };
  get(route(["farms", farm, "schedule"]))
    .then(scheduleView, failure => note(failure.message))
    .then(applied => result.hasChildNodes() || fill(result, applied));
  return [
    farmFrame(farm),
    section(
      null,
      box(
        "row",
        field("Forecast", file),
        field("Strategy", strategy),
        inputs.map(input => field(limits[input.name][0], input)),
        action("Plan", plan(false), "main"),
        action("Apply", plan(true)),
        action("Withdraw the applied one", async () => {
          await remove(route(["farms", farm, "schedule"]));
          fill(result, note("The farm follows no schedule now."));
        }),
      ),
      note("A forecast has time, wind speed and wind direction, and may have price, limit-kw and demand-kw."),
    ),
    result,
  ];
}
