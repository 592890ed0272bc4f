// One member: the form, and results that follow it.

import { catalogue, loadCalibrations } from "../api/catalogue.js";
import { send, SVG } from "../api/client.js";
import { t } from "../text/language.js";
import { allMemberTypes, nameIn } from "../text/terms.js";
import { curlButton } from "../ui/curl-dialog.js";
import { announce, el, fill } from "../ui/dom.js";
import { select } from "../ui/fields.js";
import { Earthquake } from "../ui/earthquake.js";
import { fileButton, readJson, saveJson } from "../ui/files.js";
import { Form } from "../ui/form.js";
import { loopChart } from "../ui/loop-chart.js";
import { actionButton, warnings } from "../ui/notices.js";
import { debounced, Pane } from "../ui/pane.js";
import { paneCard, picture, titleBar, workspace } from "../ui/parts.js";
import { openSheet } from "../ui/sheet.js";
import { contourChart } from "../ui/strength-charts.js";
import { details, withoutModel } from "./details.js";
import { currentValues, drafts, keepDrafts, setDraft } from "./drafts.js";
import { memberGroups } from "./groups.js";
import { polygonCall, polygonStrength, spokenStrength } from "./polygon.js";
import { spokenVerdict, verdict } from "./verdict.js";

const TYPING_PAUSE_MS = 120;
const ERROR_PAUSE_MS = 500;
const PROTOCOL = { name: "fema_461", cycles_per_amplitude: 1, steps_per_quarter_cycle: 40 };

const [summary, drawing, loops] = [new Pane(), new Pane(), new Pane()];
summary.element.classList.add("verdict");
const heading = el("span");
const [actions, figures] = [el("div.actions"), el("div.pair.figures")];
const lower = el("div.stack");
const earthquake = new Earthquake("quake");
const glance = new Pane();
const update = debounced(assess, TYPING_PAUSE_MS);
const form = new Form("member", (values) => [chooser(), ...memberGroups(drafts.type, values)], {
  onChange: edited,
});
let drawnType = null;

const exampleTitles = () => ({
  ...allMemberTypes(),
  inner_spiral: t("Column with an inner spiral"),
  uniform_load: t("Beam under uniform load"),
});

function chooser() {
  const examples = Object.keys(catalogue.examples).map((name) => [
    name,
    nameIn(exampleTitles(), name),
  ]);
  const choose = (change) => ({
    set(value) {
      if (value) change(value);
      showDraft();
    },
  });
  return {
    fields: [
      select("_example", t("Example"), [["", t("choose")], ...examples], choose(showExample)),
      select("_type", t("Member type"), allMemberTypes(), { ...choose(showType), alias: "type" }),
    ],
  };
}

function showExample(name) {
  setDraft(catalogue.examples[name]);
  currentValues()._example = name;
}

function showType(type) {
  drafts.type = type;
}

function showDraft() {
  form.values = Object.assign(currentValues(), { _type: drafts.type });
  form.showErrors([]);
  form.draw();
}

function assessmentCall() {
  const { calibration, ...fields } = form.read();
  const group = drafts.type.endsWith("beam") ? "beams" : "columns";
  const json = { type: drafts.type, ...fields };
  return { path: `/v1/${group}/assess`, query: { methods: "all", calibration }, json };
}

function edited(path) {
  // It is no longer the example, which can then be chosen afresh.
  if (path !== "_example") form.values._example = form.placeOf("_example").control.value = "";
  changed();
}

function changed() {
  for (const each of [summary, drawing, loops, details, glance]) each.outdate();
  earthquake.setModel(null);
  if (drawnType !== drafts.type) drawForType();
  drawHeading();
  keepDrafts();
  update();
}

function drawHeading() {
  const [name, type] = [form.values.id?.trim(), allMemberTypes()[drafts.type]];
  fill(heading, name || type, name && el("span.subtitle", type));
}

function drawForType() {
  drawnType = drafts.type;
  const isPolygon = drafts.type === "polygon";
  fill(
    actions,
    curlButton(summary, t("Assessment")),
    fileButton("member-file", t("Open JSON"), openFile),
    actionButton(t("Save JSON"), saveFile),
    !isPolygon && actionButton(t("Calculation sheet"), showSheet, { class: "primary" }),
  );
  fill(
    figures,
    paneCard(t("Drawing"), drawing),
    paneCard(isPolygon ? t("Biaxial strength") : t("Predicted loops"), loops),
  );
  fill(lower, details.draw(drafts.type), !isPolygon && earthquake.draw());
}

function clearResults() {
  const nothing = () => el("p.note.nothing", t("No result for this input."));
  for (const each of [drawing, loops, details]) each.clear(nothing);
  earthquake.withoutModel(nothing);
  glance.show(() => el("span.failed", t("No result: see the message below the form.")));
}

async function assess() {
  const isPolygon = drafts.type === "polygon";
  const [view, spoken] = isPolygon ? [polygonStrength, spokenStrength] : [verdict, spokenVerdict];
  let member;
  const work = (ask) => {
    const call = assessmentCall();
    member = call.json;
    return ask(isPolygon ? polygonCall(member) : call);
  };
  const result = await summary.run(work, (answer) => view(answer, member, form), {
    form,
    onProblem: clearResults,
    retry: changed,
    patienceMs: ERROR_PAUSE_MS,
  });
  if (!result) return;
  announce(spoken(result));
  glance.show(() => spoken(result));
  details.show({ member, call: summary.call, result });
  drawing.load({ path: "/v1/members/drawing", json: member, accept: SVG }, (source) =>
    picture(source, t("Scale drawing of the member")),
  );
  if (!isPolygon) return showLoops(result);
  loops.show(() => contourChart(result));
  loops.call = summary.call;
}

function showLoops(result) {
  const model = result.hysteresis;
  if (!model) {
    earthquake.withoutModel(() => withoutModel(result));
    return loops.clear(() => withoutModel(result));
  }
  earthquake.setModel(model);
  const { positive, negative } = model.skeleton;
  const ends = [positive, negative ?? positive].map((side) =>
    Math.abs(side.at(-1).displacement_mm),
  );
  // To the nearer end, unless that would hide most of the other side.
  const reach = Math.min(...ends.filter((end) => end > Math.max(...ends) / 2));
  const protocol = { ...PROTOCOL, max_displacement_mm: reach };
  loops.load({ path: "/v1/hysteresis/simulate", json: { model, protocol } }, (history) => [
    loopChart(history, t("Predicted loops and skeleton"), model.skeleton),
    warnings([...model.warnings, ...history.warnings], form),
  ]);
}

function showSheet() {
  const { path, query, json } = assessmentCall();
  return openSheet({ path, query: { calibration: query.calibration }, json }, json.id ?? json.type);
}

/** The service vets the file first, since the form would drop a field that it does not know. */
async function openFile(file) {
  await send({ path: "/v1/members/drawing", file, accept: SVG });
  setDraft(await readJson(file));
  showDraft();
  changed();
}

async function saveFile() {
  const { json } = assessmentCall();
  await send({ path: "/v1/members/drawing", json, accept: SVG });
  saveJson(json, json.id ?? json.type);
}

/** Shows a member or a specimen here. */
export function openMember(member) {
  setDraft(member);
  location.hash = "#member";
}

export function applyCalibration(id) {
  currentValues().calibration = id;
  location.hash = "#member";
}

export function memberView() {
  showDraft();
  drawForType();
  changed();
  // Assessments need no database, so they go on without this list.
  loadCalibrations().then(
    () => form.refresh(),
    () => {},
  );
  return workspace(
    [form.element, el("div.glance", { "aria-hidden": true }, glance.draw())],
    [titleBar(heading, actions), summary.draw(), figures, lower],
  );
}
