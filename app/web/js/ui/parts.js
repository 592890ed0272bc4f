// Small pieces that the views share.

import { language, t } from "../text/language.js";
import { said } from "../text/messages.js";
import { checkStatuses, failureModes, nameIn } from "../text/terms.js";
import { NONE } from "../text/numbers.js";
import { figure, unitOf } from "../text/units.js";
import { curlButton } from "./curl-dialog.js";
import { button, el, fill } from "./dom.js";

/** Input on the left and results on the right, or one above the other in a narrow window. */
export const workspace = (input, results) =>
  el(
    "div.workspace",
    el("section.input", { "aria-label": t("Input") }, input),
    el("section.results", { id: "results", tabindex: -1, "aria-label": t("Results") }, results),
  );

/** After a deliberate action: in a narrow window the results are out of sight. */
export function revealResults() {
  const results = document.getElementById("results");
  results.focus({ preventScroll: true });
  results.scrollTo(0, 0);
  results.scrollIntoView();
}

export const titleBar = (title, ...actions) =>
  el("div.title-bar", el("h1", title), el("div.actions", actions));

export const card = (title, content, ...actions) =>
  el("section.card", el("header", el("h2", title), el("div.actions", actions)), content);

export const paneCard = (title, pane, ...actions) =>
  card(title, pane.draw(), actions, curlButton(pane, title));

export const emptyState = (title, ...lines) =>
  el(
    "div.empty",
    el("strong", title),
    lines.map((line) => el("p", line)),
  );

/** A headline figure. */
export const tile = (title, value, unit, ...more) =>
  el("div.tile", el("h2", title), el("p.figure", value, unit && el("span.unit", ` ${unit}`)), more);

/** A headline figure in the chosen units. */
export const measureTile = (title, field, value, ...more) =>
  tile(title, figure(field, value), value != null && unitOf(field), ...more);

export const tiles = (...each) => el("div.tiles", each);

/** Rows of [name, value]. */
export const facts = (...rows) =>
  el(
    "dl.facts",
    rows.filter(Boolean).map(([name, value]) => el("div", el("dt", name), el("dd", value))),
  );

export function notChecked(topics) {
  const separator = language === "ja" ? "、" : "; ";
  const listed = topics.map((topic, at) => [at > 0 && separator, said(topic)]);
  return el("p.note", t("Not checked:"), " ", listed);
}

export const folded = (title, ...content) => el("details", el("summary", title), content);

export const modeLabel = (mode) =>
  mode ? el("span.mode", { "data-mode": mode }, nameIn(failureModes(), mode)) : NONE;

export const statusBadge = (status, title = nameIn(checkStatuses(), status)) =>
  el("span.badge", { "data-status": status }, title);

/** The service's SVG, as an image: nothing in it can run or restyle the page. */
export const picture = (source, description) =>
  el("img.picture", { src: `data:image/svg+xml,${encodeURIComponent(source)}`, alt: description });

/** Buttons of which one is on. `choices` are titles by value. */
export function switcher(name, choices, chosen, onChoose) {
  const group = el("div.switcher", { role: "group", "aria-label": name });
  const choose = (value) => {
    for (const each of group.children) each.ariaPressed = String(each.value === value);
    onChoose(value);
  };
  const option = ([value, title]) =>
    button(title, () => choose(value), { value, "aria-pressed": value === chosen });
  return fill(group, Object.entries(choices).map(option));
}

/** A card whose pane shows one of several things. */
export const switchedCard = (name, pane, choices, chosen, onChoose) =>
  el(
    "section.card",
    { "aria-label": name },
    el("header", switcher(name, choices, chosen, onChoose), curlButton(pane, name)),
    pane.draw(),
  );
