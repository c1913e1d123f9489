import { events } from "./api.js";
import { action, box, fill, note, problem } from "./dom.js";

/**
 * A part of a page that is loaded, and loaded again when a change concerns it. It says so while it first loads or if
 * that fails, and keeps the keyboard's place.
 * @param concerns Is given each change of the twin: {farm} or {study}. Without it, the part is loaded once.
 */
export function region(load, concerns) {
  const element = box("stack", note("Loading…"));
  let [isLoading, isStale] = [false, false];

  async function refresh() {
    isStale = true;
    while (isStale && !isLoading) {
      [isLoading, isStale] = [true, false];
      element.ariaBusy = "true";
      show(await load().catch(failure => [problem(failure.message), action("Try again", refresh)]));
      [isLoading, element.ariaBusy] = [false, null];
    }
  }

  function show(content) {
    const focused = element.contains(document.activeElement) ? document.activeElement : null;
    fill(element, content);
    [...element.querySelectorAll(focused?.tagName ?? ":not(*)")]
      .find(one => one.textContent === focused.textContent && one.href === focused.href)
      ?.focus({ preventScroll: true });
  }

  events.addEventListener("change", function listen({ detail }) {
    if (!element.isConnected) {
      events.removeEventListener("change", listen);
    } else if (concerns && (detail === null || concerns(detail))) {
      refresh();
    }
  });
  refresh();
  return Object.assign(element, { refresh });
}
