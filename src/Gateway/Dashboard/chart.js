import { el } from "./dom.js";

export const colours = {
  blue: "#0072b2",
  orange: "#e69f00",
  green: "#009e73",
  red: "#d55e00",
  sky: "#56b4e9",
  purple: "#cc79a7",
  grey: "#8793a0",
  ink: "#1c2530",
};

/** Plotly reads some tags in its labels, so a user's text goes through this. */
export const plain = words => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export const axis = (title, more) => ({
  title: { text: title },
  automargin: true,
  gridcolor: "#e8ebee",
  zerolinecolor: "#c5ccd3",
  ...more,
});

export const line = (name, x, y, color, style) => ({
  name: plain(name),
  x,
  y,
  mode: "lines",
  line: { color, ...style },
});

/** It is drawn once it has a size, and follows that from then on. */
export function chart(label, traces, { onPick, tall, ...layout }) {
  const element = el("div", { className: tall ? "chart tall" : "chart", role: "img", "aria-label": label });
  const fullLayout = {
    margin: { l: 10, r: 10, t: 10, b: 10 },
    font: { family: "system-ui, sans-serif", color: colours.ink },
    legend: { orientation: "h", y: 1, yanchor: "bottom" },
    ...layout,
  };
  const observer = new ResizeObserver(async () => {
    if (!element.isConnected) {
      observer.disconnect();
      Plotly.purge(element);
    } else if (element.data) {
      Plotly.Plots.resize(element).catch(() => {});
    } else if (element.clientWidth > 0) {
      await Plotly.newPlot(element, traces, fullLayout, { displaylogo: false, displayModeBar: false });
      element.on?.("plotly_click", ({ points }) => points[0].customdata != null && onPick?.(points[0].customdata));
    }
  });
  observer.observe(element);
  return element;
}

/** Shades the times of those of a turbine's alarms that `isShown` picks. */
export const alarmShades = (turbine, isShown) =>
  turbine.alarms
    .filter(isShown)
    .map(alarm => ({
      type: "rect",
      x0: alarm.raisedAt,
      x1: alarm.clearedAt ?? turbine.last,
      yref: "paper",
      y0: 0,
      y1: 1,
      layer: "below",
      fillcolor: "rgba(213, 94, 0, 0.12)",
      line: { width: 0 },
    }));
