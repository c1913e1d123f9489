import { el } from "./dom.js";

/** A report is for paper, and so is always light. */
const isDark = () => getComputedStyle(document.documentElement).colorScheme === "dark";

export const colours = {
  get blue() {
    return isDark() ? "#3d9be0" : "#0072b2";
  },
  orange: "#e69f00",
  green: "#009e73",
  red: "#d55e00",
  sky: "#56b4e9",
  purple: "#cc79a7",
  grey: "#8793a0",
  get ink() {
    return isDark() ? "#e3e8ed" : "#1c2530";
  },
};

/** Plotly reads some tags in its labels, so a user's text goes through this. */
export const plain = words => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export const axis = (title, more) => ({
  title: { text: title },
  automargin: true,
  gridcolor: "rgba(135, 147, 160, 0.2)",
  zerolinecolor: "rgba(135, 147, 160, 0.5)",
  ...more,
});

export const line = (name, x, y, color, style) => ({
  name: plain(name),
  x,
  y,
  mode: "lines",
  line: { color, ...style },
});

/** Plotly gives a time without its zone, and without the parts that are zero. */
const isoOf = time => `${time.replace(" ", "T")}${"T00:00".slice(Math.max(0, time.length - 10))}`.slice(0, 16) + "Z";

/**
 * It is drawn once it has a size, and follows that from then on.
 * @param onPick Is given the `customdata` of a point that is clicked.
 * @param onZoom Is given the two ends of a time that is dragged over.
 * @param heightPx In place of the usual height.
 */
export function chart(label, traces, { onPick, onZoom, tall, heightPx, ...layout }) {
  const element = el("div", { className: tall ? "chart tall" : "chart", role: "img", "aria-label": label });
  element.style.height = heightPx ? `${heightPx}px` : "";
  const paper = isDark() ? "#1b222b" : "#fff";
  const fullLayout = {
    margin: { l: 10, r: 10, t: 10, b: 10 },
    font: { family: "system-ui, sans-serif", color: colours.ink },
    legend: { orientation: "h", y: 1, yanchor: "bottom", itemsizing: "constant" },
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    ...layout,
  };
  const observer = new ResizeObserver(async () => {
    if (!element.isConnected) {
      observer.disconnect();
      Plotly.purge(element);
    } else if (element.data) {
      Plotly.Plots.resize(element).catch(() => {});
    } else if (element.clientWidth > 0) {
      await Plotly.newPlot(element, traces, fullLayout, { displayModeBar: false, showTips: false });
      element.on?.("plotly_click", ({ points }) => points[0].customdata != null && onPick?.(points[0].customdata));
      element.on?.("plotly_relayout", change => {
        const ends = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
        return onZoom && ends.every(Boolean) && onZoom(...ends.map(isoOf));
      });
    }
  });
  observer.observe(element);
  const filename = label.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
  const save = () => Plotly.downloadImage(element, { format: "png", filename, scale: 2 });
  return el(
    "figure",
    {},
    element,
    el("button", { type: "button", className: "quiet", onclick: save }, "Save as picture"),
  );
}
