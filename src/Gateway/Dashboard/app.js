import { address, pathParts } from "./address.js";
import { changes, events, get, route, setToken } from "./api.js";
import { backtestPage } from "./backtest-page.js";
import { correctionsPage } from "./corrections-page.js";
import { dispatchPage } from "./dispatch-page.js";
import { el, field, fill, link, minute, note, section } from "./dom.js";
import { eventsPage } from "./events-page.js";
import { explorerPage } from "./explorer-page.js";
import { farmPage } from "./farm-page.js";
import { fleetPage } from "./fleet-page.js";
import { importPage } from "./import-page.js";
import { productionPage } from "./production-page.js";
import { referencePage } from "./reference-page.js";
import { schedulePage } from "./schedule-page.js";
import { settingsPage } from "./settings-page.js";
import { signalsPage } from "./signals-page.js";
import { studiesPage, studyPage } from "./studies-page.js";
import { turbinePage } from "./turbine-page.js";

const main = document.querySelector("main");
const connection = document.querySelector("#connection");
const themeButton = document.querySelector("#theme");
const pages = {
  "": fleetPage,
  farm: farmPage,
  turbine: turbinePage,
  production: productionPage,
  explore: explorerPage,
  events: eventsPage,
  settings: settingsPage,
  corrections: correctionsPage,
  signals: signalsPage,
  backtest: backtestPage,
  dispatch: dispatchPage,
  schedule: schedulePage,
  studies: studiesPage,
  study: studyPage,
  import: importPage,
  api: referencePage,
};
const retryMs = 3000;

/** A record starts ten minutes before it can be sent, and two more may be late. */
const freshMs = 40 * 60_000;

let listening = null;
let isConnected = false;

function show() {
  const [name = "", ...parts] = pathParts();
  let content;
  try {
    content = pages[name](...parts.map(decodeURIComponent));
  } catch {
    content = section("There is no such page", link("Go to the fleet"));
  }
  fill(main, content).focus({ preventScroll: true });
  document.title = `${main.querySelector("h1, h2").textContent} · FarmTwin`;
  for (const tab of document.querySelectorAll("header nav a")) {
    tab.ariaCurrent = tab.dataset.page === name ? "page" : null;
    tab.href = address(tab.dataset.page);
  }
  showFreshness();
}

/** Of the page's farm, or else of the freshest. */
async function showFreshness() {
  const { farms } = isConnected ? await get(route(["farms"])).catch(() => ({})) : {};
  if (farms && isConnected) {
    const own = farms.filter(({ farm }) => encodeURIComponent(farm) === pathParts()[1]);
    const last = (own.length > 0 ? own : farms)
      .flatMap(farm => farm.last ?? [])
      .sort()
      .at(-1);
    const isFresh = Math.abs(Date.now() - Date.parse(last)) < freshMs;
    connection.textContent = isFresh ? "● live" : last ? `◌ last record ${minute(last)} UTC` : "◌ no records";
  }
}

/** After a gap in the stream, anything may have changed. */
async function listen(hasGap) {
  const { signal } = (listening = new AbortController());
  while (!signal.aborted) {
    try {
      for await (const change of changes(signal)) {
        isConnected = true;
        if (hasGap || change.farm || change.study) {
          events.dispatchEvent(new CustomEvent("change", { detail: hasGap ? null : change }));
        }
        hasGap = false;
        await showFreshness();
      }
    } catch {
      // The page says so, and it is tried again.
    }
    hasGap = true;
    isConnected = false;
    connection.textContent = signal.aborted ? "" : "○ not connected; figures may be old";
    await new Promise(resume => setTimeout(resume, retryMs));
  }
}

function askForToken() {
  listening?.abort();
  if (main.querySelector("[name=token]")) {
    return;
  }
  const token = el("input", {
    type: "password",
    name: "token",
    autocomplete: "off",
    required: true,
    pattern: "[!-~]+",
  });
  const form = el("form", { className: "row" }, field("Token", token), el("button", { className: "main" }, "Open"));
  form.onsubmit = event => {
    event.preventDefault();
    setToken(token.value);
    show();
    listen(false);
  };
  fill(
    main,
    section("This twin needs a token", note("Whoever runs it has one. If you just gave one, it was wrong."), form),
  );
  token.focus();
}

/** The system's, until the user chooses. */
function applyTheme() {
  const theme = localStorage.getItem("farmtwin-theme") ?? (systemIsDark.matches ? "dark" : "light");
  document.documentElement.dataset.theme = theme;
  themeButton.textContent = theme === "dark" ? "Light" : "Dark";
  show();
}

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
systemIsDark.onchange = applyTheme;
themeButton.onclick = () => {
  localStorage.setItem("farmtwin-theme", themeButton.textContent.toLowerCase());
  applyTheme();
};
events.addEventListener("locked", askForToken);
addEventListener("hashchange", ({ oldURL, newURL }) => {
  show();
  if (oldURL.split("?")[0] !== newURL.split("?")[0]) {
    scrollTo(0, 0);
  }
});

// A browser keeps only six connections to a host, so a hidden tab gives its stream up.
document.addEventListener("visibilitychange", () => (document.hidden ? listening?.abort() : listen(true)));
applyTheme();
listen(false);
