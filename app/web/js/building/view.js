// A building's members under all their load cases.

import { loadCalibrations } from "../api/catalogue.js";
import { send } from "../api/client.js";
import { named, t } from "../text/language.js";
import { NONE } from "../text/numbers.js";
import { memberTypes, nameIn } from "../text/terms.js";
import { ColumnMapping } from "../ui/column-mapping.js";
import { curlButton } from "../ui/curl-dialog.js";
import { announce, button, el } from "../ui/dom.js";
import { text } from "../ui/fields.js";
import { readingFields, resultDownloads, stemOfFile, tableQuery } from "../ui/files.js";
import { Form } from "../ui/form.js";
import { actionButton, warnings } from "../ui/notices.js";
import { debounced, Pane } from "../ui/pane.js";
import { emptyState, modeLabel, tile, tiles, titleBar, workspace } from "../ui/parts.js";
import { openSheet } from "../ui/sheet.js";
import { spokenCounts, statusColumn, statusList, statusTiles } from "../ui/statuses.js";
import { column, measure, numeric } from "../ui/table.js";
import { templates } from "../ui/templates.js";
import { basisGroups, basisNamed, basisQuery, showClauses } from "./basis.js";
import { BuildingFiles } from "./files.js";
import { showMember } from "./member.js";
import { caseName, limitStates, overallRatio, ratio } from "./terms.js";

const TYPING_PAUSE_MS = 500;
const NEIGHBOURS = 25;
// The bar is full at this utilisation.
const FULL_BAR = 1.25;

const pane = new Pane(whatIsLacking);
const update = debounced(check, TYPING_PAUSE_MS);
const files = new BuildingFiles(update.now);
const mapping = new ColumnMapping(update.now);
const form = new Form("building", basisGroups, { onChange: changed });
const reading = new Form(
  "building-reading",
  () => [{ title: t("Reading the files"), fields: readingFields() }],
  { onChange: changed },
);
// A form of its own, since only the sheets use it.
const project = new Form("project", () => {
  const caption = (name, label) => text(name, label, { blank: t("optional") });
  const fields = [
    caption("project_name", t("Project")),
    caption("project_number", t("Project number")),
    caption("prepared_by", t("Prepared by")),
    caption("checked_by", t("Checked by")),
  ];
  return [{ title: t("Title block of the sheets"), fields }];
});

function whatIsLacking() {
  const state = (title, line) => [titleBar(t("Building")), emptyState(title, line)];
  if (files.members) return state(t("Choose a design basis"), t("There is no default."));
  if (files.cases.length) {
    return state(
      t("Drop the member schedule too"),
      t("If the file holds the members as well, press Swap."),
    );
  }
  return state(
    t("Check a building under all its load cases"),
    t("Drop a member schedule and a force table: your own, or that of ETABS or SAP2000."),
  );
}

const withQuery = (call, query) => ({ ...call, query: { ...call.query, ...query } });
const openSheets = (call, stem) => openSheet(withQuery(call, project.read()), stem);

/** Failures first, since a broken detailing rule does not show in the utilisation. */
function worstFirst(results) {
  const rows = results.map((each) => ({
    ...each,
    status: each.error ? "errors" : each.status,
    ratio: overallRatio(each),
    notices: each.error?.errors ?? each.reasons,
  }));
  const fails = (row) => row.status === "fail";
  return rows.sort((a, b) => fails(b) - fails(a) || (b.ratio ?? -1) - (a.ratio ?? -1) || 0);
}

/** Each call reads the files again, so one brings the member's neighbours in the list too. */
function fullResults(call, rows) {
  const ids = rows.filter((row) => !row.error).map((row) => row.id);
  const known = new Map();
  return async (id) => {
    if (!known.has(id)) {
      const start = ids.indexOf(id) - (ids.indexOf(id) % NEIGHBOURS);
      const answer = await send(withQuery(call, { member: ids.slice(start, start + NEIGHBOURS) }));
      for (const result of answer.results) if (!result.error) known.set(result.id, result);
    }
    return known.get(id);
  };
}

function columns(call, answer, rows) {
  const inFull = fullResults(call, rows);
  const open = (id, row) => {
    if (row.error) return id ?? NONE;
    const openOwnSheet = () => openSheets(withQuery(call, { member: id }), id);
    return button(id, () => showMember(row, () => inFull(id), answer, openOwnSheet), {
      class: "link",
    });
  };
  const bar = (value, { status }) =>
    value != null &&
    el(
      "div.usage",
      { "data-status": status, style: { backgroundPositionX: `${100 / FULL_BAR}%` } },
      el("span", { style: { width: `${100 * Math.min(value / FULL_BAR, 1)}%` } }),
    );
  const has = (field) => rows.some((row) => row[field] != null);
  return [
    column(t("Name"), (row) => row.id, open, { wraps: true }),
    statusColumn(),
    numeric(
      t("Utilisation"),
      (row) => row.ratio,
      (value, row) => el("div.beside", bar(value, row), ratio(value)),
    ),
    column(t("Governed by"), (row) => nameIn(limitStates(), row.governing?.limit_state)),
    column(
      t("Load case"),
      ({ governing }) => governing && caseName(governing.case, governing.location),
      null,
      { wraps: true },
    ),
    has("required_spacing_mm") && measure(t("Widest hoop spacing"), "required_spacing_mm"),
    has("rank") && column(t("Member rank"), (row) => row.rank),
    has("failure_mode") && column(t("Failure mode"), (row) => row.failure_mode?.mode, modeLabel),
    rows.some((row) => row.warnings?.length) &&
      numeric(t("Warnings"), (row) => row.warnings?.length || null),
  ];
}

function results({ call, answer }) {
  const { summary } = answer;
  const basis = basisNamed(answer.basis.name);
  const rows = worstFirst(answer.results);
  const stem = stemOfFile(call.file ?? call.form[0][1]);
  const unread = t("{count} of these could not be read, or name no member.", {
    count: summary.case_errors,
  });
  return [
    titleBar(
      [t("Building"), el("span.subtitle", named(basis.title))],
      curlButton(pane, t("Building")),
      button(t("What is checked"), () => showClauses(basis)),
      actionButton(t("Calculation sheets"), () => openSheets(call, stem), { class: "primary" }),
    ),
    tiles(
      tile(t("Members"), summary.members),
      statusTiles(summary),
      tile(
        t("Load cases"),
        summary.cases,
        null,
        summary.case_errors > 0 && el("p.reason.exceeded", unread),
      ),
    ),
    warnings(answer.warnings),
    statusList(columns(call, answer, rows), rows, resultDownloads(call, `${stem}-checks`)),
  ];
}

async function checkFiles(ask) {
  const query = { ...basisQuery(form.read()), ...tableQuery(reading.read(), mapping) };
  const call = { path: "/v1/checks", query, ...files.body() };
  return { call, answer: await ask(withQuery(call, { cases: "governing" })) };
}

async function check() {
  if (!files.members || !form.values.basis) return pane.clear(whatIsLacking);
  const remedy = (problem) => mapping.question(problem);
  const done = await pane.run(checkFiles, results, { form, remedy });
  if (done) announce(spokenCounts(done.answer.summary));
}

function changed() {
  pane.outdate();
  update();
}

export function buildingView() {
  const { beam, ...types } = memberTypes();
  loadCalibrations().then(
    () => form.refresh(),
    () => {},
  );
  return workspace(
    [
      files.draw(),
      form.draw(),
      mapping.draw(),
      project.draw(),
      reading.draw(),
      templates({ ...types, cases: t("Load cases") }),
    ],
    pane.draw(),
  );
}
