// Pages are built from elements and text nodes only, so that a user's text is never read as markup.

import { address } from "./address.js";
import { worded } from "./wording.js";

export function el(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role" || name === "list") {
      element.setAttribute(name, value);
    } else {
      element[name] = value;
    }
  }
  return fill(element, children);
}

/** Replaces an element's children. Nested lists are flattened, and null and false are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

export const section = (title, ...children) => el("section", {}, title && el("h2", {}, title), children);
export const box = (className, ...children) => el("div", { className }, children);
export const note = (...children) => el("p", { className: "note" }, children);
export const notes = texts => texts.map(text => note(worded(text)));
export const problem = text => el("p", { className: "error", role: "alert" }, worded(text));
export const field = (label, input) => el("label", {}, label, input);
export const link = (text, ...path) => el("a", { href: address(...path) }, text);

export const number = (value, decimals = 0) =>
  value == null
    ? "–"
    : value.toLocaleString("en", {
        minimumFractionDigits: decimals,
        maximumFractionDigits: decimals,
        signDisplay: "negative",
      });
export const percent = share => (share == null ? null : 100 * share);
export const day = time => time?.slice(0, 10) ?? "–";
export const minute = time => time.slice(0, 16).replace("T", " ");
export const shifted = (time, days) => new Date(Date.parse(time) + days * 86_400_000).toISOString();
export const words = name => name.replaceAll("-", " ");

/** As people sort names: T2 before T10. */
export const byName = new Intl.Collator("en", { numeric: true }).compare;

export const sentence = text => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** Beyond 60 years, things other than fatigue end a turbine's life. */
export const years = value => (value > 60 ? "> 60" : number(value, value < 9.95 ? 1 : 0));

export const statuses = {
  alarm: { sign: "▲", colour: "#d55e00", symbol: "triangle-up", rank: 3 },
  warning: { sign: "◆", colour: "#e69f00", symbol: "diamond", rank: 2 },
  ok: { sign: "●", colour: "#0072b2", symbol: "circle", rank: 1 },
  unknown: { sign: "○", colour: "#55616e", symbol: "circle-open", rank: 0 },
};

export const status = name => el("span", { className: `status ${name}` }, `${statuses[name].sign} ${name}`);

export const figures = (...pairs) =>
  el(
    "dl",
    { className: "figures" },
    pairs.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value))),
  );

/** @param options Each a value, or a value and its words. */
export const choice = (name, options) =>
  el(
    "select",
    { name },
    options
      .map(option => (Array.isArray(option) ? option : [option, option]))
      .map(([value, words]) => el("option", { value }, words)),
  );

/** A slider and a box for the same number. The box is `input`, and reports a change of either. */
export function slider(label, name, value, { min = 0, max, step }) {
  const input = el("input", { type: "number", name, min, step: "any", value, "aria-label": label });
  const range = el("input", { type: "range", min, max, step, value, "aria-label": `${label}, slider` });
  range.oninput = () => (input.value = range.value);
  range.onchange = () => input.dispatchEvent(new Event("change", { bubbles: true }));
  input.oninput = () => (range.value = input.value);
  return Object.assign(field(label, box("row", range, input)), { input });
}

/** A button that waits for its work, and shows beside itself why that failed. */
export function action(text, work, className = "") {
  const [button, outcome] = [el("button", { type: "button", className }, text), el("span")];
  button.onclick = async () => {
    button.disabled = true;
    fill(outcome);
    try {
      await work();
    } catch (failure) {
      fill(outcome, problem(failure.message));
    } finally {
      button.disabled = false;
    }
  };
  return el("span", {}, button, outcome);
}
