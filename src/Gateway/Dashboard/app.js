import { changes, events, setToken } from "./api.js";
import { backtestPage } from "./backtest-page.js";
import { dispatchPage } from "./dispatch-page.js";
import { el, field, fill, link, note, section } from "./dom.js";
import { farmPage, turbinePage } from "./farm-page.js";
import { fleetPage } from "./fleet-page.js";
import { importPage } from "./import-page.js";
import { referencePage } from "./reference-page.js";
import { schedulePage } from "./schedule-page.js";
import { signalsPage } from "./signals-page.js";
import { studiesPage, studyPage } from "./studies-page.js";

const main = document.querySelector("main");
const connection = document.querySelector("#connection");
const pages = {
  "": fleetPage,
  farm: farmPage,
  turbine: turbinePage,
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
let listening = null;

function show() {
  const [name = "", ...parts] = location.hash.slice(2).split("/");
  let content;
  try {
    content = pages[name](...parts.map(decodeURIComponent));
  } catch {
    content = section("There is no such page", link("Go to the fleet"));
  }
  fill(main, content).focus({ preventScroll: true });
  document.title = `${main.querySelector("h1, h2").textContent} · FarmTwin`;
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.hash === `#/${name}` ? "page" : null;
  }
}

/** After a gap in the stream, anything may have changed. */
async function listen(hasGap) {
  const { signal } = (listening = new AbortController());
  while (!signal.aborted) {
    try {
      for await (const change of changes(signal)) {
        connection.textContent = "● live";
        if (hasGap || change.farm || change.study) {
          events.dispatchEvent(new CustomEvent("change", { detail: hasGap ? null : change }));
        }
        hasGap = false;
      }
    } catch {
      // The page says so, and it is tried again.
    }
    hasGap = true;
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

events.addEventListener("locked", askForToken);
addEventListener("hashchange", () => {
  show();
  scrollTo(0, 0);
});

// A browser keeps only six connections to a host, so a hidden tab gives its stream up.
document.addEventListener("visibilitychange", () => (document.hidden ? listening?.abort() : listen(true)));
show();
listen(false);
