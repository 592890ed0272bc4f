// The frame around the views: navigation, language, units and the first load.

import { loadCatalogue } from "./api/catalogue.js";
import { editKey } from "./api/key.js";
import { batchView } from "./batch.js";
import { buildingView } from "./building/view.js";
import { calibrationView } from "./calibration/view.js";
import { fitView } from "./fit.js";
import { memberView } from "./member/view.js";
import { specimensView } from "./specimens/view.js";
import { language, setLanguage, setUnits, t, units } from "./text/language.js";
import { showCurl } from "./ui/curl-dialog.js";
import { button, el, fill } from "./ui/dom.js";
import { acceptDrops } from "./ui/files.js";
import { Pane } from "./ui/pane.js";

// A view keeps its own state, and is drawn afresh from it on each visit.
const views = () => ({
  "#member": [t("Member"), memberView],
  "#building": [t("Building"), buildingView],
  "#batch": [t("Spreadsheet"), batchView],
  "#specimens": [t("Specimens"), specimensView],
  "#calibration": [t("Calibration"), calibrationView],
  "#fit": [t("Loop fit"), fitView],
});
const main = document.getElementById("view");
const loading = new Pane();
let isLoaded = false;

function switchLanguage() {
  setLanguage(language === "ja" ? "en" : "ja");
  draw();
}

function unitsChoice() {
  const choose = ({ target }) => {
    setUnits(target.value);
    draw();
  };
  const option = ([value, title]) => el("option", { value, selected: value === units }, title);
  return el(
    "select",
    { id: "units", "aria-label": t("Units"), onchange: choose },
    Object.entries({ si: "SI", us: "US" }).map(option),
  );
}

function header(current) {
  const link = ([href, [title]]) =>
    el(
      "a",
      { href, id: `to-${href.slice(1)}`, "aria-current": href === current ? "page" : null },
      title,
    );
  const [other, otherName] = language === "ja" ? ["en", "English"] : ["ja", "日本語"];
  return [
    button(t("Skip to the results"), () => document.getElementById("results")?.focus(), {
      class: "skip",
    }),
    el("span.brand", el("img", { src: "workbench/icon.svg", alt: "" }), "rc-capacity"),
    el("nav", { "aria-label": t("Views") }, Object.entries(views()).map(link)),
    el(
      "div.tools",
      button("curl", () => showCurl(), {
        "aria-label": t("{subject} as curl", { subject: t("Recent calls") }),
      }),
      el("a", { href: "docs", target: "_blank" }, "API"),
      button(t("Key"), () => editKey().then((isGiven) => isGiven && !isLoaded && start())),
      unitsChoice(),
      button(otherName, switchLanguage, { id: "language", lang: other }),
    ),
  ];
}

function draw() {
  const current = location.hash in views() ? location.hash : "#member";
  const [title, view] = views()[current];
  document.documentElement.lang = language;
  document.title = `${title} – rc-capacity`;
  fill(document.getElementById("top"), header(current));
  fill(main, isLoaded ? view() : el("div.padded", loading.draw()));
  fill(
    document.getElementById("foot"),
    el("span", t("Results support an engineer's judgement, and do not replace it.")),
  );
}

async function start() {
  const load = () => loadCatalogue().then(() => true);
  isLoaded = Boolean(await loading.run(load, () => null, { retry: start }));
  if (isLoaded) draw();
}

window.addEventListener("hashchange", () => {
  draw();
  window.scrollTo(0, 0);
  if (!document.activeElement.closest("nav")) main.focus();
});
acceptDrops();
draw();
start();
